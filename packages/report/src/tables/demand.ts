import type { BusinessCase } from "@mg/simulator";
import { formatNumber, formatShare, moneyUnit } from "../format.js";
import type { ReportSource } from "../report/input.js";
import type { Table } from "../table.js";

/** A class of customers, or another part of a load. */
export type DemandClass = NonNullable<ReportSource["part"]>;

/** Those of one future: the project's own, or where it has none, the first scenario's. */
export function classesOf(sources: readonly ReportSource[]): DemandClass[] {
  const parts = sources.filter(({ part }) => part);
  const shown = parts.some(({ scenario }) => scenario === undefined) ? undefined : parts[0]?.scenario;
  return parts.filter(({ scenario }) => scenario === shown).map(({ part }) => part!);
}

export const dailyEnergy = ({ typicalDay }: DemandClass): number => typicalDay.reduce((sum, power) => sum + power, 0);

/** A row for each class of customers among a project's `sources`, and a total. With a tariff, each one's bill. */
export function demandTable(
  sources: readonly ReportSource[],
  { finance, currency }: { finance?: BusinessCase; currency?: string } = {},
): Table {
  const classes = classesOf(sources);
  const total = classes.reduce((sum, each) => sum + dailyEnergy(each), 0);
  const tariff = finance?.tariff ?? undefined;
  const rows = classes.map((each) => {
    const { name, count } = each;
    const daily = dailyEnergy(each);
    const use = count ? daily / count : null;
    const bill = tariff === undefined ? [] : [use && (use * tariff * 365) / 12];
    return [name, count ?? null, use, 365 * daily, formatShare(daily / total), ...bill];
  });
  const bills = tariff === undefined ? [] : [`Monthly bill of each (${moneyUnit(currency)})`];
  return {
    columns: ["Class", "Count", "Each (kWh/day)", "All (kWh/year)", "Share", ...bills],
    rows: [...rows, ["Total", null, null, formatNumber(365 * total), "100%", ...bills.map(() => null)]],
  };
}
