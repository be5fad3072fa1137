import { checkSeries, type Range } from "../solar/check.js";

export const persistences: Range = { min: 0, max: 0.999 };
export const loads: Range = { min: 0, max: Infinity, unit: "kW" };

/** Throws unless `shape` is 24 weights, not all 0. */
export function checkShape(field: string, shape: ArrayLike<number>): void {
  checkSeries(field, shape, 24, { min: 0, max: Infinity });
  if (Array.from(shape).every((weight) => weight === 0)) {
    throw new RangeError(`${field} is 0 in every hour; at least one must be above 0.`);
  }
}
