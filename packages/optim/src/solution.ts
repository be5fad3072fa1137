import { checkFunction, checkKeys } from "./checks.js";

/**
 * Why a run ended.
 *
 * - `converged`: `x` is feasible and the solver's stopping test holds there.
 * - `stalled`: no further progress was possible, but `x` could not be confirmed as a minimum.
 * - `infeasible`: the search for a point that meets the constraints ended without one.
 * - `unbounded`: the objective kept falling until it, or a variable, was beyond all measure.
 * - `non-finite`: the model gave NaN or Infinity where the solver had no way round it.
 * - `evaluation-limit`, `iteration-limit`: a budget ran out. See `violation` for whether `x` is feasible.
 * - `cancelled`: `onProgress` returned false.
 */
export type Status =
  | "converged"
  | "stalled"
  | "infeasible"
  | "unbounded"
  | "non-finite"
  | "evaluation-limit"
  | "iteration-limit"
  | "cancelled";

/** The state of a run after an iteration. */
export interface Progress {
  /** The best point so far. */
  readonly x: readonly number[];
  /** The objective at `x`, with no penalty. */
  readonly objective: number;
  /** The largest constraint violation at `x`, in the constraints' own units; 0 when all hold. */
  readonly violation: number;
  /** Points evaluated so far, those for finite differences included. */
  readonly evaluations: number;
  /** Iterations, or generations, completed so far. */
  readonly iterations: number;
}

/** What every optimiser returns, whatever the status. */
export interface Solution extends Progress {
  /** Why the run ended. */
  readonly status: Status;
  /** The status as a sentence, with a remedy where there is one. */
  readonly message: string;
  /** The objective at the best point after each iteration. It can rise while that point moves towards feasibility. */
  readonly history: readonly number[];
}

/** The options that every optimiser takes. */
export interface RunOptions {
  /** The most points to evaluate; never exceeded. */
  readonly maxEvaluations?: number;
  /** Called after each iteration. Return false to end the run with the status `cancelled`. */
  readonly onProgress?: (progress: Progress) => unknown;
}

export const messages: Readonly<Record<Status, string>> = {
  converged: "The stopping tolerances were met.",
  stalled:
    "No step makes further progress, but x is not confirmed as a minimum. " +
    "The model may have a kink, a jump or noise here, its derivatives may be wrong, or a tolerance may be finer than its rounding.",
  infeasible:
    "No point was found that meets the constraints; x is the nearest to it. " +
    "Loosen the constraints or the bounds, or start elsewhere.",
  unbounded: "The objective keeps falling with no end in sight. Check for a missing bound or constraint.",
  "non-finite": "The model gave NaN or Infinity. Check the start, and whether the bounds allow a division by zero.",
  "evaluation-limit": "The budget of evaluations ran out. Raise maxEvaluations to go further.",
  "iteration-limit": "The budget of iterations ran out. Raise maxIterations to go further.",
  cancelled: "onProgress cancelled the run.",
};

/** Refuses options other than `own` and those of {@link RunOptions}. */
export function checkOptions(options: RunOptions, own: readonly string[]): void {
  checkKeys("options", options, [...own, "maxEvaluations", "onProgress"]);
  checkFunction("options.onProgress", options.onProgress);
}
