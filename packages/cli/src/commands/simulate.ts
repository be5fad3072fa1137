import { nameOf, simulate } from "@mg/simulator";
import { withSizes } from "@mg/sizing";
import { describeResult } from "../describe.js";
import { UsageError } from "../errors.js";
import { deliver, openProject, projectPath, type StudyOptions } from "../study.js";

export async function runSimulate(path: string, options: StudyOptions): Promise<number> {
  const project = await openProject(path, options);
  const faults = project.problem.components.flatMap((component, index) =>
    typeof component.size === "number"
      ? []
      : `${projectPath(path)}: components[${index}].size, of ${JSON.stringify(nameOf(component))}, is a range, but must be a number.`,
  );
  if (faults.length)
    throw new UsageError([...faults, "Give each size a number, or run mg size to find them."].join("\n"));
  const result = simulate(withSizes(project.problem, {}));
  return deliver(project, options, { result, text: describeResult(project, result), design: () => result });
}
