import { add, branch, type Condition, lt, type Scalar, select, sub } from "@mg/autodiff";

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

/** `total + amount`. A literal 0 adds no operation, so each path of a compiled step touches only what it changes. */
export function accumulate(total: Scalar, amount: Scalar): Scalar {
  if (amount === 0) return total;
  return total === 0 ? amount : add(total, amount);
}

/** `branch`, for code that is generic in what its two sides return. */
export const choose: <T>(condition: Condition, whenTrue: () => T, whenFalse: () => T) => T = branch as never;
