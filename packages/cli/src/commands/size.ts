import { size } from "@mg/sizing";
import { describeResult } from "../describe.js";
import { withProgress } from "../progress.js";
import { deliver, openProject, type StudyOptions } from "../study.js";

export async function runSize(path: string, options: StudyOptions): Promise<number> {
  const project = await openProject(path, options);
  const result = await withProgress("Sizing", (onProgress) =>
    size(project.problem, { seed: options.seed, onProgress }),
  );
  return deliver(project, options, { result, text: describeResult(project, result), design: () => result });
}
