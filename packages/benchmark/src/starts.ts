import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";
import { checkCount, checkSample } from "./check.js";

/** Finite limits on each variable. */
export interface Bounds {
  readonly lower: readonly number[];
  readonly upper: readonly number[];
}

const maxStarts = 5_000_000;

function checkPerVariable(field: string, values: readonly number[], variables: number): void {
  checkSample(field, values);
  if (values.length === variables) return;
  throw new RangeError(`${field} has ${values.length} values; it must have ${variables}, one for each variable.`);
}

function checkBounds({ lower, upper }: Bounds): void {
  checkSample("lower", lower);
  checkPerVariable("upper", upper, lower.length);
  const index = lower.findIndex((bound, variable) => bound > upper[variable]);
  if (index < 0) return;
  throw new RangeError(`lower[${index}] is ${lower[index]}; it must be at most upper[${index}], ${upper[index]}.`);
}

function checkTotal(count: number): void {
  if (count > maxStarts) throw new RangeError(`That makes ${count} starts; at most ${maxStarts} are allowed.`);
}

/**
 * Every combination of `lower + step, lower + 2·step, …` up to `upper`, the last variable changing fastest. The lower
 * bound itself is left out, except for a variable whose bounds are equal.
 */
export function gridStarts(bounds: Bounds, { steps }: { readonly steps: readonly number[] }): number[][] {
  checkBounds(bounds);
  const { lower, upper } = bounds;
  checkPerVariable("steps", steps, lower.length);
  const counts = steps.map((step, variable) => {
    const range = upper[variable] - lower[variable];
    // The margin keeps the last point when, say, 0.3 / 0.1 falls just short of 3.
    const count = range === 0 ? 1 : Math.floor(range / step + 1e-9);
    if (step > 0 && count >= 1) return count;
    throw new RangeError(`steps[${variable}] is ${step}; it must be above 0 and at most the range, ${range}.`);
  });
  checkTotal(counts.reduce((product, count) => product * count));
  const axes = counts.map((length, variable) =>
    Array.from({ length }, (_, index) => Math.min(upper[variable], lower[variable] + (index + 1) * steps[variable])),
  );
  return axes.reduce<number[][]>((points, axis) => points.flatMap((point) => axis.map((x) => [...point, x])), [[]]);
}

/** `count` points drawn uniformly within the bounds. The same `seed` (1 by default) gives the same points. */
export function randomStarts(bounds: Bounds, options: { readonly count: number; readonly seed?: number }): number[][] {
  const { count, seed = 1 } = options;
  checkBounds(bounds);
  checkCount("count", count, 1);
  checkTotal(count);
  if (!Number.isInteger(seed) || Math.abs(seed) >= 2 ** 32) {
    throw new RangeError(`seed is ${seed}; it must be a whole number of at most 32 bits.`);
  }
  const generator = xoroshiro128plus(seed);
  // Without a jump, small seeds all begin with nearly the same number.
  generator.jump();
  return Array.from({ length: count }, () =>
    bounds.lower.map((lower, variable) => lower + uniformFloat64(generator) * (bounds.upper[variable] - lower)),
  );
}
