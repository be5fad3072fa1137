import { solveLsei } from "../least-squares/lsei.js";
import type { Point } from "../problem.js";
import { along, dot, norm, product, times, type Vector, zeros } from "../vectors.js";
import { lookAround } from "../local/look-around.js";
import type { Iterate, Model } from "../local/model.js";
import { variation } from "../local/scales.js";

/**
 * Sets the objective aside and minimises the sum of squared violations, by Levenberg and Marquardt's method. It ends
 * at a feasible point or where the violations cannot be lowered. `accept` takes each new point as an iteration.
 */
export function restoreFeasibility(
  model: Model,
  from: Iterate,
  boldness: number,
  accept: (point: Point) => Iterate,
): Iterate {
  let iterate = from;
  const weights = from.rows.map(
    (row, i) => 1 / (Math.max(variation(row, from.sizes), Math.abs(from.point.constraints[i])) || 1),
  );
  const distance = (values: Vector): number => norm(values.map((value, i) => weights[i] * model.violation(i, value)));
  const measure = (point: Point): number => (point.violation < Infinity ? distance(point.constraints) : Infinity);

  let damping = 0.1 / boldness ** 2;
  let slowSteps = 0;
  let escapes = 0;
  while (!model.isFeasible(iterate.point)) {
    const { point, rows } = iterate;
    const current = measure(point);
    const direction =
      slowSteps < 4 && dampedStep(model, iterate, weights, Math.max(1e-7, Math.sqrt(damping * current)));
    const promised = direction
      ? current - distance(rows.map((row, i) => point.constraints[i] + dot(row, direction)))
      : 0;
    if (direction && promised > 1e-9 * current) {
      const trial = model.move(point.x, direction, 1);
      const gain = current - measure(trial);
      damping =
        gain > 0.6 * promised ? damping / 10 : gain > 0.2 * promised ? damping : Math.max(damping * 8, 1e-14 / current);
      if (!(gain > 0.01 * promised)) continue;
      slowSteps = gain < 1e-4 * current && gain <= 0.6 * promised ? slowSteps + 1 : 0;
      iterate = accept(trial);
    } else {
      const escape = escapes++ < 5 && lookAround(model, iterate, (trial) => measure(trial) / current - 1);
      if (!escape) break;
      iterate = accept(escape);
      damping = 0.1 / boldness ** 2;
      slowSteps = 0;
    }
  }
  return iterate;
}

/** Minimises the linearised violations plus `damping` times the step. Each inequality has a slack variable. */
function dampedStep(model: Model, iterate: Iterate, weights: Vector, damping: number): number[] | undefined {
  const { point, sizes } = iterate;
  const { lower, upper } = model.bounds;
  const count = sizes.length;
  const width = count + model.inequalities;
  const rows = iterate.rows.map((row, i) => times(product(row, sizes, width), weights[i]));
  const targets = times(product(point.constraints, weights), -1);
  const fitted = rows.slice(0, model.equalities);
  const columns = zeros(width).map((_, j) =>
    along(width, j, j < count ? damping : 1).concat(fitted.map((row) => row[j])),
  );
  const inequalities = { rows: rows.slice(model.equalities), limits: targets.slice(model.equalities) };
  inequalities.rows.forEach((row, k) => (row[count + k] = -1));
  for (let j = 0; j < count; j++) {
    if (sizes[j] === 0) continue;
    inequalities.rows.push(along(width, j, -1), along(width, j, 1));
    inequalities.limits.push(
      Math.min(10, (point.x[j] - lower[j]) / sizes[j]),
      Math.min(10, (upper[j] - point.x[j]) / sizes[j]),
    );
  }
  const target = zeros(width).concat(targets.slice(0, model.equalities));
  const fit = solveLsei(columns, target, { rows: [], limits: [] }, inequalities, {
    relative: 1e-6,
    absolute: 1e-9,
    play: 0,
  });
  return fit && product(sizes, fit.x);
}
