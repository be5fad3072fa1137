import { frame, type RenderFunction } from "@observablehq/plot";
import { formatNumber } from "../format.js";
import { clockOf, DAY, HOUR, periodStart, type Timing } from "../timeline.js";
import { dates, domainOf, extentOf } from "./axes.js";
import { type ChartOptions, draw, widthOf } from "./svg.js";

/** Options of `heatMap`. */
export interface HeatMapOptions extends ChartOptions, Timing {
  /** What the values are: `"Battery charge"`. */
  readonly label: string;
  /** Written after each number of the legend: `"%"`, `"kW"`. */
  readonly unit: string;
  /** The two ends of the colour scale. The least and the greatest value by default. */
  readonly range?: readonly [number, number];
}

/** Five stops of viridis, whose lightness rises evenly. */
const LEVELS = ["#482878", "#33638d", "#21918c", "#5ec962", "#fde725"];

/** A series by date and hour of the day, as SVG text. A cell is the mean of its steps, in one of five classes. */
export function heatMap(values: ArrayLike<number>, options: HeatMapOptions): string {
  const { label, unit, timestep = 1 } = options;
  const width = widthOf(options);
  const clock = clockOf(options);
  const [least, greatest] = extentOf("values", values);
  const [low, high] = domainOf(options.range ?? [least, greatest]);
  const origin = periodStart(clock(0), "day");
  const days = Math.max(1, Math.ceil((clock(values.length) - origin) / DAY));
  const daysInColumn = Math.ceil(days / 732);
  const columns = Math.ceil(days / daysInColumn);

  const sums = new Float64Array(columns * 24);
  const weights = new Float64Array(columns * 24);
  for (let step = 0; step < values.length; step++) {
    const from = (clock(step) - origin) / HOUR;
    const to = from + timestep - 1e-9;
    for (let hour = Math.floor(from); hour < to; hour++) {
      const cell = Math.floor(hour / 24 / daysInColumn) * 24 + (hour % 24);
      const weight = (Math.min(hour + 1, to) - Math.max(hour, from)) / timestep;
      sums[cell] += weight * values[step];
      weights[cell] += weight;
    }
  }
  const levels = sums.map((sum, cell) => {
    const level = Math.floor(((sum / weights[cell] - low) / (high - low)) * LEVELS.length);
    return weights[cell] ? Math.min(LEVELS.length - 1, Math.max(0, level)) : -1;
  });

  // One path for each class, of runs of cells: a rectangle for each hour would weigh ten times as much.
  const cells: RenderFunction = (_index, { x, y }, _values, _dimensions, { document }) => {
    const left = (column: number): number => Math.round(10 * x!(origin + Math.min(days, column * daysInColumn) * DAY));
    const paths = LEVELS.map(() => "");
    for (let cell = 0, end = 1; cell < levels.length; cell = end++) {
      while (end % 24 && levels[end] === levels[cell]) end++;
      if (levels[cell] < 0) continue;
      const column = Math.floor(cell / 24);
      const [top, bottom] = [cell, end].map((edge) => Math.round(y!(edge - 24 * column)));
      paths[levels[cell]] += `M${left(column) / 10},${top}H${left(column + 1) / 10}V${bottom}H${left(column) / 10}z`;
    }
    const create = (name: string): SVGElement => document.createElementNS("http://www.w3.org/2000/svg", name);
    const group = create("g");
    group.setAttribute("shape-rendering", "crispEdges");
    paths.forEach((outline, level) => {
      const path = group.appendChild(create("path"));
      path.setAttribute("d", outline);
      path.setAttribute("fill", LEVELS[level]);
    });
    return group;
  };

  const withUnit = (text: string): string => (unit === "%" ? `${text}%` : `${text} ${unit}`);
  const bound = (level: number): string => formatNumber(low + ((high - low) * level) / LEVELS.length);
  const legend = LEVELS.map((color, level) => ({ color, label: withUnit(`${bound(level)} to ${bound(level + 1)}`) }));
  const plot = {
    marginBottom: 26,
    marginLeft: 44,
    x: dates(origin, origin + days * DAY, width),
    y: { domain: [0, 24], ticks: [0, 6, 12, 18, 24], label: "Hour of the day", labelArrow: false },
    marks: [cells, frame({ strokeOpacity: 0.3 })],
  };
  const description = `From ${withUnit(formatNumber(least))} to ${withUnit(formatNumber(greatest))}.`;
  return draw({ title: `${label} by date and hour`, description, legend, plot }, options);
}
