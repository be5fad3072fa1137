import type { Point } from "../problem.js";
import { clamp, dot, type Vector, zeros } from "../vectors.js";
import type { Iterate, Model } from "../local/model.js";
import { relativeLength } from "../local/scales.js";
import type { Step, Subproblem } from "./subproblem.js";

/** A step that lowered the merit function. */
export interface Advance {
  readonly point: Point;
  /** The share of the full step that was taken. */
  readonly length: number;
  /** By how much the merit function fell. */
  readonly gain: number;
}

/** A backtracking search on the L1 merit function, `objective + Σ weight·violation`. */
export class LineSearch {
  private readonly weights: number[];
  private slope = 0;

  constructor(private readonly model: Model) {
    this.weights = zeros(model.equalities + model.inequalities);
  }

  /** Adapts the weights to a step. False if the merit function does not fall along it even so. */
  prepare(iterate: Iterate, step: Step): boolean {
    const { model, weights } = this;
    const { point, rows } = iterate;
    let slope = dot(iterate.gradient, step.direction);
    for (let i = 0; i < weights.length; i++) {
      // Powell's rule: above the multiplier, so that the step descends, and slow to forget a larger one.
      const needed = 1.1 * Math.abs(step.multipliers[i]);
      weights[i] = Math.max(needed, (weights[i] + needed) / 2);
      const value = point.constraints[i];
      slope += weights[i] * (model.violation(i, value + dot(rows[i], step.direction)) - model.violation(i, value));
    }
    this.slope = slope;
    return slope < 0;
  }

  /** Searches along the prepared `step`, and gives up once the gain in prospect is under `negligible`. */
  search(iterate: Iterate, step: Step, subproblem: Subproblem, negligible: number): Advance | undefined {
    const { model, slope } = this;
    const { point } = iterate;
    const start = this.merit(point);
    for (let length = 1, trials = 0; trials < 40; trials++) {
      const trial = model.move(point.x, step.direction, length);
      const gain = start - this.merit(trial);
      const enough = -0.01 * length * slope;
      if (gain >= enough) return { point: trial, length, gain };
      if (trials === 0 && this.penalty(trial) > enough - gain && trial.violation < Infinity) {
        const corrected = this.correct(iterate, step.direction, trial, subproblem);
        const better = corrected ? start - this.merit(corrected) : -Infinity;
        if (corrected && better >= enough) return { point: corrected, length, gain: better };
      }
      // Where the model is not defined, the cause is often only the bound at the end of the step.
      if (trial.violation === Infinity) length *= trials === 0 ? 0.9 : trials === 1 ? 0.3 : 0.1;
      // Otherwise go to the minimum of the parabola through what is known.
      else length *= clamp((0.5 * slope * length) / (gain + slope * length) || 0, 0.1, 0.5);
      if (-slope * length < negligible || point.x.every((value, j) => value + length * step.direction[j] === value))
        break;
    }
    return undefined;
  }

  /** A second-order correction: near a solution, curved constraints can make a good step look bad (Maratos). */
  private correct(iterate: Iterate, direction: Vector, trial: Point, subproblem: Subproblem): Point | undefined {
    const { point, rows, sizes } = iterate;
    const step = subproblem.solveFor(trial.constraints.map((value, i) => value - dot(rows[i], direction)));
    if (!step) return undefined;
    const correction = relativeLength(
      step.direction.map((value, j) => value - direction[j]),
      sizes,
    );
    const worthwhile = correction > 0 && correction < 0.5 * relativeLength(direction, sizes);
    return worthwhile ? this.model.move(point.x, step.direction, 1) : undefined;
  }

  private penalty({ constraints }: Point): number {
    let sum = 0;
    for (let i = 0; i < constraints.length; i++) sum += this.weights[i] * this.model.violation(i, constraints[i]);
    return sum;
  }

  private merit(point: Point): number {
    return point.violation < Infinity ? point.objective + this.penalty(point) : Infinity;
  }
}
