import { dot, line, link, type Markish, text } from "@observablehq/plot";
import type { NetworkResult } from "@mg/simulator";
import { NEUTRAL, seriesColor } from "../colors.js";
import { formatNumber, formatShare } from "../format.js";
import { fitText, type LegendEntry, textWidth } from "./legend.js";
import { type Layout, layoutOf, mainBusOf, type Point } from "./network-layout.js";
import { type ChartOptions, draw, widthOf } from "./svg.js";

/** Options of `networkMap`. */
export interface NetworkMapOptions extends ChartOptions {
  /** What the colours show: each bus's lowest voltage, the default; each line's highest loading; or its cable. */
  readonly by?: "voltage" | "loading" | "cable";
}

/** What is drawn in which colour, and the bus to point out. */
interface Paint {
  readonly title: string;
  readonly description: string;
  readonly legend: LegendEntry[];
  /** In the order of the lines. The bus that a line feeds has its colour. */
  readonly colors: string[];
  readonly note?: { readonly bus: string; readonly text: string };
}

/** From at ease to strained: blue to red, which colour-blind readers tell apart, on a light or a dark page. */
const STRAIN = ["#2b6fc6", "#6ec1f0", "#d9b84a", "#ec7f1e", "#c8283c"];

/** The round width of classes, five of which cover `span`. */
const classWidth = (span: number): number =>
  [0.002, 0.005, 0.01, 0.02, 0.05, 0.1].find((width) => width * STRAIN.length >= span - 1e-9) ?? 0.2;

const strainOf = (classes: number): string => STRAIN[Math.max(0, Math.min(STRAIN.length - 1, Math.ceil(classes) - 1))];

function byVoltage({ buses, lines, extremes }: NetworkResult): Paint {
  const voltages = new Map(buses.map(({ name, minVoltage }) => [name, minVoltage]));
  const bus = extremes.minVoltage.place;
  const lowest = voltages.get(bus)!;
  const width = classWidth(1 - lowest);
  const bound = (level: number): string => formatNumber(100 * (1 - level * width), 4);
  return {
    title: "Lowest voltage at each bus",
    description: `The lowest is ${formatShare(lowest)} of the nominal voltage, at ${bus}.`,
    legend: STRAIN.map((color, i) => ({
      color,
      label: i ? `${bound(i + 1)} to ${bound(i)}%` : `${bound(1)}% or more`,
    })),
    colors: lines.map(({ to }) => strainOf((1 - voltages.get(to)!) / width)),
    note: { bus, text: `${bus}: ${formatShare(lowest)}` },
  };
}

function byLoading({ lines, extremes }: NetworkResult): Paint {
  const worst = lines.find(({ name }) => name === extremes.maxLoading.place);
  const labels = ["Up to 25%", "25 to 50%", "50 to 75%", "75 to 100%", "Overloaded"];
  const isUnrated = lines.map(({ maxCurrent, maxLoading }) => maxCurrent > 0 && maxLoading === 0);
  return {
    title: "Highest loading of each line",
    description: worst ? `The highest is ${formatShare(worst.maxLoading)} of the ampacity, on ${worst.name}.` : "",
    legend: [
      ...STRAIN.map((color, i) => ({ color, label: labels[i] })),
      ...(isUnrated.includes(true) ? [{ color: NEUTRAL, label: "No ampacity given" }] : []),
    ],
    colors: lines.map(({ maxLoading }, i) => (isUnrated[i] ? NEUTRAL : strainOf(4 * maxLoading))),
    note: worst?.maxLoading ? { bus: worst.to, text: `To ${worst.to}: ${formatShare(worst.maxLoading)}` } : undefined,
  };
}

function byCable({ lines, cables }: NetworkResult): Paint {
  const colors = new Map(cables.map(({ name }, i) => [name, seriesColor(i)]));
  return {
    title: "The cable of each line",
    description: cables.map(({ name, length }) => `${name}: ${formatNumber(length)} km.`).join(" "),
    legend: [...colors].map(([label, color]) => ({ label, color })),
    colors: lines.map(({ cable }) => colors.get(cable)!),
  };
}

const PAINTS = { voltage: byVoltage, loading: byLoading, cable: byCable };

/** A bar of a round length, in the bottom left corner. */
function scaleBar({ pixelsPerKm, height }: Layout, width: number): Markish {
  if (!pixelsPerKm) return [];
  const most = width / 5 / pixelsPerKm;
  const km = [5, 2, 1].map((digit) => digit * 10 ** Math.floor(Math.log10(most))).find((round) => round <= most)!;
  const [end, y] = [2 + km * pixelsPerKm, height - 4];
  const label = km < 1 ? `${formatNumber(1000 * km)} m` : `${formatNumber(km)} km`;
  return [
    line(
      [
        [2, y - 5],
        [2, y],
        [end, y],
        [end, y - 5],
      ],
      { strokeWidth: 1 },
    ),
    text([[end + 6, y - 3]], { text: [label], textAnchor: "start" }),
  ];
}

/** Text beside a bus, on the side where it covers the least of the lines and of the text already placed. */
function label(words: string, [x, y]: Point, taken: Point[], width: number, fontWeight: number): Markish {
  const fitted = fitText(words, width / 2);
  const half = textWidth(fitted) * (fontWeight > 400 ? 0.57 : 0.5);
  const sides = [
    [0, -15],
    [0, 16],
    [half + 8, 0],
    [-half - 8, 0],
    [half, -15],
    [-half, -15],
    [half, 16],
    [-half, 16],
  ];
  const places = sides.map(([right, down]): Point => [Math.max(half, Math.min(width - half, x + right)), y + down]);
  const covered = places.map(
    ([a, b]) => taken.filter(([u, v]) => Math.abs(u - a) < half && Math.abs(v - b) < 11).length,
  );
  const place = places[covered.indexOf(Math.min(...covered))];
  for (let along = -half; along <= half; along += 2) taken.push([place[0] + along, place[1]]);
  return text([place], { text: [fitted], fontWeight });
}

/** The feeder as SVG text: a map where every bus has coordinates, and otherwise a diagram. */
export function networkMap(network: NetworkResult, options: NetworkMapOptions = {}): string {
  const { by = "voltage" } = options;
  if (!Object.hasOwn(PAINTS, by))
    throw new RangeError(`by is ${JSON.stringify(by)}, but must be "voltage", "loading" or "cable".`);
  const { colors, note, ...words } = PAINTS[by](network);
  const width = widthOf(options);
  const layout = layoutOf(network, width, options.height);
  const { points, height } = layout;
  const main = mainBusOf(network);
  const spans = network.lines.map(({ from, to }) => [...points.get(from)!, ...points.get(to)!]);
  const [x1, y1, x2, y2] = [0, 1, 2, 3].map((i) => spans.map((span) => span[i]));
  const curve = layout.pixelsPerKm ? "linear" : "step-before";
  const thickness = Math.max(1, Math.min(3.5, width / 16 / Math.sqrt(points.size)));
  const taken = spans.flatMap(([a, b, c, d]) =>
    Array.from({ length: 11 }, (_, i): Point => [
      a + ((c - a) * i) / 10,
      layout.pixelsPerKm ? b + ((d - b) * i) / 10 : d,
    ]),
  );
  const plot = {
    ...{ marginTop: 0, marginRight: 0, marginBottom: 0, marginLeft: 0, height },
    x: { type: "identity", axis: null } as const,
    y: { type: "identity", axis: null } as const,
    marks: [
      link(spans, { x1, y1, x2, y2, curve, stroke: colors, strokeWidth: thickness, strokeLinecap: "round" }),
      dot(spans, { x: x2, y: y2, fill: colors, r: 1.3 * thickness }),
      dot([points.get(main)], { symbol: "square", fill: "currentColor", r: 6.5 }),
      note && dot([points.get(note.bus)], { r: 8, strokeWidth: 1.5 }),
      note && label(note.text, points.get(note.bus)!, taken, width, 650),
      note?.bus === main ? null : label(main, points.get(main)!, taken, width, 400),
      scaleBar(layout, width),
    ],
  };
  return draw({ ...words, plot }, options);
}
