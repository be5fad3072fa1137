import type { Operation } from "@mg/simulator";
import { area, line, rect, ruleY } from "@observablehq/plot";
import type { OperatedMicrogrid } from "../flows.js";
import { formatNumber } from "../format.js";
import { type CalendarOptions, clockOf, DAY, formatDay, MONTHS, periodStart, stepsBefore } from "../timeline.js";
import { dates, extentOf, upward } from "./axes.js";
import { type Flows, flowsOf, type Layer } from "./flows.js";
import type { LegendEntry } from "./legend.js";
import { type ChartOptions, draw, type Drawing, widthOf } from "./svg.js";

/** Options of a chart over time. */
export interface TimeChartOptions extends ChartOptions, CalendarOptions {}

/** Options of `dispatchChart`. */
export interface DispatchChartOptions extends TimeChartOptions {
  /** The first step shown, counted from 0. 0 by default. */
  readonly from?: number;
  /** The step after the last one shown. A week after `from` by default. */
  readonly to?: number;
}

/** Options of `energyMixChart`. */
export interface EnergyMixOptions extends TimeChartOptions {
  /** `"month"` by default. */
  readonly period?: "day" | "month";
}

/** Layers piled up from 0 between the given times, each period's sums multiplied by its factor. */
function stacked(
  flows: Flows,
  times: readonly number[],
  factor: (period: number) => number,
  label: string,
  bars: boolean,
): Pick<Drawing, "legend" | "plot"> {
  const ends = [0];
  const steps = times.map((time) => new Date(time));
  // A step curve needs its last value twice.
  const held = (values: number[]): number[] => [...values, values.at(-1)!];
  const pile = (layers: Layer[]): ReturnType<typeof area | typeof rect>[] => {
    let level = flows.load.map(() => 0);
    return layers.map(({ sums, color: fill, opacity: fillOpacity }) => {
      const base = level;
      level = base.map((height, period) => height + sums[period] * factor(period));
      ends.push(...extentOf("operation", level));
      const paint = { fill, fillOpacity };
      return bars
        ? rect(base, { ...paint, x1: steps, x2: steps.slice(1), y1: base, y2: level, insetLeft: 2, insetRight: 2 })
        : area(steps, { ...paint, x1: steps, y1: held(base), y2: held(level), curve: "step-after" });
    });
  };
  const load = flows.load.map((sum, period) => sum * factor(period));
  const marks = [
    ...pile(flows.above),
    ...pile(flows.below),
    ruleY([0], { strokeOpacity: 0.6 }),
    line(steps, { x: steps, y: held(load), curve: "step-after", strokeWidth: load.length > 200 ? 0.8 : 1.4 }),
  ];
  const legend: LegendEntry[] = [
    { label: "Load", color: "currentColor", shape: "line" },
    ...flows.above,
    ...flows.below,
  ];
  return { legend, plot: { ...upward(label, ends), marginBottom: 26, marks } };
}

function describe({ above, below, load }: Flows, timestep: number): string {
  const energy = (sums: number[]): string => formatNumber(Math.abs(sums.reduce((a, b) => a + b, 0)) * timestep);
  const layers = [{ label: "Load", sums: load }, ...above, ...below];
  return layers.map(({ label, sums }) => `${label}: ${energy(sums)} kWh.`).join(" ");
}

/**
 * Who supplies the load in each step, as SVG text: stacked power, shedding and curtailed surplus, with battery charging
 * and losses below zero and the load as a line. Where steps outnumber pixels, they are averaged.
 */
export function dispatchChart(
  microgrid: OperatedMicrogrid,
  operation: Operation,
  options: DispatchChartOptions = {},
): string {
  const { timestep = 1 } = microgrid.project;
  const { length } = microgrid.load;
  const { from = 0, to = Math.min(length, from + Math.ceil(168 / timestep)) } = options;
  if (!(Number.isInteger(from) && Number.isInteger(to) && from >= 0 && from < to && to <= length))
    throw new RangeError(`from and to are ${from} and ${to}, but must be rising whole numbers from 0 to ${length}.`);
  const width = widthOf(options);
  const clock = clockOf({ ...options, timestep });
  const stride = Math.ceil((to - from) / width);
  const edges = Array.from({ length: Math.ceil((to - from) / stride) + 1 }, (_, i) => Math.min(to, from + i * stride));
  const flows = flowsOf(microgrid, operation, edges, "below");
  const { legend, plot } = stacked(flows, edges.map(clock), (i) => 1 / (edges[i + 1] - edges[i]), "Power (kW)", false);
  const title = `Power from ${formatDay(clock(from))} to ${formatDay(clock(to) - 1)}`;
  const x = dates(clock(from), clock(to), width);
  return draw({ title, description: describe(flows, timestep), legend, plot: { ...plot, x } }, options);
}

/**
 * Who supplies the load in each month or day, as SVG text. The layers up to the load's line add up to it; above it are
 * the energy that charges batteries, the losses and the curtailed surplus.
 */
export function energyMixChart(
  microgrid: OperatedMicrogrid,
  operation: Operation,
  options: EnergyMixOptions = {},
): string {
  const { timestep = 1 } = microgrid.project;
  const { length } = microgrid.load;
  const { period = "month" } = options;
  if (period !== "day" && period !== "month")
    throw new RangeError(`period is ${JSON.stringify(period)}, but must be "day" or "month".`);
  const width = widthOf(options);
  const clock = clockOf({ ...options, timestep });
  const times = [periodStart(clock(0), period)];
  while (times.at(-1)! < clock(length)) times.push(periodStart(times.at(-1)!, period, 1));
  const edges = times.map((time) => Math.min(length, Math.max(0, stepsBefore(time, { ...options, timestep }))));
  const flows = flowsOf(microgrid, operation, edges, "above");
  const [unit, kilowattHours] = extentOf("load", flows.load)[1] * timestep >= 5000 ? ["MWh", 1000] : ["kWh", 1];
  const label = `Energy (${unit} a ${period})`;
  const { legend, plot } = stacked(flows, times, () => timestep / kilowattHours, label, times.length <= width / 12);
  const x = dates(times[0], times.at(-1)!, width);
  if (period === "month" && times.length <= 14) {
    const letters = width < 440 && times.length > 7 ? 1 : 3;
    x.ticks = times.slice(0, -1).map((time) => new Date(time + 15 * DAY));
    x.tickFormat = (date: Date) => MONTHS[date.getUTCMonth()].slice(0, letters);
    x.tickSize = 0;
  }
  const title = `Energy mix by ${period}`;
  return draw({ title, description: describe(flows, timestep), legend, plot: { ...plot, x } }, options);
}
