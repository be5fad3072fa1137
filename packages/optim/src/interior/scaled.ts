import { type Model, Stop } from "../local/model.js";
import type { ConstraintMultipliers, Point } from "../problem.js";
import { addProduct } from "../sparse/pattern.js";
import { clamp, type Vector, zeros } from "../vectors.js";
import { largest } from "./arrays.js";
import { Barriers } from "./barriers.js";
import type { Slopes, Source } from "./source.js";
import { chooseUnits, powerOfTwo } from "./units.js";

/** A point of the scaled problem. */
export interface Trial {
  readonly point: Point;
  /** The unknowns: the variables, then a slack for each inequality. */
  readonly position: Float64Array;
  readonly gaps: Float64Array;
  readonly objective: number;
  /** Each constraint, with its slack added. All must be 0. */
  readonly residuals: Float64Array;
  /** The sum of their magnitudes; Infinity where the model is not defined. */
  readonly infeasibility: number;
}

/** A trial with its derivatives. The gradient has an entry for each unknown; the slacks' part of the Jacobian is implied. */
export interface Iterate extends Trial, Slopes {}

/** How far a slack may go below 0. It gives an interior to inequalities that have none, as when two state an equality. */
export const play = 1e-11;

/** The problem as the method sees it: `min f(v)` with `c(v) = 0` and bounds on `v`, all of order 1 at the start. */
export class Scaled {
  readonly variables: number;
  readonly equalities: number;
  readonly constraints: number;
  readonly unknowns: number;
  /** The unit of each variable; 0 if it is fixed, which removes it from every derivative. */
  readonly units: Float64Array;
  readonly objectiveFactor: number = 1;
  readonly constraintFactors: Float64Array;
  readonly barriers: Barriers;
  readonly first: Iterate;
  /** The latest derivatives, in the caller's units. */
  givenSlopes!: Slopes;
  private readonly origin: Vector;

  /** @param margin - How far the start is moved inside the bounds, in the variables' units. */
  constructor(
    readonly model: Model,
    readonly source: Source,
    start: Point,
    typicalSizes: Vector | undefined,
    margin: number,
  ) {
    this.origin = start.x;
    this.variables = start.x.length;
    this.equalities = model.equalities;
    this.constraints = model.equalities + model.inequalities;
    this.unknowns = this.variables + model.inequalities;
    this.constraintFactors = new Float64Array(this.constraints);
    const units = (this.units = chooseUnits(start.x, model.bounds, typicalSizes, source.hessian !== undefined));
    const lower = new Float64Array(this.unknowns).fill(-Infinity);
    const upper = new Float64Array(this.unknowns).fill(Infinity);
    const position = new Float64Array(this.unknowns);
    for (let j = 0; j < units.length; j++) {
      if (units[j] === 0) continue;
      position[j] = start.x[j] / units[j];
      // A bound this far away stands for none. It is still kept to.
      if (position[j] - model.bounds.lower[j] / units[j] < 1e15) lower[j] = model.bounds.lower[j] / units[j];
      if (model.bounds.upper[j] / units[j] - position[j] < 1e15) upper[j] = model.bounds.upper[j] / units[j];
    }
    const point = this.enter(start, position, new Barriers(lower, upper), margin);
    const slopes = this.slopesAt(point, position);

    // A start may happen to be level, so the objective's curvature and size have a say too.
    const bend = source.hessian ? largest(this.hessianAt(point, new Float64Array(this.constraints))) : 0;
    const level = Math.abs(point.objective) / (this.variables || 1);
    this.objectiveFactor = powerOfTwo(10 / (Math.max(largest(slopes.gradient), 0.1 * bend, 1e-2 * level) || 1));
    const heights = Float64Array.from(point.constraints, (value) => 1e-3 * Math.abs(value));
    source.jacobian.rows.forEach((i, k) => (heights[i] = Math.max(heights[i], Math.abs(slopes.jacobian[k]))));
    this.constraintFactors = heights.map((height) => powerOfTwo(1 / (height || 1)));
    for (let i = this.equalities; i < this.constraints; i++) {
      lower[this.slackOf(i)] = -Math.min(play, 1e-3 * model.allowance(i) * this.constraintFactors[i]);
      position[this.slackOf(i)] = Math.max(margin, -point.constraints[i] * this.constraintFactors[i]);
    }
    this.barriers = new Barriers(lower, upper);
    this.first = this.withSlopes(this.trial(point, position), slopes);
  }

  slackOf(constraint: number): number {
    return this.variables + constraint - this.equalities;
  }

  /** Evaluates the model. A slack that is less than its inequality leaves room for is raised, if `generous`. */
  at(position: Float64Array, generous = false): Trial {
    this.barriers.gapsAt(position);
    const point = this.model.visit(this.unscale(position));
    for (let i = this.equalities; generous && i < this.constraints; i++) {
      const room = -point.constraints[i] * this.constraintFactors[i];
      if (room > position[this.slackOf(i)]) position[this.slackOf(i)] = room;
    }
    return this.trial(point, position);
  }

  differentiate(trial: Trial): Iterate {
    return this.withSlopes(trial, this.slopesAt(trial.point, trial.position));
  }

  /** The entries of the Lagrangian's Hessian, for a source that has them. */
  hessianAt(point: Point, multipliers: Float64Array): Float64Array {
    const { units, objectiveFactor } = this;
    const { rows, columns, at } = this.source.hessian!;
    const given = at(point.x, this.unscaleMultipliers(multipliers));
    const values = new Float64Array(rows.length);
    for (let k = 0; k < values.length; k++) {
      const factor = objectiveFactor * units[rows[k]] * units[columns[k]];
      if (factor !== 0) values[k] = factor * given[k];
    }
    if (!(largest(values) < Infinity)) throw new Stop("non-finite");
    return values;
  }

  unscaleMultipliers(multipliers: Float64Array): ConstraintMultipliers {
    const values = zeros(this.constraints);
    for (let i = 0; i < values.length; i++) {
      values[i] = (multipliers[i] * this.constraintFactors[i]) / this.objectiveFactor;
    }
    return { equalities: values.slice(0, this.equalities), inequalities: values.slice(this.equalities) };
  }

  /** `gradient + Jᵀ·multipliers`. */
  lagrangianGradient({ gradient, jacobian }: Slopes, multipliers: Float64Array): Float64Array {
    const result = gradient.slice();
    addProduct(result, this.source.jacobian.columns, this.source.jacobian.rows, jacobian, multipliers);
    for (let i = this.equalities; i < this.constraints; i++) result[this.slackOf(i)] += multipliers[i];
    return result;
  }

  /** For each variable, the size against which changes are judged at `position`, in the caller's units. */
  sizesAt(position: Float64Array): number[] {
    const { units } = this;
    const { lower, upper } = this.model.bounds;
    const sizes = zeros(units.length);
    for (let j = 0; j < sizes.length; j++) {
      sizes[j] = Math.min(upper[j] - lower[j], units[j] * Math.max(1, Math.abs(position[j])));
    }
    return sizes;
  }

  /** Moves `position` inside the bounds: less far, if the model is not defined there. */
  private enter(start: Point, position: Float64Array, barriers: Barriers, margin: number): Point {
    const from = position.slice();
    for (let distance = margin; distance >= 1e-8 * margin; distance /= 100) {
      position.set(from);
      barriers.pushInside(position, distance);
      barriers.gapsAt(position);
      const point = position.every((value, j) => value === from[j]) ? start : this.model.visit(this.unscale(position));
      if (point.violation < Infinity) return point;
    }
    throw new Stop("non-finite");
  }

  private unscale(position: Float64Array): number[] {
    const { units, origin } = this;
    const { lower, upper } = this.model.bounds;
    const x = zeros(units.length);
    for (let j = 0; j < x.length; j++) {
      const value = position[j] * units[j];
      x[j] = units[j] === 0 || !Number.isFinite(value) ? origin[j] : clamp(value, lower[j], upper[j]);
    }
    return x;
  }

  trial(point: Point, position: Float64Array): Trial {
    const gaps = this.barriers.gapsAt(position);
    const residuals = new Float64Array(this.constraints);
    let infeasibility = point.violation < Infinity && largest(position) < Infinity ? 0 : Infinity;
    for (let i = 0; i < residuals.length && infeasibility < Infinity; i++) {
      residuals[i] = point.constraints[i] * this.constraintFactors[i];
      if (i >= this.equalities) residuals[i] += position[this.slackOf(i)];
      infeasibility += Math.abs(residuals[i]);
    }
    return { point, position, gaps, objective: point.objective * this.objectiveFactor, residuals, infeasibility };
  }

  /** The derivatives of the caller's functions along the scaled variables. */
  private slopesAt(point: Point, position: Float64Array): Slopes {
    const { units, source, model } = this;
    const { rows, columns } = source.jacobian;
    const given = (this.givenSlopes = source.slopes(point, this.sizesAt(position)));
    const gradient = new Float64Array(this.unknowns);
    for (let j = 0; j < units.length; j++) if (units[j] > 0) gradient[j] = given.gradient[j] * units[j];
    const jacobian = new Float64Array(rows.length);
    const variations = new Float64Array(this.constraints);
    for (let k = 0; k < rows.length; k++) {
      const j = columns[k];
      if (units[j] > 0) jacobian[k] = given.jacobian[k] * units[j];
      variations[rows[k]] += Math.abs(jacobian[k]) * Math.max(1, Math.abs(position[j]));
    }
    if (!(largest(gradient) + largest(variations) < Infinity)) throw new Stop("non-finite");
    for (let i = 0; i < variations.length; i++) model.noteMagnitude(i, variations[i], point.constraints[i]);
    return { gradient, jacobian };
  }

  private withSlopes(trial: Trial, { gradient, jacobian }: Slopes): Iterate {
    const { rows } = this.source.jacobian;
    for (let j = 0; j < gradient.length; j++) gradient[j] *= this.objectiveFactor;
    for (let k = 0; k < rows.length; k++) jacobian[k] *= this.constraintFactors[rows[k]];
    return { ...trial, gradient, jacobian };
  }
}
