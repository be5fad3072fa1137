import type { Point } from "../problem.js";
import { dot, times, type Vector } from "../vectors.js";
import type { Iterate, Model } from "./model.js";
import { onBound, variation } from "./scales.js";

/** The fractional parts of its multiples are spread evenly and share no simple ratio. */
const goldenRatio = (1 + Math.sqrt(5)) / 2;

/**
 * Whether the derivatives of the objective, and of the constraints that carry a force, describe their values along one
 * direction that involves every variable. They do not if they are wrong, or at a kink.
 *
 * @param significant - The least error that matters, as a change in the objective over the variables' sizes.
 */
export function derivativesAgree(
  model: Pick<Model, "bounds" | "hasDerivatives" | "move">,
  { point, gradient, rows, sizes }: Iterate,
  multipliers: Vector,
  significant: number,
): boolean {
  const { lower, upper } = model.bounds;
  const direction = sizes.map((size, j) => {
    // On a bound a slope may rightly be infinite, and the ray that leaves it has been judged by its values.
    if (Math.min(upper[j] - point.x[j], point.x[j] - lower[j]) <= onBound * size) return 0;
    const inwards = upper[j] - point.x[j] < 1e-3 * size ? -1 : point.x[j] - lower[j] < 1e-3 * size ? 1 : (-1) ** j;
    return inwards * size * (0.3 + 0.7 * (((j + 1) * goldenRatio) % 1));
  });
  if (direction.every((value) => value === 0)) return true;
  const weights = [1, ...multipliers];
  const slopes = [gradient, ...rows].map((row, i) => times(row, weights[i]));
  const valuesOf = ({ objective, constraints }: Point): number[] =>
    [objective, ...constraints].map((value, i) => value * weights[i]);
  const values = valuesOf(point);
  /** What the derivatives leave unexplained of each function's change, for each unit of distance. */
  const remainders = (distance: number): number[] => {
    const probe = model.move(point.x, direction, distance);
    const moved = probe.x.map((value, j) => value - point.x[j]);
    return valuesOf(probe).map((value, i) => (value - values[i] - dot(slopes[i], moved)) / distance);
  };

  // A remainder due to curvature shrinks with the distance. What is left at distance 0 is an error in the slope, and
  // is believed once its estimates agree, or grow steadily as at a cusp. Those due to noise or to higher orders do neither.
  const resolution = model.hasDerivatives ? 1e-13 : 1e-5;
  let suspects = weights.map((_, i) => i);
  let far = remainders(1e-4);
  let earlier: Vector = [];
  let growths: Vector = [];
  for (let distance = 1e-5; distance > 1e-11 && suspects.length > 0; distance /= 10) {
    const near = remainders(distance);
    const errors = near.map((value, i) => (10 * value - far[i]) / 9);
    suspects = suspects.filter((i) => {
      const curvature = Math.abs(far[i] - near[i]) / (9 * distance);
      return Math.abs(errors[i]) > significant + 1e-4 * variation(slopes[i], sizes) + resolution * curvature;
    });
    const growth = errors.map((value, i) => value / earlier[i]);
    const isSteady = (i: number): boolean =>
      growth[i] > 1 && growth[i] < 8 && Math.abs(growth[i] / growths[i] - 1) < 0.05;
    if (suspects.some((i) => Math.abs(growth[i] - 1) < 0.02 || isSteady(i))) return false;
    [far, earlier, growths] = [near, errors, growth];
  }
  return true;
}
