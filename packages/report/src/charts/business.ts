import type { BusinessCase } from "@mg/simulator";
import { dot, line, rectY, ruleY } from "@observablehq/plot";
import { NEUTRAL, seriesColor } from "../colors.js";
import { formatNumber, moneyUnit, unitOf } from "../format.js";
import { across, upward } from "./axes.js";
import type { LegendEntry } from "./legend.js";
import { type Line, lineChart } from "./lines.js";
import { draw, type MoneyChartOptions, widthOf } from "./svg.js";

/** The tariff against the grant, at one return, with the project's own marked, as SVG text. */
export function grantChart({ byGrant, terms }: BusinessCase, options: MoneyChartOptions = {}): string {
  const lineOf = (label: string, points: typeof byGrant.points): Line => {
    const found = points.filter(({ tariff }) => tariff !== null);
    return { label, x: found.map(({ grant }) => 100 * grant), y: found.map(({ tariff }) => tariff!) };
  };
  const own = byGrant.points.filter(({ grant }) => grant === (terms.grant ?? 0));
  const lines = [lineOf("Tariff needed", byGrant.points), { ...lineOf("At this project's grant", own), dots: true }];
  const labels = { xLabel: "Grant (% of the outlay)", yLabel: `Tariff (${unitOf("coe", options.currency)})` };
  return lineChart(lines, { title: "Tariff against grant", ...options, ...labels });
}

/** What the owner pays in or receives in each year, and its running total, as SVG text. */
export function equityChart({ accounts }: BusinessCase, options: MoneyChartOptions = {}): string {
  let sum = 0;
  const years = accounts.map(({ year, equityCashFlow: amount }) => ({ year, amount, total: (sum += amount) }));
  const [received, paid] = [seriesColor(0), seriesColor(1)];
  const amounts = [0, ...years.flatMap(({ amount, total }) => [amount, total])];
  const plot = {
    ...upward(`To the owner (${moneyUnit(options.currency)})`, amounts),
    x: {
      ...across("Year of the project", [-0.5, years.length - 0.5], widthOf(options)),
      nice: false,
      tickFormat: (year: number) => (Number.isInteger(year) ? String(year) : ""),
    },
    marks: [
      rectY(years, {
        x1: ({ year }) => year - 0.4,
        x2: ({ year }) => year + 0.4,
        y: "amount",
        fill: ({ amount }) => (amount < 0 ? paid : received),
      }),
      ruleY([0]),
      line(years, { x: "year", y: "total", stroke: NEUTRAL, strokeWidth: 2 }),
      dot(years, { x: "year", y: "total", fill: NEUTRAL, r: 2 }),
    ],
  };
  const legend: LegendEntry[] = [
    { label: "Received", color: received },
    { label: "Paid in", color: paid },
    { label: "Running total", color: NEUTRAL, shape: "line" },
  ];
  const description = years.map(({ year, amount }) => `Year ${year}: ${formatNumber(amount)}.`).join(" ");
  return draw({ title: "The owner's cash flow", description, legend, plot }, options);
}
