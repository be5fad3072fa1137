// From a return to its tariff, and from a tariff to its return.
import { boundary, breakEvenRates, presentValue } from "../returns.js";
import type { YearAccount } from "./accounts.js";

/** A figure, or why there is none. */
export type Found = { readonly value: number; readonly reason?: undefined } | { value: null; reason: string };

/** The owner's cash flow, without the rounding that is left where income just meets costs. */
export function equityFlows(accounts: readonly YearAccount[]): number[] {
  return accounts.map(({ equityCashFlow, revenue, purchases }) =>
    Math.abs(equityCashFlow) > 1e-12 * (revenue + purchases) ? equityCashFlow : 0,
  );
}

/** The tariff at which the owner's cash flow, discounted at `rate`, is worth 0. */
export function tariffFor(accountsAt: (tariff: number) => YearAccount[], rate: number): Found {
  const worth = (tariff: number): number =>
    presentValue(
      accountsAt(tariff).map(({ equityCashFlow }) => equityCashFlow),
      rate,
    );
  if (accountsAt(1).every(({ revenue }) => revenue === 0))
    return { value: null, reason: "No tariff gives that return, because no energy is both served and paid for." };
  const free = worth(0);
  if (free === 0) return { value: 0 };
  if (free > 0)
    return { value: null, reason: "No tariff gives that return, because the owner earns more even at a tariff of 0." };
  let enough = 1;
  while (worth(enough) < 0 && enough < 1e100) enough *= 16;
  if (!(worth(enough) >= 0)) return { value: null, reason: "No tariff gives that return, however high it is." };
  return { value: boundary((tariff) => worth(tariff) < 0, 0, enough) };
}

/**
 * The rate of return of a cash flow: where its present value falls through 0 as the rate rises. A rate at which it
 * rises through 0 is the cost of a debt, not a return. Of several, this is the one nearest to 0.
 */
export function returnOf(flows: readonly number[]): Found {
  const rates = breakEvenRates(flows).flatMap(({ rate, falling }) => (falling ? [rate] : []));
  if (rates.length) return { value: rates.reduce((best, rate) => (Math.abs(rate) < Math.abs(best) ? rate : best)) };
  const cause =
    (flows.find((flow) => flow !== 0) ?? 0) < 0
      ? "at this tariff the owner does not get back what is paid in, at any rate"
      : "the owner pays in nothing at the start";
  return { value: null, reason: `There is no return on equity, because ${cause}.` };
}
