import type { Appraisal, CashFlowEntry, Simulation } from "@mg/simulator";
import type { Sensitivity } from "@mg/sizing";
import { barX, dot, rectY, ruleX, ruleY, text } from "@observablehq/plot";
import { NEUTRAL, seriesColor } from "../colors.js";
import { capitalized, formatMoney, formatNumber, moneyUnit } from "../format.js";
import { across, rows, upward } from "./axes.js";
import type { LegendEntry } from "./legend.js";
import { lineChart } from "./lines.js";
import { draw, type MoneyChartOptions, widthOf } from "./svg.js";

// One ramp from dark to light, so that a kind of cost is never taken for a component.
export const COST_KINDS = [
  { kind: "investment", label: "Investment", color: "#5565c0", sign: 1 },
  { kind: "replacement", label: "Replacement", color: "#8f9be0", sign: 1 },
  { kind: "om", label: "Operation and maintenance", color: "#d9cba3", sign: 1 },
  { kind: "fuel", label: "Fuel", color: "#96703a", sign: 1 },
  { kind: "salvage", label: "Salvage", color: "#a3a3a3", sign: -1 },
] as const;

type Amounts = Record<(typeof COST_KINDS)[number]["kind"], number>;

/** Each component's costs, and the project's fixed and yearly costs if it has them. */
export function costRows({ costs, totals }: Pick<Simulation, "costs" | "totals">): [string, Simulation["totals"]][] {
  const entries = Object.entries(costs);
  const [investment, om] = (["investment", "om"] as const).map((kind) => {
    const rest = entries.reduce((left, [, own]) => left - own[kind], totals[kind]);
    return rest > 1e-9 * totals[kind] ? rest : 0;
  });
  const none = { investment: 0, replacement: 0, om: 0, fuel: 0, salvage: 0 };
  if (investment) entries.push(["Fixed cost", { ...none, investment, total: investment }]);
  if (om) entries.push(["Yearly cost", { ...none, om, total: om }]);
  return entries;
}

/** Each place's amounts as segments, piled up on either side of 0. */
function segments(places: readonly Amounts[]): { place: number; from: number; to: number; color: string }[] {
  return places.flatMap((amounts, place) => {
    const levels = [0, 0];
    return COST_KINDS.filter(({ kind }) => amounts[kind] !== 0).map(({ kind, color, sign }) => {
      const amount = sign * amounts[kind];
      const side = amount < 0 ? 0 : 1;
      const from = levels[side];
      levels[side] += amount;
      return { place, from, to: levels[side], color };
    });
  });
}

const kindsIn = (places: readonly Amounts[]): LegendEntry[] =>
  COST_KINDS.filter(({ kind }) => places.some((amounts) => amounts[kind] !== 0));

/** Present costs by component and kind, as SVG text. Salvage is below zero. */
export function costChart(result: Pick<Simulation, "costs" | "totals">, options: MoneyChartOptions = {}): string {
  const width = widthOf(options);
  const entries = costRows(result);
  const amounts = entries.map(([, costs]) => costs);
  const names = entries.map(([name]) => name);
  const bars = segments(amounts);
  const layout = rows(names, width, 34);
  const label = `Present cost (${moneyUnit(options.currency)})`;
  const plot = {
    ...layout,
    x: { ...across(label, [0, ...bars.map(({ to }) => to)], width - layout.marginLeft), nice: false, grid: true },
    marks: [
      barX(bars, { y: "place", x1: "from", x2: "to", fill: "color" }),
      ruleX([0]),
      dot(amounts, { x: "total", y: (_, row) => row, fill: "currentColor", r: 4 }),
    ],
  };
  const legend: LegendEntry[] = [...kindsIn(amounts), { label: "Net", color: "currentColor", shape: "dot" }];
  const description = entries.map(([name, { total }]) => `${name}: ${formatMoney(total, options.currency)}.`).join(" ");
  return draw({ title: "Present cost by component and kind", description, legend, plot }, options);
}

/** What is paid in each year by kind, undiscounted, as SVG text. */
export function cashFlowChart({ cashFlow }: Pick<Appraisal, "cashFlow">, options: MoneyChartOptions = {}): string {
  const bars = segments(cashFlow);
  const plot = {
    ...upward(`Paid in the year (${moneyUnit(options.currency)})`, [0, ...bars.map(({ to }) => to)]),
    x: {
      ...across("Year of the project", [-0.5, cashFlow.length - 0.5], widthOf(options)),
      nice: false,
      tickFormat: (year: number) => (Number.isInteger(year) ? String(year) : ""),
    },
    marks: [
      rectY(bars, { x1: (bar) => bar.place - 0.4, x2: (bar) => bar.place + 0.4, y1: "from", y2: "to", fill: "color" }),
      ruleY([0]),
    ],
  };
  const description = cashFlow.map(({ year, amount }) => `Year ${year}: ${formatNumber(amount)}.`).join(" ");
  return draw({ title: "Cash flow by year", description, legend: kindsIn(cashFlow), plot }, options);
}

/** All that has been paid by each year, undiscounted, beside the baseline, as SVG text. The lines cross at payback. */
export function paybackChart({ cashFlow, baseline }: Appraisal, options: MoneyChartOptions = {}): string {
  const cumulative = (entries: readonly CashFlowEntry[]): { x: number[]; y: number[] } => {
    let paid = 0;
    return { x: entries.map(({ year }) => year), y: entries.map(({ amount }) => (paid += amount)) };
  };
  const lines = [{ label: "This design", ...cumulative(cashFlow), color: seriesColor(0), dashed: false }];
  if (baseline) {
    const label = capitalized(baseline.name ?? `${Object.keys(baseline.sizes).join(" and ")} alone`);
    lines.push({ label, ...cumulative(baseline.cashFlow), color: NEUTRAL, dashed: true });
  }
  const yLabel = `Paid so far (${moneyUnit(options.currency)})`;
  return lineChart(lines, { title: "Cumulative cost", ...options, xLabel: "Year of the project", yLabel });
}

/** How far the net present cost moves when an input rises by 10%, to first order, as SVG text: the ten largest. */
export function sensitivityChart({ inputs }: Pick<Sensitivity, "inputs">, options: MoneyChartOptions = {}): string {
  const width = widthOf(options);
  const bars = inputs
    .filter(({ elasticity }) => elasticity !== 0)
    .toSorted((a, b) => Math.abs(b.elasticity) - Math.abs(a.elasticity))
    .slice(0, 10)
    .map(({ label, elasticity }, row) => ({ label, row, change: 10 * elasticity }));
  const labels = bars.map(({ label }) => label);
  const layout = rows(labels, width, 24);
  const signed = ({ change }: { change: number }): string =>
    Math.abs(change) < 0.005 ? "≈ 0%" : `${change > 0 ? "+" : ""}${change.toFixed(2)}%`;
  const axis = across("Change in cost (%)", [0, ...bars.map(({ change }) => change)], width - layout.marginLeft - 60);
  const plot = {
    ...layout,
    marginRight: 56,
    x: { ...axis, nice: false, grid: true },
    marks: [
      barX(bars, { y: "row", x: "change", fill: ({ change }) => seriesColor(change > 0 ? 1 : 0) }),
      ruleX([0]),
      text(bars, { y: "row", x: ({ change }) => Math.max(0, change), text: signed, textAnchor: "start", dx: 5 }),
    ],
  };
  const title = "Change in net present cost when an input rises by 10%";
  return draw({ title, description: bars.map((bar) => `${bar.label}: ${signed(bar)}.`).join(" "), plot }, options);
}
