// A row for each design of a front or a sweep.
import { formatIndicator, formatNumber, type Table } from "@mg/report/text";
import { indicatorInfo, type IndicatorName, kindOf, nameOf, type Warning } from "@mg/simulator";
import type { Project } from "@mg/site";
import type { SweepPoint } from "@mg/sizing";
import { columns } from "./columns.js";

const sizeHeadings = ({ problem }: Project): string[] =>
  problem.components.map((component) => `${nameOf(component)} (${kindOf(component).sizeUnit})`);

/** For the terminal: the inputs, the given indicators and the usual ones, and the sizes. */
export function designLines(
  project: Project,
  points: readonly SweepPoint[],
  first: readonly IndicatorName[],
): string[] {
  if (!points.length) return [];
  const paths = Object.keys(points[0].values);
  const names = [...new Set<IndicatorName>([...first, "npc", "renewableFraction"])];
  const rows = points.map(({ values, design }) => {
    const figures = [
      ...names.map((name) => formatIndicator(name, design.indicators[name], project.currency)),
      ...project.problem.components.map((component) => formatNumber(design.sizes[nameOf(component)])),
    ];
    const shown = design.status === "infeasible" ? figures.map((_, i) => (i ? "-" : "infeasible")) : figures;
    return [...paths.map((path) => formatNumber(values[path], 6)), ...shown];
  });
  return columns([[...paths, ...names.map((name) => indicatorInfo[name].label), ...sizeHeadings(project)], ...rows], 0);
}

/** One warning of each kind that the feasible designs have, with the rows that it concerns. */
export function designWarnings(points: readonly SweepPoint[]): Warning[] {
  const kinds = new Map<string, { message: string; rows: Set<number> }>();
  points.forEach(({ design }, index) => {
    for (const { code, message } of design.status === "infeasible" ? [] : design.warnings) {
      if (!kinds.has(code)) kinds.set(code, { message, rows: new Set() });
      kinds.get(code)!.rows.add(index + 1);
    }
  });
  return [...kinds].map(([code, { message, rows }]) => {
    const [first, ...others] = rows;
    const more = others.length ? ` Warnings of this kind concern ${rows.size} designs; --json lists them.` : "";
    return { code, message: `Design ${first}: ${message}${more}` };
  });
}

/** For CSV: the inputs, the status, the sizes and every indicator, in full. */
export function designTable(project: Project, points: readonly SweepPoint[]): Table {
  const paths = Object.keys(points[0]?.values ?? {});
  const names = Object.keys(indicatorInfo) as IndicatorName[];
  return {
    columns: [
      ...paths,
      "status",
      ...sizeHeadings(project),
      ...names.map((name) => `${name} (${indicatorInfo[name].unit})`),
    ],
    rows: points.map(({ values, design }) => [
      ...paths.map((path) => values[path]),
      design.status,
      ...project.problem.components.map((component) => design.sizes[nameOf(component)]),
      ...names.map((name) => design.indicators[name]),
    ]),
  };
}
