import { InputError } from "@mg/simulator";
import { checkInput, numberList } from "@mg/simulator/internal";
import { z } from "zod";
import { changed, keysOf } from "./inputs.js";
import { checkOptions } from "./options.js";
import type { SizingProblem } from "./problem.js";
import { partOf } from "./progress.js";
import type { Sweep, SweepOptions, SweepPoint } from "./results.js";
import { size } from "./size.js";
import { checkProblem } from "./task.js";

const MOST_POINTS = 100_000;

const varySchema = (): z.ZodType => z.record(z.string(), numberList("", {}));

/** Every combination of a sweep's values, in its order. A sweep of one of them gives exactly that point. */
export function sweepGrid(vary: SweepOptions["vary"]): Record<string, number>[] {
  checkInput(z.object({ vary: varySchema() }), { vary });
  const inputs = Object.entries(vary);
  const count = inputs.length && inputs.reduce((product, [, values]) => product * values.length, 1);
  if (count < 1 || count > MOST_POINTS) {
    throw new InputError([
      { path: ["vary"], message: `vary makes ${count} points, but must make from 1 to ${MOST_POINTS}.` },
    ]);
  }
  return inputs.reduce<Record<string, number>[]>(
    (points, [path, values]) => points.flatMap((point) => Array.from(values, (value) => ({ ...point, [path]: value }))),
    [{}],
  );
}

function withValues(problem: SizingProblem, values: Record<string, number>): SizingProblem {
  const set = (value: number) => (old: unknown) =>
    typeof old === "object" && old !== null && "length" in old
      ? Float64Array.from(old as ArrayLike<number>, (entry) => entry * value)
      : value;
  return Object.entries(values).reduce(
    (copy, [path, value]) => changed(copy, keysOf(problem, path), set(value)),
    problem,
  );
}

/** The best design again for each of a list or grid of values of any inputs. All are checked before any is sized. */
export function sweep(problem: SizingProblem, options: SweepOptions): Sweep {
  const { vary, seed, onProgress } = checkOptions(options, { vary: varySchema() });
  checkProblem(problem);
  const grid = sweepGrid(vary);
  for (const values of grid) checkProblem(withValues(problem, values));

  const points: SweepPoint[] = [];
  for (const values of grid) {
    const design = size(withValues(problem, values), {
      seed,
      onProgress: partOf(onProgress, points.length, grid.length),
    });
    if (design.status === "cancelled")
      return { status: "cancelled", message: `Cancelled after ${points.length} of ${grid.length} points.`, points };
    points.push({ values, design });
  }
  const feasible = points.filter(({ design }) => design.status === "converged").length;
  return {
    status: feasible ? "converged" : "infeasible",
    message: `${feasible} of ${points.length} points have a feasible design.`,
    points,
  };
}
