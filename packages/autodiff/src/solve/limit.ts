// The derivatives of a fixed point. An entry that the update leaves alone is no unknown, and keeps those of its start.
import { add, mul, sub } from "../arithmetic.js";
import { and, eq, le, lt, ne, not, or } from "../comparison.js";
import { context, type FlatFunction } from "../context.js";
import { assert, scan, select } from "../control.js";
import { forward } from "../dual.js";
import { floor, hypot, max } from "../functions.js";
import { repeat } from "../loops.js";
import { type Condition, isVector, type Scalar } from "../scalar.js";
import { stopGradient } from "../stop-gradient.js";
import { vector } from "../vector.js";
import { everyEntry, isNegligible, type Part, scaleOf, type System, zipEntries } from "./entries.js";
import { asRoot, finish, graft, order, slopesAt, unchecked } from "./implicit.js";
import { solveLinear } from "./linear.js";
import type { SolverOptions } from "./solution.js";

/** Its multiples, less their whole parts, follow no pattern. */
const GOLDEN_RATIO = 0.6180339887498949;

/** A matrix whose inverse magnifies a direction by more than this is singular but for rounding. */
const MOST_MAGNIFIED = 1e13;

/** NaN would not do here: where only comparisons lead to a result, no derivative is there to carry it. */
const UNDETERMINED =
  "fixedPoint has no derivative here: the update moved an entry and then let it be, as halving an interval does, so no " +
  "equation says where it ends. Use findRoot with a bracket; or whileLoop, for the derivatives of the turns taken.";

/** Where the updates began and ended. */
interface Run<Each> {
  readonly start: readonly Each[];
  readonly found: readonly Each[];
  readonly converged: Condition;
}

/** A direction that favours no entry, and that no update is likely to single out. */
const arbitraryAt = (limit: readonly Part[]): Part[] =>
  zipEntries([limit], ([entry], place) => {
    const multiple = mul(add(place, 1), GOLDEN_RATIO);
    return mul(scaleOf(entry), add(0.5, sub(multiple, floor(multiple))));
  });

/** The second solve starts from the direction that the first magnified most, so the units of the entries do not count. */
function isRegular(matrix: readonly Scalar[][], direction: readonly Scalar[]): Condition {
  const once = solveLinear(matrix, direction);
  const size = hypot(...once);
  return and(lt(size, Infinity), le(hypot(...solveLinear(matrix, once)), mul(MOST_MAGNIFIED, size)));
}

/** A fixed point of a few numbers, with its derivatives, as the root of `update(x) - x`. */
export function asSmallLimit(update: System<Scalar>, { start, found, converged }: Run<Scalar>): readonly Scalar[] {
  if (!order()) return found;
  const slopes = slopesAt(update, found);
  const isLeft = slopes.map((row, i) =>
    row.reduce<Condition>((all, slope, j) => and(all, eq(slope, Number(i === j))), eq(found[i], start[i])),
  );
  const matrix = slopes.map((row, i) => row.map((slope, j) => (i === j ? sub(slope, select(isLeft[i], 2, 1)) : slope)));
  const isIsolated = unchecked(() => isRegular(matrix, arbitraryAt(stopGradient(found)) as Scalar[]));
  const isHeld = matrix.reduce<Condition>((some, row, i) => or(some, eq(row[i], 0)), false);
  assert(not(and(converged, and(isHeld, not(isIsolated)))), UNDETERMINED);
  const residual: System<Scalar> = (x) =>
    update(x).map((next, i) => add(sub(next, x[i]), select(isLeft[i], sub(start[i], x[i]), 0)));
  return asRoot(residual, found, matrix, and(converged, isIsolated));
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
 * below the tolerance, which a warm start does not change.
 */
export function asLimit(
  update: System,
  { start, found, converged }: Run<Part>,
  { tolerance, maxTurns }: Required<SolverOptions>,
): readonly Part[] {
  if (!order()) return found;
  const limit = stopGradient(found);
  const arbitrary = arbitraryAt(limit);
  const once = slopeAlong(update, limit, arbitrary);
  const origins = zipEntries([arbitrary, once, start, limit], ([before, after, first, last]) =>
    select(ne(before, after), last, first),
  );
  assert(or(not(converged), everyEntry(origins, limit, eq)), UNDETERMINED);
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
