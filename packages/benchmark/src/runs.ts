/** What an optimiser gives back. Anything else that it returns is kept. */
export interface Outcome {
  /** The value minimised, where the run stopped. */
  readonly objective: number;
  /** How far the constraints are from being met; 0 by default. */
  readonly violation?: number;
  /** Why the run stopped, in the optimiser's words. It is counted, and never a reason to reject. */
  readonly status?: string;
  /** For a run on a relaxed model: the exact model's objective at the same point. */
  readonly exactObjective?: number;
}

/** One optimisation: its outcome, or the message of the error that it threw. */
export type Run<Result extends Outcome = Outcome> =
  | { readonly start?: readonly number[]; readonly outcome: Result; readonly error?: undefined }
  | { readonly start?: readonly number[]; readonly outcome?: undefined; readonly error: string };

/** Optimises from each start in turn. A run that throws is recorded with its message, and the others go on. */
export function runFromStarts<Result extends Outcome>(
  optimize: (start: number[], index: number) => Result,
  starts: readonly (readonly number[])[],
): Run<Result>[] {
  return starts.map((start, index) => {
    try {
      const outcome = optimize([...start], index);
      if (typeof outcome?.objective === "number") return { start, outcome };
      return { start, error: "The optimiser must return { objective: number }, synchronously." };
    } catch (error) {
      return { start, error: error instanceof Error ? error.message : String(error) };
    }
  });
}

/** Whether a run threw, or ended on NaN or Infinity. */
export function hasFailed({ outcome }: Run): boolean {
  if (!outcome) return true;
  const { objective, violation = 0, exactObjective = 0 } = outcome;
  return ![objective, violation, exactObjective].every(Number.isFinite);
}

/** Whether a run ended on finite values, with a violation of at most `tolerance` (1e-6 by default). */
export function isAccepted<Result extends Outcome>(
  run: Run<Result>,
  { tolerance = 1e-6 }: { readonly tolerance?: number } = {},
): run is Run<Result> & { readonly outcome: Result } {
  if (!(tolerance >= 0)) throw new RangeError(`tolerance is ${tolerance}; it must be at least 0.`);
  return !hasFailed(run) && (run.outcome?.violation ?? 0) <= tolerance;
}
