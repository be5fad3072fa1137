import type { Front, Sweep } from "@mg/sizing";
import { formatNumber, indicatorHeading, shownValue } from "../format.js";
import { lineChart } from "./lines.js";
import type { MoneyChartOptions } from "./svg.js";

/** A Pareto front, as SVG text: the objective against the indicator that it is traded for. */
export function frontChart({ objective, against, points }: Front, options: MoneyChartOptions = {}): string {
  const names = [against.indicator, objective.indicator];
  // The cost of energy of a design that serves nobody is infinite.
  const drawn = points.filter(({ indicators }) => names.every((name) => indicators[name] !== Infinity));
  const [x, y] = names.map((name) => drawn.map(({ indicators }) => shownValue(name, indicators[name])));
  const [xLabel, yLabel] = names.map((name) => indicatorHeading(name, options.currency));
  return lineChart([{ label: "Best designs", x, y, dots: true }], { ...options, xLabel, yLabel, zero: false });
}

/**
 * The best objective against a sweep's first input, as SVG text, with a line for each combination of the other inputs.
 * A point with no feasible design is not drawn.
 */
export function sweepChart({ points }: Sweep, options: MoneyChartOptions = {}): string {
  const [first = "", ...others] = Object.keys(points[0]?.values ?? {});
  const indicator = points[0]?.design.objective.indicator ?? "npc";
  const lines = new Map<string, { label: string; x: number[]; y: number[]; dots: true }>();
  for (const { values, design } of points.toSorted((a, b) => a.values[first] - b.values[first])) {
    if (design.status === "infeasible" || design.indicators[indicator] === Infinity) continue;
    const label = others.map((path) => `${path} = ${formatNumber(values[path], 6)}`).join(", ") || "Best designs";
    if (!lines.has(label)) lines.set(label, { label, x: [], y: [], dots: true });
    lines.get(label)!.x.push(values[first]);
    lines.get(label)!.y.push(shownValue(indicator, design.indicators[indicator]));
  }
  const yLabel = indicatorHeading(indicator, options.currency);
  return lineChart([...lines.values()], { ...options, xLabel: first, yLabel, zero: false });
}
