// Gives the solution of an equation the derivatives that the implicit function theorem assigns it, whatever found it.
// They are built from the helpers, with the value held at the solution, so every mode and every order follows.
import { add, mul, sub } from "../arithmetic.js";
import { and, eq, not } from "../comparison.js";
import { context, type Differentiator, type FlatFunction } from "../context.js";
import { scan, select } from "../control.js";
import { forward } from "../dual.js";
import { floor, max } from "../functions.js";
import { repeat } from "../loops.js";
import { binary } from "../primitive.js";
import { type Condition, isVector, type Scalar } from "../scalar.js";
import { stopGradient } from "../stop-gradient.js";
import { vector } from "../vector.js";
import { everyEntry, isNegligible, type Part, scaleOf, type System, zipEntries } from "./entries.js";
import { solveLinear } from "./linear.js";
import type { SolverOptions } from "./solution.js";

/** The value of the first argument, with the derivatives of the second. */
const graft = binary(
  "graft",
  (value) => value,
  () => 0,
  () => 1,
);

/** Its multiples, less their whole parts, follow no pattern. */
const GOLDEN_RATIO = 0.6180339887498949;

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
function finish(solution: readonly Part[], carrier: readonly Part[], isSound: Condition): Part[] {
  const factor = select(isSound, 1, NaN);
  return zipEntries([solution, carrier], ([value, carried]) => graft(value, mul(carried, factor)));
}

/** A root of a few equations, with its derivatives. Each step of Newton's method, on fixed slopes, gains one order. */
export function asRoot(residual: System<Scalar>, found: readonly Scalar[], converged: Condition): readonly Scalar[] {
  if (!order()) return found;
  const root = stopGradient(found);
  const slopes = stopGradient(linearized(residual, root).slopes);
  return unchecked(() => {
    let x = root;
    for (let step = 0; step < order(); step++) {
      const change = solveLinear(slopes, residual(x));
      x = x.map((entry, i) => graft(root[i], sub(entry, change[i])));
    }
    return finish(root, x, converged) as Scalar[];
  });
}

/** The derivative of `update` at `x` along `direction`. */
function slopeAlong(update: System, x: readonly Part[], direction: readonly Part[]): Part[] {
  const moved = ([distance]: Scalar[]): Part[] =>
    update(zipEntries([x, direction], ([entry, way]) => graft(entry, mul(distance, way))));
  if (context.tracer) {
    const slopes: Part[] = context.tracer.forward(moved as FlatFunction, [0], [[1]]).derivatives.flat();
    return x.map((part, i) => (isVector(part) && slopes[i] === 0 ? vector(part.length, 0) : slopes[i]));
  }
  const entries: FlatFunction = (distance) => moved(distance).flatMap((part) => (isVector(part) ? [...part] : [part]));
  const slopes = forward(entries, [0], [[1]]).derivatives.flat();
  return x.map((part) => (isVector(part) ? vector(slopes.splice(0, part.length as number)) : slopes.shift()!));
}

/**
 * A fixed point of any size, with its derivatives. With `J` the slopes of `update`, they are `(1 + J + J² + …)` times
 * those of one update, and each further update adds a term. It takes as many as `J` needs to shrink an arbitrary direction
 * below the tolerance, which a warm start does not change. An entry that the update leaves alone is no unknown: it has
 * no part in that direction, and keeps the derivatives of its start.
 */
export function asLimit(
  update: System,
  { start, found, converged }: { start: readonly Part[]; found: readonly Part[]; converged: Condition },
  { tolerance, maxTurns }: Required<SolverOptions>,
): readonly Part[] {
  if (!order()) return found;
  const limit = stopGradient(found);
  const arbitrary = zipEntries([limit], ([entry], place) => {
    const multiple = mul(add(place, 1), GOLDEN_RATIO);
    return mul(scaleOf(entry), add(0.5, sub(multiple, floor(multiple))));
  });
  const once = slopeAlong(update, limit, arbitrary);
  return unchecked(() => {
    const least = max(tolerance, Number.EPSILON);
    const hasVanished = (direction: Part[]): Condition =>
      everyEntry(direction, limit, (way, entry) => isNegligible(way, entry, least));
    const [remains, turns] = repeat(
      "fixedPoint",
      maxTurns,
      (direction: Part[]) => and(converged, not(hasVanished(direction))),
      zipEntries([arbitrary, once], ([before, after]) => select(eq(before, after), 0, after)),
      (direction) => slopeAlong(update, limit, direction),
    );
    const seed = zipEntries([arbitrary, once, start], ([before, after, entry]) => select(eq(before, after), entry, 0));
    const carrier = scan(mul(add(turns, 1), order()), seed, (before) =>
      update(zipEntries([limit, before], ([value, carried]) => graft(value, carried))),
    );
    return finish(limit, carrier, and(converged, not(remains)));
  });
}
