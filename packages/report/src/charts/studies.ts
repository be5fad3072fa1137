import type { IndicatorName } from "@mg/simulator";
import type { Front, Sweep } from "@mg/sizing";
import { barX, ruleX } from "@observablehq/plot";
import { seriesColor } from "../colors.js";
import { formatNumber, formatSetting, indicatorHeading, shownValue } from "../format.js";
import { across, rows } from "./axes.js";
import { lineChart } from "./lines.js";
import { draw, type MoneyChartOptions, widthOf } from "./svg.js";

/** A Pareto front, as SVG text: the objective against the indicator that it is traded for. */
export function frontChart({ objective, against, points }: Front, options: MoneyChartOptions = {}): string {
  const names = [against.indicator, objective.indicator];
  // The cost of energy of a design that serves nobody is infinite.
  const drawn = points.filter(({ indicators }) => names.every((name) => indicators[name] !== Infinity));
  const [x, y] = names.map((name) => drawn.map(({ indicators }) => shownValue(name, indicators[name])));
  const [xLabel, yLabel] = names.map((name) => indicatorHeading(name, options.currency));
  return lineChart([{ label: "Best designs", x, y, dots: true }], { ...options, xLabel, yLabel, zero: false });
}

type AnySweep = Sweep<number | string>;

/** The first input of a sweep that is a number, if any is. */
export const sweptAcross = ({ points }: AnySweep): string | undefined =>
  Object.keys(points[0]?.values ?? {}).find((path) => typeof points[0].values[path] === "number");

/** A bar for each combination of choices. */
function choiceChart(points: AnySweep["points"], indicator: IndicatorName, options: MoneyChartOptions): string {
  const width = widthOf(options);
  const labels = points.map(({ values }) => Object.values(values).join(", "));
  const lengths = points.map(({ design }) => shownValue(indicator, design.indicators[indicator]));
  const layout = rows(labels, width);
  const title = indicatorHeading(indicator, options.currency);
  const plot = {
    ...layout,
    x: { ...across(title, [0, ...lengths], width - layout.marginLeft), grid: true },
    marks: [barX(lengths, { y: (_, row) => row, x: (length) => length, fill: seriesColor(0) }), ruleX([0])],
  };
  const description = labels.map((label, row) => `${label}: ${formatNumber(lengths[row])}.`).join(" ");
  return draw({ title, description, plot }, options);
}

/**
 * The best objective against a sweep's first input that is a number, as SVG text, with a line for each combination of
 * the other inputs; or where all are choices, a bar for each. A point with no feasible design is not drawn.
 */
export function sweepChart(sweep: Sweep<number | string>, options: MoneyChartOptions = {}): string {
  const paths = Object.keys(sweep.points[0]?.values ?? {});
  const indicator = sweep.points[0]?.design.objective.indicator ?? "npc";
  const points = sweep.points.filter(
    ({ design }) => design.status !== "infeasible" && design.indicators[indicator] !== Infinity,
  );
  const first = sweptAcross(sweep);
  if (first === undefined && points.length) return choiceChart(points, indicator, options);
  const others = paths.filter((path) => path !== first);
  const place = ({ values }: AnySweep["points"][number]): number => values[first!] as number;
  const lines = new Map<string, { label: string; x: number[]; y: number[]; dots: true }>();
  for (const point of points.toSorted((a, b) => place(a) - place(b))) {
    const label = others.map((path) => `${path} = ${formatSetting(point.values[path])}`).join(", ") || "Best designs";
    if (!lines.has(label)) lines.set(label, { label, x: [], y: [], dots: true });
    lines.get(label)!.x.push(place(point));
    lines.get(label)!.y.push(shownValue(indicator, point.design.indicators[indicator]));
  }
  const yLabel = indicatorHeading(indicator, options.currency);
  return lineChart([...lines.values()], { ...options, xLabel: first, yLabel, zero: false });
}
