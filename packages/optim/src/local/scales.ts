import type { Bounds } from "../problem.js";
import { type Vector, zeros } from "../vectors.js";

/** A variable within this share of its size from a bound rests on it. */
export const onBound = 1e-12;

/**
 * How far each variable is expected to move from `x`: its range, unless that is so wide that it stands for "no bound",
 * and otherwise its own size. The caller's `typical` sizes replace that guess. A fixed variable has the scale 0, which
 * removes it from every step.
 */
export function variableScales(x: Vector, bounds: Bounds, typical?: Vector): number[] {
  if (typical) return variableSizes(x, typical, bounds);
  const { lower, upper } = bounds;
  const scales = zeros(x.length);
  for (let j = 0; j < x.length; j++) {
    const range = upper[j] - lower[j];
    const size = Math.abs(x[j]);
    scales[j] = range <= 1e5 * Math.max(size, 1) ? range : size > 1e-30 ? size : 1;
  }
  return scales;
}

/** The scales, widened for variables that have outgrown them. */
export function variableSizes(x: Vector, scales: Vector, { lower, upper }: Bounds): number[] {
  const sizes = zeros(x.length);
  for (let j = 0; j < x.length; j++) sizes[j] = Math.min(upper[j] - lower[j], Math.max(scales[j], Math.abs(x[j])));
  return sizes;
}

/** The longest component of `step`, as a share of its variable's size. */
export function relativeLength(step: Vector, sizes: Vector): number {
  let length = 0;
  for (let j = 0; j < step.length; j++) if (sizes[j] > 0) length = Math.max(length, Math.abs(step[j]) / sizes[j]);
  return length;
}

/** How much a function with this gradient changes, to first order, when each variable moves by its size. */
export function variation(gradient: Vector, sizes: Vector): number {
  let sum = 0;
  for (let j = 0; j < sizes.length; j++) sum += Math.abs(gradient[j] * sizes[j]);
  return sum;
}
