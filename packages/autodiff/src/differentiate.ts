// Carries functions of arrays and records to the two modes, which know only flat lists.
import { add } from "./arithmetic.js";
import { context, type Differentiated, type Differentiator } from "./context.js";
import { forward } from "./dual.js";
import { isScalar, type Scalar } from "./scalar.js";
import { withLists } from "./stored-vector.js";
import { reverse } from "./tape.js";
import { type Leaf, leavesLike, leavesOf, refuseHidden, withLeaves } from "./tree.js";

/** A function of a list of numbers that returns a number, or arrays and records of numbers. */
export type TreeFunction = (x: Scalar[]) => unknown;

/** A function's result, and a derivative of it. */
export interface Derived<T> {
  readonly value: unknown;
  readonly derivative: T;
}

function identity(size: number): number[][] {
  return Array.from({ length: size }, (_, i) => new Array<number>(size).fill(0).fill(1, i, i + 1));
}

/** Runs one mode on `f`. `seeds` gets the result of `f`; forward mode asks before there is one. */
function run(
  mode: keyof Differentiator,
  f: TreeFunction,
  x: Scalar[],
  seeds: (result?: unknown) => Scalar[][],
): Differentiated & { value: unknown } {
  const modes = context.rehearsal ?? context.tracer ?? { forward, reverse };
  let result: unknown;
  const flat = (inputs: Scalar[]): Leaf[] => {
    result = withLists(f(inputs), true);
    refuseHidden("Differentiation", result);
    return leavesOf(result);
  };
  const { values, derivatives } =
    mode === "forward" ? modes.forward(flat, x, seeds()) : modes.reverse(flat, x, () => seeds(result));
  // Adding 0 turns -0 into 0, so that the sign of a zero derivative does not depend on the mode.
  return {
    values,
    value: withLeaves(result, values),
    derivatives: derivatives.map((row) => row.map((d) => add(d, 0))),
  };
}

/** `value` with each number replaced by its entry of `derivatives`. */
function shapedLike(value: unknown, leaves: Leaf[], derivatives: unknown[]): unknown {
  return withLeaves(
    value,
    leaves.map((leaf, i) => (isScalar(leaf) ? derivatives[i] : leaf)),
  );
}

/** The result of `f`, and the same with each number replaced by `pick` of its gradient. */
export function allPartials(
  mode: keyof Differentiator,
  f: TreeFunction,
  x: Scalar[],
  pick: (gradient: Scalar[]) => unknown = (gradient) => gradient,
): Derived<unknown> {
  const seeds = (result?: unknown): Scalar[][] => identity(mode === "forward" ? x.length : leavesOf(result).length);
  const { value, values, derivatives } = run(mode, f, x, seeds);
  return { value, derivative: shapedLike(value, values, derivatives.map(pick)) };
}

/** The result of `f`, and its derivative along `direction`. */
export function pushForward(f: TreeFunction, x: Scalar[], direction: Scalar[]): Derived<unknown> {
  const { value, values, derivatives } = run("forward", f, x, () => direction.map((entry) => [entry]));
  return {
    value,
    derivative: shapedLike(
      value,
      values,
      derivatives.map(([along = 0]) => along),
    ),
  };
}

/** The result of `f`, and the gradient of the sum of its numbers, each times its weight. */
export function pullBack(f: TreeFunction, x: Scalar[], weights: unknown): Derived<Scalar[]> {
  const { value, derivatives } = run("reverse", f, x, (result) => [
    leavesLike(result, weights, "The weights must have the shape of the result").map((w) => (isScalar(w) ? w : 0)),
  ]);
  return { value, derivative: derivatives[0] };
}
