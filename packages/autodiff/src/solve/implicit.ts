// Gives the solution of an equation the derivatives that the implicit function theorem assigns it, whatever found it.
// They are built from the helpers, with the value held at the solution, so every mode and every order follows.
import { mul, sub } from "../arithmetic.js";
import { context, type Differentiator } from "../context.js";
import { select } from "../control.js";
import { forward } from "../dual.js";
import { binary } from "../primitive.js";
import type { Condition, Scalar } from "../scalar.js";
import { stopGradient } from "../stop-gradient.js";
import { type Part, type System, zipEntries } from "./entries.js";
import { solveLinear } from "./linear.js";

/** The value of the first argument, with the derivatives of the second. */
export const graft = binary(
  "graft",
  (value) => value,
  () => 0,
  () => 1,
);

/** How many derivatives are being taken around the current code. */
export const order = (): number => context.tracer?.depth ?? context.depth;

/** Runs `body`, which repeats what has been checked. Compiled, it has no checks, and so is dropped if no result needs it. */
export const unchecked = <T>(body: () => T): T => (context.tracer ? context.tracer.unchecked(body) : body());

const modes = (): Pick<Differentiator, "forward"> => context.tracer ?? { forward };

/** The values of a system of numbers, and its matrix of slopes. */
export function linearized(system: System<Scalar>, x: readonly Scalar[]): { values: Scalar[]; slopes: Scalar[][] } {
  const { values, derivatives } = modes().forward(
    system,
    x,
    x.map((_, i) => x.map((_, j) => Number(i === j))),
  );
  return { values: values as Scalar[], slopes: derivatives };
}

/** `solution`, with the derivatives of `carrier`; or with NaN for them unless it `isSound`. */
export function finish(solution: readonly Part[], carrier: readonly Part[], isSound: Condition): Part[] {
  const factor = select(isSound, 1, NaN);
  return zipEntries([solution, carrier], ([value, carried]) => graft(value, mul(carried, factor)));
}

/** The matrix of slopes of a system at a solution, as constants. */
export const slopesAt = (system: System<Scalar>, found: readonly Scalar[]): Scalar[][] =>
  stopGradient(linearized(system, stopGradient(found)).slopes);

/** A root of a few equations, with its derivatives. Each step of Newton's method, on fixed slopes, gains one order. */
export function asRoot(
  residual: System<Scalar>,
  found: readonly Scalar[],
  slopes: readonly Scalar[][],
  isSound: Condition,
): readonly Scalar[] {
  const root = stopGradient(found);
  return unchecked(() => {
    let x = root;
    for (let step = 0; step < order(); step++) {
      const change = solveLinear(slopes, residual(x));
      x = x.map((entry, i) => graft(root[i], sub(entry, change[i])));
    }
    return finish(root, x, isSound) as Scalar[];
  });
}
