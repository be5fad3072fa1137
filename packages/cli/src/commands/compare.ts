import { comparisonTable, type Table } from "@mg/report/text";
import type { Project } from "@mg/site";
import { compare, type Comparison } from "@mg/sizing";
import { tableLines } from "../columns.js";
import { designTable, designWarnings } from "../design-tables.js";
import { withProgress } from "../progress.js";
import { deliver, openProject, type StudyOptions } from "../study.js";

/** For CSV: the mix and its money, and then the columns of a sweep. */
function exactTable(project: Project, { alternatives, finance }: Comparison): Table {
  const { columns, rows } = designTable(
    project,
    alternatives.map(({ design }) => ({ values: {}, design })),
  );
  const figures = finance ? (["tariff", "equityIrr", "minDebtCover"] as const) : [];
  return {
    columns: ["components", "strategy", "outlay", ...figures, ...columns],
    rows: alternatives.map((each, index) => [
      each.components.join(" + "),
      each.strategy,
      each.outlay,
      ...figures.map((name) => each.finance?.[name] ?? null),
      ...rows[index],
    ]),
  };
}

export async function runCompare(path: string, options: StudyOptions): Promise<number> {
  const project = await openProject(path, options);
  const { problem, finance, currency } = project;
  const comparison = await withProgress("Comparing", (onProgress) =>
    compare(problem, { seed: options.seed, finance, onProgress }),
  );
  const { alternatives } = comparison;
  const [{ design, dispatch }] = alternatives;
  const added = Object.keys(design.sizes).length > problem.components.length ? ". Sizes include later additions" : "";
  // The report describes the best alternative, whose strategy need not be the project's.
  return deliver({ ...project, problem: { ...problem, dispatch } }, options, {
    result: comparison,
    text: [[`Alternatives, the best first${added}`, ...tableLines(comparisonTable(problem, comparison, currency), 1)]],
    design: () => design,
    warnings: designWarnings(alternatives.map((each) => ({ values: {}, design: each.design }))),
    table: exactTable(project, comparison),
    alternatives: { comparison },
  });
}
