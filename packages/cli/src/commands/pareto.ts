import { indicatorInfo, type IndicatorName } from "@mg/simulator";
import { suggestion } from "@mg/simulator/internal";
import { pareto, type ParetoOptions, size, type SizingProblem } from "@mg/sizing";
import { designLines, designTable, designWarnings } from "../design-tables.js";
import { UsageError } from "../errors.js";
import { withProgress } from "../progress.js";
import { deliver, openProject, type StudyOptions } from "../study.js";
import { note } from "../terminal.js";

function checkIndicator(name: string): void {
  const names = Object.keys(indicatorInfo);
  if (names.includes(name)) return;
  throw new UsageError(
    `--against is ${JSON.stringify(name)}, but must be one of ${names.join(", ")}.${suggestion(name, names)}`,
  );
}

function defaultIndicator({ minimize, maximize }: SizingProblem): IndicatorName {
  const name = (minimize ?? maximize) === "renewableFraction" ? "npc" : "renewableFraction";
  note(`Trading against the ${indicatorInfo[name].label.toLowerCase()}. Choose another indicator with --against.`);
  return name;
}

export async function runPareto(path: string, options: StudyOptions & Partial<ParetoOptions>): Promise<number> {
  if (options.against !== undefined) checkIndicator(options.against);
  const project = await openProject(path, options);
  const { problem } = project;
  const { against = defaultIndicator(problem), points, from, to, seed } = options;
  const front = await withProgress("Tracing the front", (onProgress) =>
    pareto(problem, { against, points, from, to, seed, onProgress }),
  );
  const rows = front.points.map((design) => ({ values: {}, design }));
  const heading = rows.length ? "Best designs found" : "No feasible design";
  return deliver(project, options, {
    result: front,
    text: [[heading, ...designLines(project, rows, [against, front.objective.indicator])]],
    design: () => size(problem, { seed }),
    warnings: designWarnings(rows),
    table: designTable(project, rows),
    alternatives: { front },
  });
}
