import { InputError } from "@mg/simulator";
import { checkInput, numberList } from "@mg/simulator/internal";
import { z } from "zod";
import { checkProblem, withValues } from "./futures.js";
import { checkOptions } from "./options.js";
import type { SizingProblem } from "./problem.js";
import { partOf } from "./progress.js";
import type { Sweep, SweepOptions, SweepPoint } from "./results.js";
import { size } from "./size.js";

const MOST_POINTS = 100_000;

type Value = number | string;

const isChoices = (values: unknown): boolean =>
  Array.isArray(values) && values.length > 0 && values.every((value) => typeof value === "string");

/** Choices are checked with the rest of the problem, by the field that they are given to. */
const varySchema = (): z.ZodType =>
  z.record(
    z.string(),
    z.preprocess((values) => (isChoices(values) ? [0] : values), numberList("", {})),
  );

/** Every combination of a sweep's values, in its order. A sweep of one of them gives exactly that point. */
export function sweepGrid<V extends Value>(vary: SweepOptions<V>["vary"]): Record<string, V>[] {
  checkInput(z.object({ vary: varySchema() }), { vary });
  const inputs = Object.entries(vary);
  const count = inputs.length && inputs.reduce((product, [, values]) => product * values.length, 1);
  if (count < 1 || count > MOST_POINTS) {
    throw new InputError([
      { path: ["vary"], message: `vary makes ${count} points, but must make from 1 to ${MOST_POINTS}.` },
    ]);
  }
  return inputs.reduce<Record<string, V>[]>(
    (points, [path, values]) => points.flatMap((point) => Array.from(values, (value) => ({ ...point, [path]: value }))),
    [{}],
  );
}

/** The best design again for each of a list or grid of values of any inputs. All are checked before any is sized. */
export function sweep(problem: SizingProblem, options: SweepOptions): Sweep;
/** The same, where some inputs are choices, such as `"dispatch.strategy"`. */
export function sweep(problem: SizingProblem, options: SweepOptions<number | string>): Sweep<number | string>;
// `Parameters` and `ReturnType` read the last form, so that of numbers comes again.
export function sweep(problem: SizingProblem, options: SweepOptions): Sweep;
export function sweep(problem: SizingProblem, options: SweepOptions<Value>): Sweep<Value> {
  const { seed, onProgress } = checkOptions(options, { vary: varySchema() });
  checkProblem(problem);
  const grid = sweepGrid(options.vary);
  for (const values of grid) checkProblem(withValues(problem, values));

  const points: SweepPoint<Value>[] = [];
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
