import { rect, ruleY } from "@observablehq/plot";
import { NEUTRAL, seriesColor } from "../colors.js";
import { formatNumber } from "../format.js";
import type { ReportSource } from "../report/input.js";
import { classesOf, dailyEnergy, type DemandClass } from "../tables/demand.js";
import { across, upward } from "./axes.js";
import { type ChartOptions, draw, widthOf } from "./svg.js";

/** There are so many colours. */
const MOST_CLASSES = 7;

const hours = Array.from({ length: 24 }, (_, hour) => hour);

/** The largest classes first, and the smallest together if there are too many. */
function layersOf(classes: readonly DemandClass[]): (DemandClass & { color: string })[] {
  const sorted = classes.toSorted((a, b) => dailyEnergy(b) - dailyEnergy(a));
  const layers = sorted.slice(0, MOST_CLASSES).map((each, index) => ({ ...each, color: seriesColor(index) }));
  const rest = sorted.slice(MOST_CLASSES);
  if (!rest.length) return layers;
  const typicalDay = hours.map((hour) => rest.reduce((sum, each) => sum + each.typicalDay[hour], 0));
  return [...layers, { name: rest.length > 1 ? `${rest.length} others` : rest[0].name, typicalDay, color: NEUTRAL }];
}

/** A typical day by class of customer, from a project's `sources`, as SVG text. */
export function demandChart(sources: readonly ReportSource[], options: ChartOptions = {}): string {
  const layers = layersOf(classesOf(sources));
  const levels = hours.map(() => 0);
  const bars = layers.flatMap(({ typicalDay, color }) =>
    hours.map((hour) => ({ hour, color, from: levels[hour], to: (levels[hour] += typicalDay[hour]) })),
  );
  const plot = {
    ...upward("Mean demand (kW)", [0, ...levels]),
    x: { ...across("Hour of the day", [0, 24], widthOf(options)), nice: false, ticks: [0, 6, 12, 18, 24] },
    marks: [
      rect(bars, { x1: ({ hour }) => hour + 0.05, x2: ({ hour }) => hour + 0.95, y1: "from", y2: "to", fill: "color" }),
      ruleY([0]),
    ],
  };
  const legend = layers.map(({ name, color }) => ({ label: name, color }));
  const description = layers.map((each) => `${each.name}: ${formatNumber(dailyEnergy(each))} kWh a day.`).join(" ");
  return draw({ title: "A typical day by class", description, legend, plot }, options);
}
