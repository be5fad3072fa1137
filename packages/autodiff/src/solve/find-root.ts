import { add, div, mul, neg, sub, sum } from "../arithmetic.js";
import { and, eq, ge, gt, le, lt, not, or } from "../comparison.js";
import { branch, select, type Widened } from "../control.js";
import { abs, hypot, max, min, sign } from "../functions.js";
import { checkCall, repeat } from "../loops.js";
import { type Condition, describe, isScalar, type Scalar } from "../scalar.js";
import { withLeaves } from "../tree.js";
import { everyEntry, flattened, isNegligible, partsOf, scaleOf, type System } from "./entries.js";
import { asRoot, linearized, order, slopesAt, unchecked } from "./implicit.js";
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
  const moved = (share: Scalar): Scalar[] => x.map((entry, i) => sub(entry, mul(share, step[i])));
  const sizeAt = (share: Scalar): Scalar => hypot(...residual(moved(share)));
  const isShort = and(
    isUsable,
    everyEntry(step, x, (change, entry) => isNegligible(change, entry, tolerance)),
  );
  // Where the function is very steep, as a logarithm is near 0, a short step gains little. Near a root it gains most of
  // what is left, or is lost in rounding.
  const isNearRoot = (): Condition => {
    const after = sizeAt(1);
    return not(and(gt(after, div(before, 2)), lt(after, before)));
  };
  const converged = or(
    eq(before, 0),
    branch(isShort, isNearRoot, () => false),
  );
  return branch(
    or(converged, not(isUsable)),
    () => ({ goesOn: false, converged, x: select(isUsable, moved(1), x) }),
    () => {
      const isNoBetter = (share: Scalar): Condition => not(lt(sizeAt(share), before));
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
  /** A value of the function that counts as 0, being far below those at both ends. */
  readonly noise: Scalar;
}

function bracketOf(residual: System<Scalar>, start: Scalar, [a, b]: readonly Scalar[]): Bracketed {
  const [atA, atB] = [a, b].map((end) => residual([end])[0]);
  const [below, above] = select(lt(atA, atB), [a, b], [b, a]);
  const within = max(min(a, b), min(start, max(a, b)));
  const x = select(eq(atA, 0), a, select(eq(atB, 0), b, within));
  const goesOn = le(mul(sign(atA), sign(atB)), 0);
  const noise = mul(1e-9, min(...[atA, atB].map((end) => select(isFinite(end), abs(end), 1))));
  return { goesOn, converged: false, x: [x], below, above, lastStep: Infinity, noise };
}

/**
 * Narrows the bracket. Newton's step is taken if it stays inside and is under half the last; else the middle is. A step
 * within the tolerance is lengthened to it, so that it crosses the root and closes the bracket.
 */
function bracketedStep(residual: System<Scalar>, search: Bracketed, tolerance: Scalar): Bracketed {
  const [x] = search.x;
  const {
    values: [value],
    slopes: [[slope]],
  } = linearized(residual, [x]);
  const [below, above] = select(lt(value, 0), [x, search.above], [search.below, x]);
  const across = sub(select(lt(value, 0), above, below), x);
  const step = neg(div(value, slope));
  const isInside = and(isFinite(slope), and(ge(mul(step, sign(across)), 0), le(abs(step), abs(across))));
  const least = max(mul(tolerance, scaleOf(x)), mul(Number.EPSILON, abs(x)));
  const isClosed = or(eq(value, 0), le(abs(across), mul(2, least)));
  const isGood = and(isInside, lt(abs(step), div(search.lastStep, 2)));
  const isShort = and(isGood, lt(abs(step), least));
  const middle = add(div(below, 2), div(above, 2));
  const onward = select(isGood, add(x, select(isShort, mul(least, sign(across)), step)), middle);
  const next = select(isClosed, select(isInside, add(x, step), x), onward);
  // The sign changes at a jump and at a pole too. There the slope leads far away, or out of the bracket.
  const leadsToRoot = and(
    ge(mul(sign(step), sign(across)), 0),
    le(abs(step), max(mul(100, least), mul(1e-6, scaleOf(x)))),
  );
  const converged = and(isClosed, or(le(abs(value), search.noise), leadsToRoot));
  const goesOn = and(or(gt(value, 0), le(value, 0)), not(isClosed));
  return { ...search, goesOn, converged, x: [next], below, above, lastStep: select(isShort, 0, abs(sub(next, x))) };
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
  const root = order() ? asRoot(residual, found, slopesAt(residual, found), converged) : found;
  return { value: withLeaves(start, root), converged, turns };
}
