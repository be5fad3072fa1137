// What is bought when, and how each year goes, as tables of text.
import { type CashFlowEntry, kindOf, nameOf, type YearResult } from "@mg/simulator";
import type { SizingProblem } from "@mg/sizing";
import { formatNumber, formatShare, moneyUnit } from "../format.js";
import { boughtOf, hasReserve, partsWith, type Result, sizeIn } from "../results.js";
import type { Table } from "../table.js";

/** Options of `purchaseTable`. */
export interface PurchaseOptions {
  /** From an appraisal. With it, a last column has each year's investment. */
  readonly cashFlow?: readonly CashFlowEntry[];
  readonly currency?: string;
}

/** The schedule of purchases: a row for the start and for each year at whose end more may be bought, then the totals. */
export function purchaseTable(problem: SizingProblem, result: Result, options: PurchaseOptions = {}): Table {
  const { cashFlow, currency } = options;
  const { components } = problem;
  const purchases = components.map((component) => boughtOf(component, result));
  const years = [...new Set(purchases.flat().map(({ year }) => year))].sort((a, b) => a - b);
  const amount = (size = 0): string => (size > 0 ? formatNumber(size) : "–");
  const paid = (during: readonly number[]): string[] =>
    cashFlow ? [formatNumber(during.reduce((sum, year) => sum + cashFlow[year].investment, 0))] : [];
  return {
    columns: [
      "Bought",
      ...components.map((component) => `${nameOf(component)} (${kindOf(component).sizeUnit})`),
      ...(cashFlow ? [`Investment (${moneyUnit(currency)})`] : []),
    ],
    rows: [
      ...years.map((year) => [
        year ? `After year ${year}` : "At the start",
        ...purchases.map((own) => amount(own.find((each) => each.year === year)?.size)),
        ...paid([year]),
      ]),
      ["Total", ...components.map((component) => amount(sizeIn(component, result))), ...paid(years)],
    ],
  };
}

/**
 * A row for each year: demand, what sources and generators give, what is curtailed, shed and short, the fuel, and what
 * is replaced. It has no rows unless each year was simulated.
 */
export function yearTable(problem: SizingProblem, result: Result): Table {
  const fields: [string, (year: YearResult) => string][] = [
    ["Year", ({ year }) => String(year)],
    ["Demand (kWh)", ({ demand }) => formatNumber(demand)],
  ];
  const [sources, generators] = [partsWith(problem, "source"), partsWith(problem, "dispatchable")];
  const energy = (parts: typeof sources, { usage }: YearResult): string =>
    formatNumber(parts.reduce((sum, part) => sum + usage[nameOf(part)].energy, 0));
  if (sources.length) fields.push(["Renewables (kWh)", (year) => energy(sources, year)]);
  if (generators.length) fields.push(["Generators (kWh)", (year) => energy(generators, year)]);
  fields.push(
    ["Curtailed (kWh)", ({ indicators }) => formatNumber(Math.round(indicators.curtailedEnergy))],
    ["Not served", ({ indicators }) => formatShare(indicators.sheddingFraction, 2)],
  );
  if (hasReserve(problem)) fields.push(["Shortage", ({ indicators }) => formatShare(indicators.shortageFraction, 2)]);
  if (generators.length) fields.push(["Fuel (L)", ({ indicators }) => formatNumber(indicators.fuel)]);
  const names = problem.components.map(nameOf);
  fields.push(["Replaced", ({ usage }) => names.filter((name) => usage[name].replacements > 0).join(", ")]);
  return {
    columns: fields.map(([heading]) => heading),
    rows: (result.years ?? []).map((year) => fields.map(([, of]) => of(year))),
  };
}
