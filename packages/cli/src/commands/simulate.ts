import { purchasesOf } from "@mg/simulator/internal";
import { simulateFutures } from "@mg/sizing/internal";
import { describeResult } from "../describe.js";
import { UsageError } from "../errors.js";
import { deliver, openProject, projectPath, type StudyOptions } from "../study.js";

export async function runSimulate(path: string, options: StudyOptions): Promise<number> {
  const project = await openProject(path, options);
  const faults = project.problem.components.flatMap((component, index) =>
    purchasesOf(component).flatMap(({ name, size }, k) => {
      const field = `components[${index}]${k ? `.additions[${k - 1}]` : ""}.size`;
      return typeof size === "number"
        ? []
        : `${projectPath(path)}: ${field}, of ${JSON.stringify(name)}, is a range, but must be a number.`;
    }),
  );
  if (faults.length)
    throw new UsageError([...faults, "Give each size a number, or run mg size to find them."].join("\n"));
  const result = simulateFutures(project.problem);
  return deliver(project, options, {
    result,
    text: (appraisal) => describeResult(project, result, appraisal),
    design: () => result,
  });
}
