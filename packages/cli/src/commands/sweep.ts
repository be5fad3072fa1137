import { nameOf } from "@mg/simulator";
import { type Scenario, size, type SizingProblem, type SweepOptions } from "@mg/sizing";
import { spread } from "../arguments.js";
import { designLines, designTable, designWarnings } from "../design-tables.js";
import { parallelSweep } from "../parallel-sweep.js";
import { withProgress } from "../progress.js";
import { deliver, openProject, type StudyOptions } from "../study.js";
import { note } from "../terminal.js";

type Vary = SweepOptions<number | string>["vary"];

/** From half to double: the fuel price of all generators, or the load where no fuel is paid for. */
function defaultVary({ components, scenarios }: SizingProblem): Vary {
  const generators = components.filter((component) => component.type === "generator");
  const prices = [...new Set(generators.map(({ fuel }) => fuel.price))];
  const setsPrice = ({ set = {} }: Scenario): boolean => Object.keys(set).some((path) => path.endsWith("fuel.price"));
  const price = scenarios?.every(setsPrice) ? undefined : prices.find((each) => each > 0);
  const path = !price ? "load" : generators.length > 1 ? "fuel.price" : `${nameOf(generators[0])}.fuel.price`;
  const alike = price && prices.length > 1 ? ` of ${price}, for every generator alike` : "";
  note(`Varying ${path} from half to double${alike}. Choose other inputs with --vary.`);
  return { [path]: spread((price ?? 1) / 2, (price ?? 1) * 2, 7) };
}

export async function runSweep(
  path: string,
  options: StudyOptions & { readonly vary?: Vary; readonly workers?: number },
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
