import { dot, line } from "@observablehq/plot";
import { seriesColor } from "../colors.js";
import { formatNumber } from "../format.js";
import { clockOf, type Timing } from "../timeline.js";
import { across, dates, extentOf, upward } from "./axes.js";
import { DASHES, type LegendEntry } from "./legend.js";
import { type ChartOptions, draw, widthOf } from "./svg.js";

/** One line of a chart. */
export interface Line {
  readonly label: string;
  /** Where each value stands. Without it, the values are steps in time. */
  readonly x?: ArrayLike<number>;
  readonly y: ArrayLike<number>;
  /** A CSS colour. */
  readonly color?: string;
  readonly dashed?: boolean;
  /** Whether each point is marked. */
  readonly dots?: boolean;
}

/** Options of `lineChart`. `start` and `timestep` date lines that have no `x`. */
export interface LineChartOptions extends ChartOptions, Timing {
  /** With its unit, for lines that have `x`. */
  readonly xLabel?: string;
  /** With its unit: `"Load (kW)"`. */
  readonly yLabel: string;
  /** Whether the vertical axis reaches 0. It does by default. */
  readonly zero?: boolean;
}

/** The indices to draw: of a long series, the lowest and the highest in each pixel, so that no peak is lost. */
function thin(values: ArrayLike<number>, pixels: number): number[] {
  if (values.length <= 2 * pixels) return Array.from(values, (_, index) => index);
  const kept = new Set([0, values.length - 1]);
  for (let pixel = 0; pixel < pixels; pixel++) {
    const [from, to] = [pixel, pixel + 1].map((edge) => Math.floor((edge * values.length) / pixels));
    let [lowest, highest] = [from, from];
    for (let i = from; i < to; i++) {
      if (values[i] < values[lowest]) lowest = i;
      if (values[i] > values[highest]) highest = i;
    }
    kept.add(lowest).add(highest);
  }
  return [...kept].sort((a, b) => a - b);
}

/** Lines against a number or against time, as SVG text. Several lines get a legend. */
export function lineChart(lines: readonly Line[], options: LineChartOptions): string {
  const { xLabel = "", yLabel, zero = true } = options;
  const width = widthOf(options);
  const clock = clockOf(options);
  const timed = lines.length > 0 && lines.every(({ x }) => !x);
  lines.forEach(({ x, y }, i) => {
    if (timed || x?.length === y.length) return;
    throw new RangeError(`lines[${i}].x has ${x?.length ?? "no"} values, but must have as many as y, ${y.length}.`);
  });
  const heights = lines.map(({ y }, i) => extentOf(`lines[${i}].y`, y));
  const places = lines.flatMap(({ x }, i) => (x?.length ? extentOf(`lines[${i}].x`, x) : []));
  const colors = lines.map(({ color }, i) => color ?? seriesColor(i));
  const marks = lines.flatMap(({ x, y, dashed, dots }, i) => {
    const points = thin(y, width).map((index) => [x ? x[index] : new Date(clock(index)), y[index]]);
    const strokeWidth = points.length > width / 2 ? 0.8 : 2;
    return [
      line(points, { stroke: colors[i], strokeWidth, strokeDasharray: dashed ? DASHES : undefined }),
      dots || points.length === 1 ? dot(points, { fill: colors[i], r: 3.5 }) : null,
    ];
  });
  const steps = Math.max(1, ...lines.map(({ y }) => y.length));
  const plot = {
    ...upward(yLabel, [...heights.filter((_, i) => lines[i].y.length).flat(), ...(zero ? [0] : [])]),
    ...(timed
      ? { x: dates(clock(0), clock(steps), width), marginBottom: 26 }
      : { x: across(xLabel, places, width - 70) }),
    marks,
  };
  const legend = lines.map(({ label, dashed, y }, i): LegendEntry => ({
    label,
    color: colors[i],
    shape: y.length === 1 ? "dot" : dashed ? "dashed" : "line",
  }));
  const description = lines
    .map(({ label }, i) => `${label}: from ${formatNumber(heights[i][0])} to ${formatNumber(heights[i][1])}.`)
    .join(" ");
  const title = `${yLabel} against ${timed ? "time" : xLabel}`;
  return draw({ title, description, legend: lines.length > 1 ? legend : [], plot }, options);
}
