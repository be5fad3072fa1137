// The quadratic model of the cost around a design, within the limits made linear.
import { lsei } from "@mg/optim";
import type { Variable } from "../variable.js";
import {
  cholesky,
  diagonal,
  dot,
  type Matrix,
  minus,
  plus,
  solveFactored,
  solveTransposed,
  times,
  type Vector,
} from "./algebra.js";

/** A linear limit on a step `d`: `value + slope·d` must be at most 0. */
export interface Plane {
  readonly value: number;
  readonly slope: Vector;
}

export interface Bottom {
  readonly x: Vector;
  /** For each plane, how fast the cost falls as it is loosened. */
  readonly prices: Vector;
}

/** No step moves a size by more than this share of its scale. */
const REACH = 0.5;

/** Across a kink the gradient jumps, so one step may change the curvature along it only by about these factors. */
const LEAST_CHANGE = 0.2;
const MOST_CHANGE = 10;

export class Bowl {
  private hessian: Matrix;
  private factor: Matrix;

  /** @param rise - How much the cost is first thought to rise when one size moves by its scale. */
  constructor(
    private readonly variables: readonly Variable[],
    readonly scales: Vector,
    rise: number,
  ) {
    this.hessian = diagonal(scales.map((scale) => (2 * rise) / scale ** 2));
    this.factor = cholesky(this.hessian);
  }

  /** How far the bowl rises over `step` from its bottom. */
  rise(step: Vector): number {
    return dot(step, times(this.hessian, step)) / 2;
  }

  /** The covariance of steps that rise by `rise` on average, along each direction in which they may move. */
  spread(rise: number): Matrix {
    return diagonal(this.scales.map(() => 2 * rise)).map((row) => solveFactored(this.factor, row));
  }

  /** A tilt of the bowl that moves its bottom as `spread(rise)` says, given independent standard normal `draws`. */
  tilt(rise: number, draws: Vector): Vector {
    return draws.map((_, j) => Math.sqrt(2 * rise) * draws.reduce((sum, draw, i) => sum + draw * this.factor[i][j], 0));
  }

  /** The tilt that moves the bottom by `step`. */
  tiltFor(step: Vector): Vector {
    return times(this.hessian, step).map((entry) => -entry);
  }

  /** Learns, by a damped BFGS update, that the gradient changed by `change` over `step`. */
  learn(step: Vector, change: Vector): void {
    const expected = times(this.hessian, step);
    const [thought, seen] = [dot(step, expected), dot(step, change)];
    if (!step.some((move, i) => Math.abs(move) > 1e-4 * this.scales[i]) || !(thought > 0) || !Number.isFinite(seen))
      return;
    const surprise = solveTransposed(this.factor, minus(change, expected));
    const trust = Math.min(
      seen >= LEAST_CHANGE * thought ? 1 : ((1 - LEAST_CHANGE) * thought) / (thought - seen),
      MOST_CHANGE * Math.sqrt(thought / dot(surprise, surprise)),
    );
    const blend = plus(expected, minus(change, expected), trust);
    const curvature = dot(step, blend);
    this.hessian = this.hessian.map((row, i) =>
      row.map((entry, j) => entry - (expected[i] * expected[j]) / thought + (blend[i] * blend[j]) / curvature),
    );
    this.factor = cholesky(this.hessian);
  }

  /** The lowest design within the bounds and the planes, if there is one, of the bowl that has this `slope` at `x`. */
  bottom(x: Vector, slope: Vector, planes: readonly Plane[], variables = this.variables): Bottom | undefined {
    const { scales } = this;
    const down = x.map((size, i) =>
      Math.max(size - variables[i].upper, Math.min(size - variables[i].lower, REACH * scales[i])),
    );
    const up = x.map((size, i) =>
      Math.max(variables[i].lower - size, Math.min(variables[i].upper - size, REACH * scales[i])),
    );
    const near = planes.filter(
      (plane) => plane.slope.reduce((most, each, i) => most + each * (each > 0 ? up[i] : -down[i]), plane.value) > 0,
    );
    const target = solveTransposed(this.factor, slope).map((entry) => -entry);
    if (!Number.isFinite(near.reduce((sum, plane) => sum + plane.value + dot(plane.slope, x), dot(target, target))))
      return undefined;
    const fit = lsei({
      matrix: this.factor,
      target,
      inequalities: {
        matrix: [...near.map((plane) => plane.slope), ...diagonal(x.map(() => 1)), ...diagonal(x.map(() => -1))],
        target: [...near.map((plane) => -plane.value), ...up, ...down],
      },
    });
    if (fit.status === "infeasible") return undefined;
    const within = (size: number, i: number): number =>
      size < variables[i].lower + 1e-9 * scales[i] ? variables[i].lower : Math.min(variables[i].upper, size);
    return {
      x: plus(x, fit.x).map(within),
      prices: planes.map((plane) => fit.multipliers.inequalities[near.indexOf(plane)] ?? 0),
    };
  }
}
