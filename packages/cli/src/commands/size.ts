import { size } from "@mg/sizing";
import { describeResult } from "../describe.js";
import { EXIT } from "../errors.js";
import { withProgress } from "../progress.js";
import { deliver, openProject, type StudyOptions } from "../study.js";
import { complain, printJson } from "../terminal.js";

export async function runSize(path: string, options: StudyOptions): Promise<number> {
  const project = await openProject(path, options);
  const result = await withProgress("Sizing", (onProgress) =>
    size(project.problem, { seed: options.seed, onProgress }),
  );
  if (result.indicators.minVoltage === 0) {
    // Its flow has no solution, so it has no figures worth showing.
    if (options.json) printJson(result);
    complain(result.message);
    return EXIT.infeasible;
  }
  return deliver(project, options, {
    result,
    text: (appraisal) => describeResult(project, result, appraisal),
    design: () => result,
  });
}
