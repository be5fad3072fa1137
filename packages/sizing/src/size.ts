import { solveWhole } from "./cables/solve-cables.js";
import { designOf } from "./design.js";
import { checkOptions } from "./options.js";
import type { SizingProblem } from "./problem.js";
import type { Design, SizingOptions } from "./results.js";
import { taskOf } from "./task.js";

/**
 * Finds the best sizes for a microgrid. There is nothing to tune, and the same input gives the same answer.
 * Bad input throws an `InputError`; a problem with no feasible design is a status.
 */
export function size(problem: SizingProblem, options: SizingOptions = {}): Design {
  const checked = checkOptions(options);
  const task = taskOf(problem);
  return designOf(task, solveWhole(task, checked));
}
