import { nameOf } from "@mg/simulator";
import { size, type SizingProblem, type SweepOptions } from "@mg/sizing";
import { spread } from "../arguments.js";
import { designLines, designTable, designWarnings } from "../design-tables.js";
import { parallelSweep } from "../parallel-sweep.js";
import { withProgress } from "../progress.js";
import { deliver, openProject, type StudyOptions } from "../study.js";
import { note } from "../terminal.js";

/** From half to double: the first generator's fuel price, or the load where no fuel is paid for. */
function defaultVary({ components }: SizingProblem): SweepOptions["vary"] {
  const generator = components.find((component) => component.type === "generator");
  const [path, value] = generator?.fuel.price ? [`${nameOf(generator)}.fuel.price`, generator.fuel.price] : ["load", 1];
  note(`Varying ${path} from half to double. Choose other inputs with --vary.`);
  return { [path]: spread(value / 2, value * 2, 7) };
}

export async function runSweep(
  path: string,
  options: StudyOptions & { readonly vary?: SweepOptions["vary"]; readonly workers?: number },
): Promise<number> {
  const project = await openProject(path, options);
  const { problem } = project;
  const { vary = defaultVary(problem), seed, workers } = options;
  const sweep = await withProgress("Sweeping", (onProgress) =>
    parallelSweep(problem, { vary, seed, workers, onProgress }),
  );
  const { objective } = sweep.points[0].design;
  return deliver(project, options, {
    result: sweep,
    text: [["Best designs found", ...designLines(project, sweep.points, [objective.indicator])]],
    design: () => size(problem, { seed }),
    warnings: designWarnings(sweep.points),
    table: designTable(project, sweep.points),
    alternatives: { sweep },
  });
}
