import { binX, boxX, rectY, ruleY } from "@observablehq/plot";
import { seriesColor } from "../colors.js";
import { formatNumber } from "../format.js";
import { across, domainOf, extentOf, rows } from "./axes.js";
import { type ChartOptions, draw, widthOf } from "./svg.js";

/** Options of `boxPlot`. */
export interface DistributionOptions extends ChartOptions {
  /** What the values are, with their unit: `"Error (%)"`. */
  readonly xLabel: string;
}

/** Options of `histogram`. */
export interface HistogramOptions extends DistributionOptions {
  /** What is counted. `"Count"` by default. */
  readonly yLabel?: string;
  /** Roughly how many bins; their edges are round numbers. 30 by default. */
  readonly bins?: number;
}

/** One box of a box plot. */
export interface Sample {
  readonly label: string;
  readonly values: ArrayLike<number>;
  /** A CSS colour. */
  readonly color?: string;
}

function summary(name: string, values: ArrayLike<number>): string {
  const [least, greatest] = extentOf(name, values);
  if (!values.length) return "no values";
  return `${formatNumber(values.length)} values from ${formatNumber(least)} to ${formatNumber(greatest)}`;
}

/** A histogram, as SVG text. */
export function histogram(values: ArrayLike<number>, options: HistogramOptions): string {
  const { xLabel, yLabel = "Count", bins = 30 } = options;
  if (!(Number.isInteger(bins) && bins >= 1 && bins <= 1000))
    throw new RangeError(`bins is ${bins}, but must be a whole number from 1 to 1000.`);
  const description = `${xLabel}: ${summary("values", values)}.`;
  const [least, greatest] = domainOf(values);
  const rough = (greatest - least) / bins;
  const decade = 10 ** Math.floor(Math.log10(rough));
  const step = decade * ([1, 2, 5].find((multiple) => multiple * decade * Math.SQRT2 > rough) ?? 10);
  const edge = (index: number): number => Number((index * step).toPrecision(14));
  const edges = [edge(Math.floor(least / step) - 1)];
  for (let i = Math.floor(least / step); edges.at(-1)! <= greatest; i++) edges.push(edge(i));
  if (edges[1] <= least) edges.shift();
  const domain: [number, number] = [edges[0], edges.at(-1)!];
  const bars = binX({ y: "count" }, { thresholds: edges, domain });
  const whole = (count: number): string => (Number.isInteger(count) ? formatNumber(count) : "");
  const plot = {
    x: across(xLabel, domain, widthOf(options) - 70),
    y: { label: yLabel, labelArrow: false, grid: true, nice: 5, ticks: 5, tickFormat: whole },
    // The outline keeps a bin of one in sight beside a bin of thousands.
    marks: [ruleY([0]), rectY(Array.from(values), { ...bars, fill: seriesColor(0), stroke: seriesColor(0) })],
  };
  return draw({ title: `Histogram of ${xLabel}`, description, plot }, options);
}

/**
 * A box plot, as SVG text. Each box spans the quartiles, with a line at the median. Whiskers reach the furthest values
 * within 1.5 interquartile ranges of the box, and values beyond them are dots.
 */
export function boxPlot(samples: readonly Sample[], options: DistributionOptions): string {
  const width = widthOf(options);
  const parts = samples.map(({ label, values }, i) => `${label}: ${summary(`samples[${i}].values`, values)}.`);
  const labels = samples.map(({ label }) => label);
  const layout = rows(labels, width, 40);
  const ends = samples.flatMap(({ values }) => (values.length ? extentOf("values", values) : []));
  const plot = {
    ...layout,
    x: { ...across(options.xLabel, ends, width - layout.marginLeft), grid: true, inset: 6 },
    marks: samples.map(({ values, color = seriesColor(0) }, row) =>
      boxX(Array.from(values), { y: () => row, fill: color, fillOpacity: 0.7, r: 2 }),
    ),
  };
  return draw({ title: `Box plot of ${options.xLabel}`, description: parts.join(" "), plot }, options);
}
