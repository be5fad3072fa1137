import { derivativesAgree } from "../local/derivative-check.js";
import type { Point } from "../problem.js";
import { along, dot } from "../vectors.js";
import { plus } from "./arrays.js";
import { fewVariables } from "./curvature.js";
import type { State } from "./state.js";

/** Whether the derivatives of the objective, and of the weighted sum of the constraints, describe their values. */
export function derivativesHold(state: State): boolean {
  const { scaled, iterate } = state;
  const { model, units, objectiveFactor } = scaled;
  const { lower, upper } = model.bounds;
  const { equalities, inequalities } = scaled.unscaleMultipliers(state.multipliers);
  const weights = equalities.concat(inequalities);
  const summed = (point: Point): Point => ({ ...point, constraints: [dot(weights, point.constraints)] });
  const move: typeof model.move = (...path) => summed(model.move(...path));
  const point = summed(iterate.point);
  const { x } = point;
  const sizes = scaled.sizesAt(iterate.position);
  const inwards = sizes.map((size, j) =>
    x[j] - lower[j] < 1e-6 * size ? size : upper[j] - x[j] < 1e-6 * size ? -size : 0,
  );

  // Next to a bound a slope may rightly be huge, and change within any distance that can be sampled. So there only its
  // sign is checked: the Lagrangian must not fall on leaving the bound.
  const floor = point.objective + point.constraints[0] - (100 * state.negligible) / objectiveFactor;
  const exits = x.length > fewVariables ? [inwards] : inwards.map((size, j) => along(x.length, j, size));
  for (const exit of exits.filter((direction) => direction.some((value) => value !== 0))) {
    const { objective, constraints } = move(x, exit, 1e-6);
    if (objective + constraints[0] < floor) return false;
  }

  const unscale = (slopes: Float64Array): number[] =>
    Array.from(units, (unit, j) => (unit > 0 ? slopes[j] / unit / objectiveFactor : 0));
  const rows = [unscale(plus(state.gradient, -1, iterate.gradient))];
  const inside = sizes.map((size, j) => (inwards[j] === 0 ? size : 0));
  return derivativesAgree(
    { bounds: model.bounds, hasDerivatives: scaled.source.isExact, move },
    { point, gradient: unscale(iterate.gradient), rows, sizes: inside },
    [1],
    Math.max(1e-6 * state.size, 1e3 * state.negligible) / objectiveFactor,
  );
}
