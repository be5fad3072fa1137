import { add, mul, sub } from "../arithmetic.js";
import { checkCondition, not } from "../comparison.js";
import type { Widened } from "../control.js";
import { min } from "../functions.js";
import { checkCall, MOST_TURNS, repeat } from "../loops.js";
import { type Condition, isScalar, type Scalar } from "../scalar.js";
import { withLeaves } from "../tree.js";
import { everyEntry, flattened, isNegligible, type Part, partsOf, type System } from "./entries.js";
import { asLimit, asSmallLimit } from "./limit.js";
import { limitsOf, type Solved, type SolverOptions } from "./solution.js";

/** Up to this many numbers, derivatives come from a linear system, which costs the same however slowly it converges. */
const MOST_DENSE = 8;

/** When `fixedPoint` stops. */
export interface FixedPointOptions<State> extends SolverOptions {
  /** A test of your own for having converged. The tolerance then serves for the derivatives alone. */
  readonly isClose?: (previous: State, next: State) => Condition;
}

/**
 * Repeats `x = update(x)` until `x` settles. It is a number or a vector, or arrays and records of them.
 * Derivatives are those of the solution, by what `update` closes over; the count of turns has no part in them, nor
 * has the start, but for an entry that `update` leaves alone.
 */
export function fixedPoint<State, Next = State>(
  update: (x: Widened<State>) => Next,
  start: State,
  options?: FixedPointOptions<Widened<State>>,
): Solved<Widened<State | Next>>;
export function fixedPoint(
  update: (x: unknown) => unknown,
  start: unknown,
  options: FixedPointOptions<unknown> = {},
): Solved<unknown> {
  checkCall("fixedPoint", { update }, options, ["tolerance", "maxTurns", "isClose"]);
  const { tolerance, maxTurns } = limitsOf("fixedPoint", options);
  const { isClose } = options;
  if (isClose !== undefined) checkCall("fixedPoint", { isClose }, {}, []);
  const first = partsOf("fixedPoint", start);
  const next = flattened("fixedPoint", update, start);

  function turn([, x]: [Condition, Part[]]): [Condition, Part[]] {
    const after = next(x);
    const hasSettled = isClose
      ? isClose(withLeaves(start, x), withLeaves(start, after))
      : everyEntry(x, after, (a, b) => isNegligible(sub(b, a), a, tolerance));
    checkCondition("isClose of fixedPoint", hasSettled);
    return [not(hasSettled), after];
  }

  const [goesOn, turns, [, found]] = repeat("fixedPoint", maxTurns, ([moves]) => moves, [true, first], turn);
  const converged = not(goesOn);
  // After a warm start the value may need one turn, and its derivatives many.
  const limits = { tolerance, maxTurns: min(add(1000, mul(4, maxTurns)), MOST_TURNS) };
  const parts =
    found.length <= MOST_DENSE && found.every(isScalar)
      ? asSmallLimit(next as System<Scalar>, { start: first as Scalar[], found, converged })
      : asLimit(next, { start: first, found, converged }, limits);
  return { value: withLeaves(start, parts), converged, turns };
}
