import { checkSample } from "./check.js";
import { distribution, sum } from "./distribution.js";

/** How close `K` results `o` come to a best value `b`. A figure is `null` where it is not defined. */
export interface Accuracy {
  readonly count: number;
  /** The value `b` that the errors are measured from. */
  readonly best: number;
  readonly mean: number;
  /** Standard deviation, `sqrt(Σ(o − mean)² / (K − 1))`; `null` for one result. */
  readonly sd: number | null;
  /** Mean absolute error, `Σ|o − b| / K`. */
  readonly mae: number;
  /** Relative error summed over the runs, `Σ|o − b| / |b|`; `null` when `b` is 0. */
  readonly rle: number | null;
  /** Mean relative error, `rle / K`, as a fraction. */
  readonly mre: number | null;
  /** Root mean square error, `sqrt(Σ(o − b)² / K)`. */
  readonly rmse: number;
  /** Efficiency η, `Σ(b / o) / K`, as a fraction; `null` unless `b` and every result are above 0. */
  readonly efficiency: number | null;
}

/**
 * Scores the objectives of repeated minimisations against `best`: by default their own lowest, or else a known
 * optimum or the best of several methods. NaN and Infinity are refused, so that a failed run cannot vanish.
 */
export function accuracy(objectives: ArrayLike<number>, options: { readonly best?: number } = {}): Accuracy {
  checkSample("objectives", objectives);
  const { count, min, mean } = distribution(objectives);
  const { best = min } = options;
  if (!Number.isFinite(best)) throw new RangeError(`best is ${best}; it must be a finite number.`);
  const values = Float64Array.from(objectives);
  const total = (term: (objective: number) => number): number => sum(values.map(term));
  const absolute = total((objective) => Math.abs(objective - best));
  const rle = best === 0 ? null : absolute / Math.abs(best);
  return {
    count,
    best,
    mean,
    sd: count > 1 ? Math.sqrt(total((objective) => (objective - mean) ** 2) / (count - 1)) : null,
    mae: absolute / count,
    rle,
    mre: rle === null ? null : rle / count,
    rmse: Math.sqrt(total((objective) => (objective - best) ** 2) / count),
    efficiency: best > 0 && min > 0 ? total((objective) => best / objective) / count : null,
  };
}
