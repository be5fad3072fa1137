import { dot, link, ruleY } from "@observablehq/plot";
import type { BusResult, NetworkResult } from "@mg/simulator";
import { SHEDDING, seriesColor } from "../colors.js";
import { formatShare } from "../format.js";
import { across, upward } from "./axes.js";
import { DASHES, type LegendEntry } from "./legend.js";
import { type ChartOptions, draw, widthOf } from "./svg.js";

/** Options of `voltageProfileChart`. */
export interface VoltageProfileOptions extends ChartOptions {
  /** Voltages to mark with a dashed line, per unit. */
  readonly limits?: readonly number[];
}

/**
 * The voltage against the distance from the main bus, as SVG text: in the step in which it is lowest, and where sources
 * raise it above the main bus's, in that in which it is highest.
 */
export function voltageProfileChart(network: NetworkResult, options: VoltageProfileOptions = {}): string {
  const { buses, lines, extremes } = network;
  const byName = new Map(buses.map((bus) => [bus.name, bus]));
  const [lowest, highest] = [extremes.minVoltage, extremes.maxVoltage].map(({ place }) => byName.get(place)!);
  const rises = highest.maxVoltage > 1;
  const profiles = [
    { label: "When lowest", color: seriesColor(0), y: (bus: BusResult) => 100 * bus.voltageAtLowest },
    ...(rises
      ? [{ label: "When highest", color: seriesColor(1), y: (bus: BusResult) => 100 * bus.voltageAtHighest }]
      : []),
  ];
  const limits = (options.limits ?? []).filter((limit) => rises || limit <= 1).map((limit) => 100 * limit);
  const [from, to] = (["from", "to"] as const).map((end) => lines.map((line) => byName.get(line[end])!));
  const [x1, x2, x] = [from, to, buses].map((ends) => ends.map(({ distance }) => distance));
  const plot = {
    ...upward("Voltage (% of nominal)", [...profiles.flatMap(({ y }) => buses.map(y)), ...limits]),
    x: across("Distance from the main bus, along the lines (km)", x, widthOf(options) - 70),
    marks: [
      ruleY(limits, { stroke: SHEDDING, strokeWidth: 1.5, strokeDasharray: DASHES }),
      profiles.map(({ color, y }) => [
        link(lines, { x1, x2, y1: from.map(y), y2: to.map(y), stroke: color, strokeWidth: 1.5 }),
        buses.length > 200 ? null : dot(buses, { x, y, fill: color, r: 2.5 }),
      ]),
    ],
  };
  const legend: LegendEntry[] = [
    ...profiles.map(({ label, color }) => ({ label, color, shape: "line" as const })),
    ...(limits.length ? [{ label: "Limit", color: SHEDDING, shape: "dashed" as const }] : []),
  ];
  const description =
    `It falls to ${formatShare(lowest.minVoltage)} at ${lowest.name}` +
    (rises ? `, and rises to ${formatShare(highest.maxVoltage, 4)} at ${highest.name}.` : ".");
  return draw(
    { title: "Voltage along the feeder", description, legend: legend.length > 1 ? legend : [], plot },
    options,
  );
}
