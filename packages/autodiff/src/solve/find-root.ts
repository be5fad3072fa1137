import { add, div, mul, sub, sum } from "../arithmetic.js";
import { and, eq, ge, gt, le, lt, not, or } from "../comparison.js";
import { branch, select, type Widened } from "../control.js";
import { abs, hypot, max, min, sign } from "../functions.js";
import { checkCall, repeat } from "../loops.js";
import { type Condition, describe, isScalar, type Scalar } from "../scalar.js";
import { withLeaves } from "../tree.js";
import { everyEntry, flattened, isNegligible, partsOf, type System } from "./entries.js";
import { asRoot, linearized, unchecked } from "./implicit.js";
import { solveLinear } from "./linear.js";
import { limitsOf, type Solved, type SolverOptions } from "./solution.js";

/** How often a step of Newton's method may be halved. */
const MOST_HALVINGS = 30;

/** Where `findRoot` looks, and when it stops. */
export interface RootOptions extends SolverOptions {
  /** For one number: two at which the function has opposite signs. The search then stays between them, and cannot miss. */
  readonly bracket?: readonly [Scalar, Scalar];
}

/** A search: whether it goes on, whether it has converged, and its estimate. */
interface Search {
  readonly goesOn: Condition;
  readonly converged: Condition;
  readonly x: Scalar[];
}

const isFinite = (x: Scalar): Condition => lt(abs(x), Infinity);

/** One step of Newton's method, halved until it brings the residuals nearer to 0. */
function dampedStep(residual: System<Scalar>, x: Scalar[], tolerance: Scalar): Search {
  const { values, slopes } = linearized(residual, x);
  const step = unchecked(() => solveLinear(slopes, values));
  const before = hypot(...values);
  // An infinite slope would give a step of 0 anywhere.
  const isUsable = isFinite(sum([...slopes.flat(), ...step]));
  const converged = or(
    eq(before, 0),
    and(
      isUsable,
      everyEntry(step, x, (change, entry) => isNegligible(change, entry, tolerance)),
    ),
  );
  const moved = (share: Scalar): Scalar[] => x.map((entry, i) => sub(entry, mul(share, step[i])));
  return branch(
    or(converged, not(isUsable)),
    () => ({ goesOn: false, converged, x: select(isUsable, moved(1), x) }),
    () => {
      const isNoBetter = (share: Scalar): Condition => not(lt(hypot(...residual(moved(share))), before));
      const [isStuck, , share] = repeat<Scalar>("findRoot", MOST_HALVINGS, isNoBetter, 1, (last) => div(last, 2));
      return { goesOn: not(isStuck), converged: false, x: select(isStuck, x, moved(share)) };
    },
  );
}

/** A search between a point where the function is `below` 0 and one where it is `above`. */
interface Bracketed extends Search {
  readonly below: Scalar;
  readonly above: Scalar;
  readonly lastStep: Scalar;
}

function bracketOf(residual: System<Scalar>, start: Scalar, [a, b]: readonly Scalar[]): Bracketed {
  const [atA, atB] = [a, b].map((end) => residual([end])[0]);
  const [below, above] = select(lt(atA, atB), [a, b], [b, a]);
  const within = max(min(a, b), min(start, max(a, b)));
  const x = select(eq(atA, 0), a, select(eq(atB, 0), b, within));
  return { goesOn: le(mul(sign(atA), sign(atB)), 0), converged: false, x: [x], below, above, lastStep: Infinity };
}

/** Narrows the bracket. Newton's step is taken if it stays inside and is under half the last; else the middle is. */
function bracketedStep(residual: System<Scalar>, search: Bracketed, tolerance: Scalar): Bracketed {
  const [x] = search.x;
  const {
    values: [value],
    slopes: [[slope]],
  } = linearized(residual, [x]);
  const [below, above] = select(lt(value, 0), [x, search.above], [search.below, x]);
  const newton = sub(x, div(value, slope));
  const isInside = and(ge(newton, min(below, above)), le(newton, max(below, above)));
  const isGood = and(and(isInside, isFinite(slope)), lt(abs(sub(newton, x)), div(search.lastStep, 2)));
  const next = select(eq(value, 0), x, select(isGood, newton, add(div(below, 2), div(above, 2))));
  const isDefined = or(gt(value, 0), le(value, 0));
  const converged = and(isDefined, isNegligible(sub(next, x), x, tolerance));
  return { goesOn: and(isDefined, not(converged)), converged, x: [next], below, above, lastStep: abs(sub(next, x)) };
}

/**
 * Finds where `f` is 0, by Newton's method from `start`. That is a number, or arrays and records of them, and `f` returns
 * the same shape. Derivatives are those of the root, by what `f` closes over; the start and the bracket have no part in them.
 */
export function findRoot<State, Result = State>(
  f: (x: Widened<State>) => Result,
  start: State,
  options?: RootOptions,
): Solved<Widened<State | Result>>;
export function findRoot(f: (x: unknown) => unknown, start: unknown, options: RootOptions = {}): Solved<unknown> {
  checkCall("findRoot", { function: f }, options, ["tolerance", "maxTurns", "bracket"]);
  const { tolerance, maxTurns } = limitsOf("findRoot", options);
  const { bracket } = options;
  const x = partsOf("findRoot", start);
  if (!x.every(isScalar)) throw new TypeError("findRoot takes no vector. Give [...vector], or use fixedPoint.");
  if (bracket !== undefined && !(Array.isArray(bracket) && bracket.length === 2 && bracket.every(isScalar)))
    throw new TypeError(`The bracket of findRoot must be two numbers, but is ${describe(bracket)}.`);
  if (bracket && x.length !== 1) throw new TypeError(`A bracket serves for one number, but the start has ${x.length}.`);

  const residual = flattened("findRoot", f, start) as System<Scalar>;
  const run = <State extends Search>(initial: State, step: (search: State) => State): [Condition, Scalar, State] =>
    repeat("findRoot", maxTurns, ({ goesOn }) => goesOn, initial, step);
  const [, turns, { converged, x: found }] = bracket
    ? run(bracketOf(residual, x[0], bracket), (search) => bracketedStep(residual, search, tolerance))
    : run<Search>({ goesOn: true, converged: false, x }, (search) => dampedStep(residual, search.x, tolerance));
  return { value: withLeaves(start, asRoot(residual, found, converged)), converged, turns };
}
