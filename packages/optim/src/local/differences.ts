import type { Point } from "../problem.js";
import { allFinite, clamp, copy, filled, times, type Vector, zeros } from "../vectors.js";
import { type Model, type Slopes, Stop } from "./model.js";
import { variation } from "./scales.js";

const valuesOf = (point: Point): number[] => [point.objective, ...point.constraints];

/** Supplies derivatives: the caller's where they exist and are finite, and otherwise differences within the bounds. */
export class Differentiator {
  /** Differences are first-order, at one evaluation a variable, until the solver needs the accuracy of two. */
  secondOrder = false;
  /** For each variable, the correction to the usual spacing that earlier differences called for. */
  private readonly stretch: number[];

  constructor(private readonly model: Model) {
    this.stretch = filled(model.bounds.lower.length, 1);
  }

  /** The relative error to expect in a derivative. */
  get error(): number {
    return this.model.hasDerivatives ? 1e-12 : this.secondOrder ? 1e-8 : 1e-6;
  }

  at(point: Point, sizes: Vector): Slopes {
    const { model } = this;
    const unknown = (): number[] => filled(sizes.length, NaN);
    const slopes = model.hasDerivatives
      ? model.derivatives(point.x)
      : { gradient: unknown(), rows: point.constraints.map(unknown) };
    if (allFinite(slopes.gradient) && slopes.rows.every(allFinite)) return slopes;

    const functions = [slopes.gradient, ...slopes.rows];
    for (let j = 0; j < sizes.length; j++) {
      if (functions.every((row) => Number.isFinite(row[j]))) continue;
      const column = sizes[j] > 0 ? this.partials(point, j, sizes[j]) : zeros(functions.length);
      functions.forEach((row, i) => {
        if (!Number.isFinite(row[j])) row[j] = column[i];
      });
    }
    this.alignOpposites(point, slopes.rows, sizes);
    return slopes;
  }

  /**
   * Two inequalities can state an equality. Errors in their gradients would open a wedge between them that shuts out
   * half of the directions along it, so gradients that are opposite within the error are made exactly so.
   */
  private alignOpposites({ constraints }: Point, rows: number[][], sizes: Vector): void {
    const lengths = rows.map((row) => variation(row, sizes));
    const error = 10 * this.error;
    for (let i = this.model.equalities; i < rows.length; i++) {
      for (let k = i + 1; k < rows.length; k++) {
        const ratio = lengths[k] / lengths[i];
        if (!(Math.abs(constraints[k] + ratio * constraints[i]) < error * (lengths[k] + Math.abs(constraints[k]))))
          continue;
        const exact = constraints[k] / constraints[i];
        const mismatch = variation(
          rows[k].map((value, j) => value + ratio * rows[i][j]),
          sizes,
        );
        if (mismatch < error * lengths[k])
          rows[k] = times(rows[i], Math.abs(exact / ratio + 1) < error ? exact : -ratio);
      }
    }
  }

  /** The derivatives of every function along one variable, with a spacing that is neither lost in rounding nor coarse. */
  private partials(point: Point, j: number, size: number): number[] {
    const { lower, upper } = this.model.bounds;
    const values = valuesOf(point);
    const usual = (this.secondOrder ? 4e-6 : 2e-8) * Math.max(Math.abs(point.x[j]), 0.01 * size);
    let result: number[] | undefined;
    let trend = 0;
    for (let attempt = 0; attempt < 6; attempt++) {
      const wanted = Math.max(usual * this.stretch[j], 8 * Number.EPSILON * Math.abs(point.x[j]));
      const spacing = Math.min(wanted, (upper[j] - lower[j]) / 4);
      const estimate = this.estimate(point, values, j, spacing);
      result = estimate?.slopes ?? result;
      const isNeedlesslyWide =
        this.stretch[j] > 1 && Math.abs((result?.[0] ?? 0) * spacing) > 1e-8 * Math.abs(values[0]);
      const change =
        !estimate || estimate.coarse || isNeedlesslyWide ? -1 : estimate.drowned && spacing === wanted ? 1 : 0;
      if (change === 0 || change === -trend || (change > 0 && this.stretch[j] > 1e9)) break;
      trend = change;
      this.stretch[j] *= 100 ** change;
    }
    if (!result) throw new Stop("non-finite");
    return result;
  }

  private estimate(point: Point, values: Vector, j: number, spacing: number): Estimate | undefined {
    const near = this.neighbour(point, j, spacing) ?? this.neighbour(point, j, -spacing);
    if (!near) return undefined;
    const a = near.x[j] - point.x[j];
    const first = valuesOf(near).map((value, i) => value - values[i]);
    const far = this.secondOrder && ((a > 0 && this.neighbour(point, j, -a)) || this.neighbour(point, j, 2 * a));
    const isNoise = (change: number, i: number): boolean => Math.abs(change) <= 1e-13 * Math.abs(values[i]);
    if (!far || far.x[j] === near.x[j]) {
      return { slopes: first.map((change) => change / a), drowned: first.every(isNoise), coarse: false };
    }
    // The parabola through the three points.
    const b = far.x[j] - point.x[j];
    const bends = valuesOf(far).map((value, i) => (((value - values[i]) / b - first[i] / a) / (b - a)) * a * a);
    return {
      slopes: first.map((change, i) => (change - bends[i]) / a),
      // A large constant in the objective can drown it alone.
      drowned: first.every(isNoise) || (this.stretch[j] < 1e3 && first[0] !== 0 && isNoise(first[0] / 30, 0)),
      coarse: bends.some(
        (bend, i) => Math.abs(bend) > Math.max(1e-7, i === 0 ? 1e-7 * Math.abs(values[0]) : 1e-3 * Math.abs(first[i])),
      ),
    };
  }

  /** The point `offset` away along one variable, if it is within the bounds and the model is defined there. */
  private neighbour(point: Point, j: number, offset: number): Point | undefined {
    const { lower, upper } = this.model.bounds;
    const x = copy(point.x);
    x[j] += offset;
    // Bounds that are only a few rounding errors apart leave no room for an offset.
    if (x[j] === point.x[j]) x[j] = offset > 0 ? upper[j] : lower[j];
    if (x[j] === point.x[j] || !Number.isFinite(x[j]) || clamp(x[j], lower[j], upper[j]) !== x[j]) return undefined;
    const result = this.model.sample(x);
    return result.violation < Infinity ? result : undefined;
  }
}

interface Estimate {
  readonly slopes: number[];
  /** No function changed by much more than rounding. */
  readonly drowned: boolean;
  /** Some function bends noticeably within the spacing. */
  readonly coarse: boolean;
}
