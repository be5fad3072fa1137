// The business case of a design: its tariff, its return and its debt cover.
import { InputError } from "../input/error.js";
import type { Warning } from "../results.js";
import { accountsOf, leastCover, type Trade, type YearAccount } from "./accounts.js";
import { equityFlows, returnOf, tariffFor } from "./solve.js";
import type { FinanceTerms } from "./terms.js";
import { onDebtCover, onOtherReturns } from "./warnings.js";

/** What a project charges and earns. Rates are nominal, as shares a year. */
export interface BusinessCase {
  /** As they were given. */
  readonly terms: FinanceTerms;
  /** For each kWh served, in today's money; `null` where none gives the return asked for. */
  readonly tariff: number | null;
  /** The internal rate of return of the owner's cash flow; `null` where none exists. */
  readonly equityIrr: number | null;
  /** Why `tariff` or `equityIrr` is `null`, where one is. */
  readonly reason?: string;
  /** The return on the whole outlay at this tariff, with no grant, loan or tax; `null` where none exists. */
  readonly projectIrr: number | null;
  /** The least debt cover of any year; `null` with no loan or no tariff. */
  readonly minDebtCover: number | null;
  /** Year 0's outlay, and who pays it. */
  readonly funding: { readonly outlay: number; readonly grant: number; readonly loan: number; readonly equity: number };
  /** The outlay over `terms.connections`; `null` without that. */
  readonly costPerConnection: number | null;
  /** One for each year from 0. Empty where there is no tariff. */
  readonly accounts: YearAccount[];
  /** The tariff that other grants would need: each tenth from 0 to 0.9, and the project's own. */
  readonly byGrant: {
    /** The return that each tariff gives: this case's, or if it has none, the discount rate with inflation. */
    readonly equityReturn: number;
    readonly points: { readonly grant: number; readonly tariff: number | null; readonly minDebtCover: number | null }[];
  };
  /** `"debt-cover"`, `"no-tariff"`, `"no-return"` and `"several-returns"`. */
  readonly warnings: Warning[];
}

function tariffsByGrant(trade: Trade, terms: FinanceTerms, equityReturn: number): BusinessCase["byGrant"] {
  const grants = new Set([...Array.from({ length: 10 }, (_, tenths) => tenths / 10), terms.grant ?? 0]);
  const points = [...grants]
    .sort((a, b) => a - b)
    .map((grant) => {
      const accountsAt = accountsOf(trade, { ...terms, grant });
      const tariff = tariffFor(accountsAt, equityReturn).value;
      return { grant, tariff, minDebtCover: tariff === null ? null : leastCover(accountsAt(tariff)) };
    });
  return { equityReturn, points };
}

function checkFinite(accounts: YearAccount[]): YearAccount[] {
  const overflow = accounts.find(({ equityCashFlow }) => !Number.isFinite(equityCashFlow));
  if (!overflow) return accounts;
  const message = `finance gives amounts too large to hold in year ${overflow.year}. Check its tariff and inflation.`;
  throw new InputError([{ path: ["finance"], message }]);
}

/** `discountRate` is the project's real one. */
export function businessCase(trade: Trade, terms: FinanceTerms, discountRate: number): BusinessCase {
  const { equityReturn, inflation = 0, connections } = terms;
  const accountsAt = accountsOf(trade, terms);
  const [{ purchases: outlay, grant, borrowed }] = checkFinite(accountsAt(terms.tariff ?? 1));
  const tariff = equityReturn === undefined ? { value: terms.tariff! } : tariffFor(accountsAt, equityReturn);
  const accounts = tariff.value === null ? [] : accountsAt(tariff.value);
  const earned = tariff.value === null ? tariff : returnOf(equityFlows(accounts));
  const equityIrr = earned.value === null ? null : (equityReturn ?? earned.value);
  const unfunded = accounts.map((year) => year.revenue - year.runningCosts - year.purchases + year.salvage);
  const code = tariff.value === null ? "no-tariff" : "no-return";
  const missing = earned.reason === undefined ? [] : [{ code, message: earned.reason }];
  return {
    terms,
    tariff: tariff.value,
    equityIrr,
    ...(earned.reason !== undefined && { reason: earned.reason }),
    projectIrr: returnOf(unfunded).value,
    minDebtCover: leastCover(accounts),
    funding: { outlay, grant, loan: borrowed, equity: outlay - grant - borrowed },
    costPerConnection: connections ? outlay / connections : null,
    accounts,
    byGrant: tariffsByGrant(trade, terms, equityReturn ?? equityIrr ?? (1 + discountRate) * (1 + inflation) - 1),
    warnings: [...missing, ...onDebtCover(accounts), ...onOtherReturns(accounts, equityIrr)],
  };
}
