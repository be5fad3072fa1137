import { type IndicatorName, kindOf, nameOf } from "@mg/simulator";
import { purchasesOf } from "@mg/simulator/internal";
import type { Alternative, Comparison, SizingProblem } from "@mg/sizing";
import { formatNumber, indicatorHeading, moneyUnit, shownValue, unitOf, priceText } from "../format.js";
import type { Table } from "../table.js";
import { rateText } from "./business.js";

/** Such as "solar + battery + diesel, cycle charging". A whole fleet is counted, as in "3 generators + solar". */
export function alternativeName(problem: SizingProblem, { components, strategy }: Alternative): string {
  const fleet = problem.components.filter((part) => kindOf(part).role === "dispatchable").map(nameOf);
  const isWhole = fleet.length > 1 && fleet.every((name) => components.includes(name));
  const names = isWhole
    ? [`${fleet.length} generators`, ...components.filter((name) => !fleet.includes(name))]
    : components;
  const mix = names.length > 1 ? names.join(" + ") : names.length ? `${names[0]} alone` : "nothing";
  return strategy ? `${mix}, ${strategy.replace("-", " ")}` : mix;
}

/** A row for each alternative, as text: its costs, its tariff or return, and its sizes with their additions. */
export function comparisonTable(problem: SizingProblem, comparison: Comparison, currency?: string): Table {
  const { objective, finance, alternatives } = comparison;
  const names = [...new Set<IndicatorName>([objective.indicator, "npc", "coe", "renewableFraction"])];
  const fields = names.map((name): [string, (alternative: Alternative) => string] => [
    indicatorHeading(name, currency),
    ({ design }) => (name === "coe" ? priceText : formatNumber)(shownValue(name, design.indicators[name])),
  ]);
  fields.push([`Outlay (${moneyUnit(currency)})`, ({ outlay }) => formatNumber(outlay)]);
  if (finance?.tariff !== undefined) fields.push(["Return on equity", (each) => rateText(each.finance!.equityIrr)]);
  else if (finance) fields.push([`Tariff (${unitOf("coe", currency)})`, (each) => priceText(each.finance!.tariff)]);
  for (const component of problem.components)
    fields.push([
      `${nameOf(component)} (${kindOf(component).sizeUnit})`,
      ({ design }) => formatNumber(purchasesOf(component).reduce((sum, { name }) => sum + design.sizes[name], 0)),
    ]);
  return {
    columns: ["Alternative", ...fields.map(([heading]) => heading)],
    rows: alternatives.map((alternative) =>
      alternative.design.status === "converged"
        ? [alternativeName(problem, alternative), ...fields.map(([, of]) => of(alternative))]
        : [`${alternativeName(problem, alternative)}: infeasible`, ...fields.map(() => "–")],
    ),
  };
}
