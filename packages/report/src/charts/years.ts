// A project's life, year by year.
import { nameOf, type YearResult } from "@mg/simulator";
import type { SizingProblem } from "@mg/sizing";
import { line, rectY, ruleX, ruleY, type ScaleOptions } from "@observablehq/plot";
import { componentColors, NEUTRAL, seriesColor, SHEDDING } from "../colors.js";
import { formatNumber, formatShare } from "../format.js";
import { boughtOf, hasReserve, limitsOf, partsWith, type Result } from "../results.js";
import { across, upward } from "./axes.js";
import { DASHES, type LegendEntry } from "./legend.js";
import { type ChartOptions, draw, widthOf } from "./svg.js";

function yearsOf({ years }: Result): readonly YearResult[] {
  if (years) return years;
  throw new RangeError("result has no years. They are simulated only where growth, ageing or a trend is given.");
}

const yearAxis = (count: number, options: ChartOptions): ScaleOptions => ({
  ...across("Year of the project", [0.5, count + 0.5], widthOf(options)),
  nice: false,
  tickFormat: (year: number) => (Number.isInteger(year) ? String(year) : ""),
});

/** The kWh served that come from each source and generator. Generators count in full, as in the renewable share. */
function servedBy(problem: SizingProblem, { indicators, usage }: YearResult): number[] {
  const [sources, generators] = (["source", "dispatchable"] as const).map((role) =>
    partsWith(problem, role).map((part) => usage[nameOf(part)].energy),
  );
  const total = (energies: number[]): number => energies.reduce((sum, energy) => sum + energy, 0);
  const shared = (energies: number[], whole: number): number[] =>
    energies.map((energy) => energy && (whole * energy) / total(energies));
  const generated = Math.min(indicators.servedEnergy, total(generators));
  return [...shared(sources, indicators.servedEnergy - generated), ...shared(generators, generated)];
}

/** Each year's demand, by who serves it, as SVG text. A dashed line marks each time at which more is bought. */
export function yearChart(problem: SizingProblem, result: Result, options: ChartOptions = {}): string {
  const years = yearsOf(result);
  const colors = componentColors(problem.components);
  const suppliers = [...partsWith(problem, "source"), ...partsWith(problem, "dispatchable")].map(nameOf);
  const layers = [
    ...suppliers.map((label) => ({ label, color: colors[label] })),
    { label: "Not served", color: SHEDDING },
  ];
  const [unit, kilowattHours] = years.some(({ demand }) => demand >= 5000) ? ["MWh", 1000] : ["kWh", 1];
  const bars = years.flatMap((each) => {
    let level = 0;
    return [...servedBy(problem, each), each.indicators.sheddingEnergy]
      .map((energy, i) => ({ year: each.year, layer: layers[i], from: level, to: (level += energy / kilowattHours) }))
      .filter(({ from, to }) => to > from);
  });
  const purchases = problem.components.flatMap((component) => boughtOf(component, result));
  const times = [...new Set(purchases.filter(({ year, size }) => year && size).map(({ year }) => year + 0.5))];
  const plot = {
    ...upward(`Demand (${unit} a year)`, [0, ...bars.map(({ to }) => to)]),
    x: yearAxis(years.length, options),
    marks: [
      rectY(bars, {
        x1: ({ year }) => year - 0.4,
        x2: ({ year }) => year + 0.4,
        y1: "from",
        y2: "to",
        fill: ({ layer }) => layer.color,
      }),
      ruleX(times, { strokeDasharray: DASHES, strokeOpacity: 0.7 }),
      ruleY([0]),
    ],
  };
  const legend: LegendEntry[] = layers.filter((layer) => bars.some((bar) => bar.layer === layer));
  if (times.length) legend.push({ label: "More is bought", color: "currentColor", shape: "dashed" });
  const description = years.map(({ year, demand }) => `Year ${year}: ${formatNumber(demand)} kWh.`).join(" ");
  return draw({ title: "Demand in each year, by who serves it", description, legend, plot }, options);
}

/** The share of each year's demand that is shed, and with reserve the shortage, beside their limits, as SVG text. */
export function shortageChart(problem: SizingProblem, result: Result, options: ChartOptions = {}): string {
  const years = yearsOf(result);
  const lines = [
    { name: "sheddingFraction" as const, label: "Not served", color: SHEDDING },
    ...(hasReserve(problem)
      ? [{ name: "shortageFraction" as const, label: "Short of power or reserve", color: seriesColor(0) }]
      : []),
  ].map((each) => ({ ...each, points: years.map(({ year, indicators }) => [year, 100 * indicators[each.name]]) }));
  const limits = limitsOf(result)
    .filter(({ indicator, bound, over }) => bound === "max" && !over && lines.some(({ name }) => name === indicator))
    .map(({ limit }) => 100 * limit);
  const plot = {
    ...upward("Share of the demand (%)", [0, ...limits, ...lines.flatMap(({ points }) => points.map(([, y]) => y))]),
    x: yearAxis(years.length, options),
    marks: [
      ruleY(limits, { stroke: NEUTRAL, strokeWidth: 2, strokeDasharray: DASHES }),
      ...lines.map(({ points, color }) => line(points, { stroke: color, strokeWidth: 2 })),
    ],
  };
  const legend = lines.map(({ label, color }): LegendEntry => ({ label, color, shape: "line" }));
  if (limits.length) legend.push({ label: "Limit", color: NEUTRAL, shape: "dashed" });
  const description = lines
    .map(({ label, points }) => `${label}: at most ${formatShare(Math.max(...points.map(([, y]) => y)) / 100)}.`)
    .join(" ");
  return draw({ title: "Shortage in each year", description, legend, plot }, options);
}
