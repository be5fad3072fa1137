// A row for each design of a front or a sweep.
import { formatIndicator, formatNumber, type Table } from "@mg/report/text";
import { indicatorInfo, type IndicatorName, kindOf, nameOf, type Warning } from "@mg/simulator";
import { purchasesOf } from "@mg/simulator/internal";
import type { Project } from "@mg/site";
import type { SweepPoint as Point } from "@mg/sizing";
import { columns } from "./columns.js";
import { hasAdditions } from "./describe-plant.js";

type SweepPoint = Point<number | string>;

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
      ...project.problem.components.map((component) =>
        formatNumber(purchasesOf(component).reduce((sum, { name }) => sum + design.sizes[name], 0)),
      ),
    ];
    const shown = design.status === "infeasible" ? figures.map((_, i) => (i ? "-" : "infeasible")) : figures;
    return [
      ...paths.map((path) => (typeof values[path] === "number" ? formatNumber(values[path], 6) : values[path])),
      ...shown,
    ];
  });
  const headings = [...paths, ...names.map((name) => indicatorInfo[name].label), ...sizeHeadings(project)];
  return [...columns([headings, ...rows], 0), ...(hasAdditions(project) ? ["  Sizes include later additions."] : [])];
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

/** For CSV: the inputs, the status, the sizes, every indicator and the additions, in full. */
export function designTable(project: Project, points: readonly SweepPoint[]): Table {
  const paths = Object.keys(points[0]?.values ?? {});
  const names = Object.keys(indicatorInfo) as IndicatorName[];
  const additions = project.problem.components.flatMap((component) =>
    purchasesOf(component)
      .slice(1)
      .map(({ name }) => ({ name, unit: kindOf(component).sizeUnit })),
  );
  return {
    columns: [
      ...paths,
      "status",
      ...sizeHeadings(project),
      ...names.map((name) => `${name} (${indicatorInfo[name].unit})`),
      ...additions.map(({ name, unit }) => `${name} (${unit})`),
    ],
    rows: points.map(({ values, design }) => [
      ...paths.map((path) => values[path]),
      design.status,
      ...project.problem.components.map((component) => design.sizes[nameOf(component)]),
      ...names.map((name) => design.indicators[name]),
      ...additions.map(({ name }) => design.sizes[name]),
    ]),
  };
}
