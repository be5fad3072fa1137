import { checkSample } from "./check.js";

/** A sample in summary. Percentiles lie on straight lines between its sorted values (Hyndman and Fan's type 7). */
export interface Distribution {
  readonly count: number;
  readonly min: number;
  readonly median: number;
  readonly mean: number;
  readonly p95: number;
  readonly p99: number;
  readonly max: number;
}

export const sum = (values: Float64Array): number => values.reduce((total, value) => total + value, 0);

/** Summarises a sample. An empty one, or one with NaN or Infinity, is refused. */
export function distribution(values: ArrayLike<number>): Distribution {
  checkSample("values", values);
  const sorted = Float64Array.from(values).sort();
  const quantile = (probability: number): number => {
    const position = probability * (sorted.length - 1);
    const below = sorted[Math.floor(position)];
    return below + (position % 1) * (sorted[Math.ceil(position)] - below);
  };
  const min = sorted[0];
  return {
    count: sorted.length,
    min,
    median: quantile(0.5),
    mean: min + sum(sorted.map((value) => value - min)) / sorted.length,
    p95: quantile(0.95),
    p99: quantile(0.99),
    max: quantile(1),
  };
}
