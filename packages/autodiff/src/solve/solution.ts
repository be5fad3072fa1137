// What the two solvers take and give.
import { and, ge, lt } from "../comparison.js";
import { assert } from "../control.js";
import { type Condition, isScalar, notScalar, type Scalar, toNumber } from "../scalar.js";

/** When a solver stops. */
export interface SolverOptions {
  /** It has converged once no entry `x` changes by more than this times `1 + |x|`. Default: 1e-12. */
  readonly tolerance?: Scalar;
  /** The most turns that it may take. Default: 1,000. */
  readonly maxTurns?: Scalar;
}

/** What a solver found. */
export interface Solved<T> {
  /** The solution; or the last estimate, whose derivatives are NaN, if it has not converged. */
  readonly value: T;
  readonly converged: Condition;
  readonly turns: Scalar;
}

export function limitsOf(
  place: string,
  { tolerance = 1e-12, maxTurns = 1000 }: SolverOptions,
): Required<SolverOptions> {
  if (!isScalar(tolerance)) throw notScalar(`The tolerance of ${place}`, tolerance);
  const isValid = and(ge(tolerance, 0), lt(tolerance, 1));
  const problem = (): string =>
    `The tolerance of ${place} must be at least 0 and below 1, but is ${toNumber(tolerance)}.`;
  if (isValid === false) throw new RangeError(problem());
  assert(isValid, problem);
  return { tolerance, maxTurns };
}
