import { type SizingProblem, sweep, type SweepPoint } from "@mg/sizing";

export interface PointTask {
  readonly problem: SizingProblem;
  readonly values: Record<string, number | string>;
  readonly seed?: number;
}

/** Sizes one point of a sweep. */
export default function sizePoint({ problem, values, seed }: PointTask): SweepPoint<number | string> {
  const vary = Object.fromEntries(Object.entries(values).map(([path, value]) => [path, [value]]));
  return sweep(problem, { vary, seed }).points[0];
}
