import { solveLsei } from "../least-squares/lsei.js";
import { solveTransposed } from "../least-squares/orthogonal.js";
import { along, clamp, largest, norm, product, type Vector, zeros } from "../vectors.js";
import type { Hessian } from "../local/hessian.js";
import type { Iterate, Model } from "../local/model.js";
import { relativeLength, variation } from "../local/scales.js";

/** The minimiser of the quadratic model under the linearised constraints. */
export interface Step {
  readonly direction: Vector;
  /** One for each constraint. */
  readonly multipliers: Vector;
  /** Whether violated constraints had to be relaxed. */
  readonly relaxed: boolean;
}

/** The quadratic subproblem at one iterate, posed as least squares in variables of order 1. */
export class Subproblem {
  constructor(
    private readonly model: Model,
    private readonly iterate: Iterate,
    private readonly hessian: Hessian,
    /** The relative error of the derivatives. */
    private readonly error: number,
    /** The longest step allowed, as a multiple of each variable's size. */
    private readonly radius: number,
  ) {}

  /** The step, relaxed if need be. Nothing if rounding defeats even that. */
  solve(): Step | undefined {
    const { model, iterate } = this;
    const { constraints } = iterate.point;
    const step = this.solveFor(constraints) ?? this.solveFor(constraints, 1e-14);
    if (step) return step;
    // Violations within the tolerance are not worth a conflict.
    const forgiven = constraints.map((value, i) =>
      model.violation(i, value) > 0 && model.holds(i, value) ? 0 : value,
    );
    const violated = forgiven.flatMap((value, i) => (model.violation(i, value) > 0 ? [i] : []));
    return this.solveWithin(this.radius, forgiven, violated, 1e-14);
  }

  /** The step for these values of the constraints, if their linearisations are compatible. */
  solveFor(values: Vector, play = 0): Step | undefined {
    // The limit on length seldom binds, and its rows cost time.
    const step = this.solveWithin(Infinity, values, [], play);
    if (!step || relativeLength(step.direction, this.iterate.sizes) <= this.radius) return step;
    return this.solveWithin(this.radius, values, [], play);
  }

  /**
   * Each constraint in `relaxed` gains a variable: the share of its violation that the step leaves, at a high price.
   * With a share each, a constraint that cannot be helped does not hold back the others.
   */
  private solveWithin(radius: number, values: Vector, relaxed: readonly number[], play: number): Step | undefined {
    const { model, hessian } = this;
    const { point, gradient, rows, sizes } = this.iterate;
    const { lower, upper } = model.bounds;
    const count = sizes.length;
    const width = count + relaxed.length;

    const target = solveTransposed(
      hessian.columns,
      sizes.map((size, j) => (size > 0 ? -gradient[j] : 0)),
      width,
    );
    const columns: number[][] = [];
    for (let j = 0; j < count; j++) {
      const column = zeros(width);
      for (let i = 0; i <= j; i++) column[i] = hessian.columns[j][i] * (sizes[j] || 1);
      columns.push(column);
    }
    const equalities = { rows: [] as number[][], limits: [] as number[] };
    const inequalities = { rows: [] as number[][], limits: [] as number[] };
    const limit = (axis: number, sign: number, value: number): void => {
      inequalities.rows.push(along(width, axis, sign));
      inequalities.limits.push(value);
    };
    for (let i = 0; i < rows.length; i++) {
      const row = product(rows[i], sizes, width);
      if (relaxed.includes(i)) row[count + relaxed.indexOf(i)] = -values[i];
      const kind = i < model.equalities ? equalities : inequalities;
      kind.rows.push(row);
      kind.limits.push(-values[i]);
    }
    for (let j = 0; j < count; j++) {
      if (sizes[j] === 0) continue;
      const below = Math.min(radius, (point.x[j] - lower[j]) / sizes[j]);
      const above = Math.min(radius, (upper[j] - point.x[j]) / sizes[j]);
      if (below < Infinity) limit(j, -1, below);
      if (above < Infinity) limit(j, 1, above);
    }
    if (relaxed.length > 0) {
      const price = Math.sqrt(
        1000 * (variation(gradient, sizes) || largest(columns.map((column) => norm(column))) ** 2),
      );
      for (let j = count; j < width; j++) {
        columns.push(along(width, j, price));
        limit(j, 1, 1);
      }
    }

    const fit = solveLsei(columns, target, equalities, inequalities, { relative: this.error, absolute: 1e-13, play });
    if (!fit) return undefined;
    const direction = zeros(count);
    for (let j = 0; j < count; j++) {
      const below = lower[j] - point.x[j];
      const above = upper[j] - point.x[j];
      const change = clamp(fit.x[j] * sizes[j], below, above);
      const rounding = 1e-14 * Math.max(Math.abs(change), Math.abs(point.x[j]), 1e-8 * sizes[j]);
      direction[j] = change - below <= rounding ? below : above - change <= rounding ? above : change;
    }
    const multipliers = zeros(rows.length);
    for (let i = 0; i < rows.length; i++) {
      multipliers[i] = i < model.equalities ? fit.equalities[i] : fit.inequalities[i - model.equalities];
    }
    return { direction, multipliers, relaxed: relaxed.length > 0 };
  }
}
