import { add, gt, isScalar, lt, mul, type Scalar, select, sub } from "@mg/autodiff";

/** kW. Less than this starts no generator and counts as no shedding, so that rounding never does either. */
export const NEGLIGIBLE_POWER = 1e-6;

/**
 * A size of 0 makes every comparison in the dispatch a tie. Running it at 1e-60 instead breaks the ties as a small
 * size would, which gives the derivatives from the right. Any real size is left exactly as it is.
 */
export function justAbove(size: Scalar): Scalar {
  return add(size, 1e-60);
}

/** Rounds a value to exactly 0 if it is lost beside `magnitude`, and keeps its derivative. */
export function roundOff(value: Scalar, magnitude: number): Scalar {
  return sub(add(value, magnitude), magnitude);
}

/** Removes what `justAbove` leaves in the results of a component of size 0. */
export function withoutResidue(value: Scalar): Scalar {
  return roundOff(value, 1e-30);
}

/** The smaller of two. Unlike `min` it takes one side at a tie, and so compiles to a plain jump. */
export function smaller(a: Scalar, b: Scalar): Scalar {
  return select(lt(b, a), b, a);
}

/** The larger of two; see `smaller`. */
export function larger(a: Scalar, b: Scalar): Scalar {
  return select(lt(a, b), b, a);
}

/** `value`, kept from `low` to `high`. */
export function between(value: Scalar, low: Scalar, high: Scalar): Scalar {
  return smaller(larger(value, low), high);
}

/** A power, or 0 if it is negligible or negative. */
export function significant(power: Scalar): Scalar {
  return select(gt(power, NEGLIGIBLE_POWER), power, 0);
}

/** `value · factor`, where an absent factor is 1. */
export function scaled(value: Scalar, factor: Scalar | undefined): Scalar {
  return factor === undefined ? value : mul(value, factor);
}

/** Combines the numbers that stand in the same place in two lists or records of one shape. */
export function zip<T>(first: T, second: T, combine: (a: Scalar, b: Scalar) => Scalar): T {
  if (isScalar(first)) return combine(first, second as Scalar) as T;
  const inner = (key: string | number): unknown => zip(first[key as keyof T], second[key as keyof T], combine);
  if (Array.isArray(first)) return first.map((_, i) => inner(i)) as T;
  return Object.fromEntries(Object.keys(first as object).map((key) => [key, inner(key)])) as T;
}
