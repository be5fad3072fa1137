// The plant, its years and its futures, for the terminal.
import {
  converterTable,
  formatIndicator,
  formatNumber,
  generatorTable,
  purchaseTable,
  scenarioTable,
  type Table,
  yearTable,
} from "@mg/report/text";
import { type Appraisal, kindOf } from "@mg/simulator";
import { purchasesOf } from "@mg/simulator/internal";
import type { Project } from "@mg/site";
import { columns, tableLines } from "./columns.js";
import type { Result } from "./operate.js";
import type { Paragraph } from "./terminal.js";

export const hasAdditions = ({ problem }: Project): boolean =>
  problem.components.some(({ additions }) => additions?.length);

/** The sizes found that the tables round: in full and without separators, so that they can be typed into the project. */
export function describeExactSizes({ problem }: Project, result: Result): Paragraph[] {
  if (!("sizes" in result)) return [];
  const rows = problem.components.flatMap((component) =>
    purchasesOf(component)
      .map(({ name }) => [name, result.sizes[name]] as const)
      .filter(([, size]) => formatNumber(size) !== formatNumber(size, 17))
      .map(([name, size]) => [name, `${size} ${kindOf(component).sizeUnit}`]),
  );
  return rows.length ? [["Exact sizes", ...columns(rows, 2)]] : [];
}

const paragraph = (heading: string, table: Table): Paragraph[] =>
  table.rows.length ? [[heading, ...tableLines(table, 1)]] : [];

export function describePurchases(
  { problem, currency }: Project,
  result: Result,
  { cashFlow }: Appraisal,
): Paragraph[] {
  return paragraph("Purchases", purchaseTable(problem, result, { cashFlow, currency }));
}

/** The limits that bind are words, which go under the table to keep it narrow. */
function describeScenarios({ columns: headings, rows }: Table): Paragraph[] {
  const end = headings.at(-1) === "Binds" ? -1 : undefined;
  const binding = rows.flatMap((row) => (end && row.at(-1) ? [[`Binds in ${row[0]}:`, String(row.at(-1))]] : []));
  const figures = { columns: headings.slice(0, end), rows: rows.map((row) => row.slice(0, end)) };
  const heading = "Scenarios. The figures above are their weighted means";
  return paragraph(heading, figures).map((lines) => [...lines, ...columns(binding, 2)]);
}

export function describePlant({ problem, currency }: Project, result: Result): Paragraph[] {
  const means = result.years ? ", in the mean year" : "";
  return [
    ...paragraph(`Generators${means}`, generatorTable(problem, result)),
    ...paragraph(`Converters${means}`, converterTable(problem, result)),
    ...paragraph("Year by year", yearTable(problem, result)),
    ...describeScenarios(scenarioTable(result, currency)),
  ];
}

/** What the design saves against a baseline that the project owns or states. */
export function describeBaseline({ baseline, saving, payback }: Appraisal, currency?: string): Paragraph[] {
  if (!baseline?.name) return [];
  const money = (amount: number): string => formatIndicator("npc", Math.round(amount), currency);
  const rows = [
    ["Its net present cost", money(baseline.indicators.npc)],
    [Math.round(saving!) < 0 ? "The design costs more by" : "The design saves", money(Math.abs(saving!))],
    ...(payback === 0 ? [] : [["Payback", payback === null ? "not within the project's life" : `in year ${payback}`]]),
  ];
  return [[`Against ${baseline.name}`, ...columns(rows, 2)]];
}
