// What deserves a look in a business case, though it stands.
import type { Warning } from "../results.js";
import { breakEvenRates } from "../returns.js";
import { leastCover, type YearAccount } from "./accounts.js";
import { equityFlows } from "./solve.js";

export function onDebtCover(accounts: readonly YearAccount[]): Warning[] {
  const years = accounts.filter(({ debtCover }) => (debtCover ?? 1) < 1 - 1e-9).map(({ year }) => year);
  if (!years.length) return [];
  const unbroken = years.length > 2 && years.at(-1)! - years[0] === years.length - 1;
  const when = `year${years.length > 1 ? "s" : ""} ${unbroken ? `${years[0]} to ${years.at(-1)}` : years.join(", ")}`;
  const message =
    `Debt cover is under 1 in ${when}, and ${Math.min(leastCover(accounts)!, 0.99).toFixed(2)} at its least: earnings do not ` +
    "meet the loan's payment, so the owner must add the rest. A smaller or longer loan, or a higher tariff, would help.";
  return [{ code: "debt-cover", message }];
}

export function onOtherReturns(accounts: readonly YearAccount[], equityIrr: number | null): Warning[] {
  if (equityIrr === null) return [];
  const others = breakEvenRates(equityFlows(accounts)).filter(
    ({ rate }) => rate >= 0 && Math.abs(rate - equityIrr) > 1e-6 * (1 + rate),
  );
  if (!others.length) return [];
  const rates = others.map(({ rate }) => `${Number((100 * rate).toPrecision(3))}%`).join(" and ");
  const message =
    `The owner's cash flow also breaks even at ${rates}, because the owner pays in again after earning. ` +
    "No one rate of return describes it; judge it by the yearly accounts.";
  return [{ code: "several-returns", message }];
}
