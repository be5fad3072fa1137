import { variableScales } from "../local/scales.js";
import type { Bounds } from "../problem.js";
import { clamp, type Vector } from "../vectors.js";

/** The nearest power of two. Scaling by one adds no rounding. */
export const powerOfTwo = (value: number): number => 2 ** clamp(Math.round(Math.log2(value)), -1000, 1000);

/** The unit of each variable; 0 if its bounds leave no room between them. */
export function chooseUnits(
  x: Vector,
  bounds: Bounds,
  typicalSizes: Vector | undefined,
  hasHessian: boolean,
): Float64Array {
  // Newton's method needs no units, and one taken from a start that happens to be near 0 would only do harm.
  const least = hasHessian && !typicalSizes ? 1 : 0;
  return Float64Array.from(variableScales(x, bounds, typicalSizes), (scale, j) => {
    const range = bounds.upper[j] - bounds.lower[j];
    return range <= 1e-14 * Math.abs(x[j]) ? 0 : powerOfTwo(Math.min(range, Math.max(scale, least)));
  });
}
