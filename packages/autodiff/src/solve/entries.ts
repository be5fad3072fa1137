// The unknowns of an equation: numbers and vectors, in a flat list.
import { add, mul, sub } from "../arithmetic.js";
import { and, le } from "../comparison.js";
import { at, scan } from "../control.js";
import { abs } from "../functions.js";
import { type Condition, describe, isScalar, isVector, type Scalar, type Vector } from "../scalar.js";
import { leavesLike, leavesOf, mapLeaves, withLeaves } from "../tree.js";
import { vector } from "../vector.js";

export type Part = Scalar | Vector;

/** A function from unknowns to as many results, shaped alike. */
export type System<Each = Part> = (x: readonly Each[]) => Each[];

/** The numbers and vectors of `start`. Throws if it holds anything else. */
export function partsOf(place: string, start: unknown): Part[] {
  const check = (part: unknown): void => {
    if (isScalar(part) || isVector(part)) return;
    const hint = ArrayBuffer.isView(part) ? " Give vector(list) in place of a typed array." : "";
    throw new TypeError(
      `The start of ${place} must be made of numbers and vectors, but holds ${describe(part)}.${hint}`,
    );
  };
  mapLeaves(start, check, check);
  return leavesOf(start) as Part[];
}

/** `f`, a function from trees like `start` to such trees, as one of flat lists. */
export function flattened(place: string, f: (x: unknown) => unknown, start: unknown): System {
  const rule = `The function given to ${place} must return the shape of the start`;
  return (x) => {
    const results = leavesLike(start, f(withLeaves(start, x)), rule) as Part[];
    results.forEach((result, i) => {
      const [before, after] = [x[i], result].map((part) => (isVector(part) ? part.length : 0));
      if (typeof before === "number" && typeof after === "number" && before !== after)
        throw new TypeError(`${rule}, but turned a vector of ${before} entries into one of ${after}.`);
    });
    return results;
  };
}

/** `combine` of the entries at each place in lists of one shape. It is also given a number that tells places apart. */
export function zipEntries(
  lists: readonly (readonly Part[])[],
  combine: (entries: Scalar[], place: Scalar) => Scalar,
): Part[] {
  return lists[0].map((part, i) => {
    const parts = lists.map((list) => list[i]);
    const offset = i * Math.SQRT2;
    if (!isVector(part)) return combine(parts as Scalar[], offset);
    return vector(part.length, (index) =>
      combine(
        parts.map((each) => at(each as Vector, index)),
        add(index, offset),
      ),
    );
  });
}

/** Whether `holds` for each entry of `a` with the same entry of `b`. */
export function everyEntry(
  a: readonly Part[],
  b: readonly Part[],
  holds: (a: Scalar, b: Scalar) => Condition,
): Condition {
  return a.reduce<Condition>(
    (all, part, i) =>
      isVector(part)
        ? scan(part.length, all, (before, index) => and(before, holds(at(part, index), at(b[i] as Vector, index))))
        : and(all, holds(part, b[i] as Scalar)),
    true,
  );
}

/** The size against which a change of `x` is measured: relative where it is large, absolute where it is small. */
export const scaleOf = (x: Scalar): Scalar => add(1, abs(x));

/** Whether a change of `x` is within the tolerance. Subtracting makes it false for an infinite `x` too. */
export const isNegligible = (change: Scalar, x: Scalar, tolerance: Scalar): Condition =>
  le(sub(abs(change), mul(tolerance, scaleOf(x))), 0);
