import { Stop } from "../local/model.js";
import type { Run } from "../local/run.js";
import { absoluteDot, absoluteSum, dot, largest, plus, variation } from "./arrays.js";
import { type Estimate, newEstimate } from "./curvature.js";
import type { Changes, NewtonSystem } from "./newton-system.js";
import { type Iterate, play, type Scaled, type Trial } from "./scaled.js";

/** A Newton step, with the changes in the bounds' gaps and forces that go with it. */
export interface Step extends Changes {
  readonly gaps: Float64Array;
  readonly forces: Float64Array;
}

/** What the start of a run showed of the problem's size, in the caller's units. Later descents keep to it. */
export interface Extent {
  readonly x: number;
  readonly objective: number;
  /** How much the objective changes, to first order, when each variable moves by its unit. */
  readonly variation: number;
}

/** The primal-dual iterate, and Newton's method on its optimality conditions. All is in scaled units. */
export class State {
  iterate: Iterate;
  /** The constraints' multipliers. */
  multipliers: Float64Array;
  /** The bounds' multipliers, all above 0. */
  forces: Float64Array;
  /** The gradient of the Lagrangian, without the bounds' terms. */
  gradient: Float64Array;
  estimate?: Estimate;
  /** What the latest factorisation added to the Hessian's diagonal to make it positive along the constraints. */
  shift = 0;
  private lastShift = 0;
  private isRankDeficient = false;
  /** How much the objective varied at the start, or 1 in the caller's units if that is less. */
  private readonly firstVariation: number;

  constructor(
    private readonly run: Run,
    readonly scaled: Scaled,
    readonly system: NewtonSystem,
    private readonly extent: Extent,
    barrier: number,
  ) {
    const { first, objectiveFactor } = scaled;
    system.scaled = scaled;
    this.iterate = first;
    this.multipliers = new Float64Array(scaled.constraints);
    this.forces = first.gaps.map((gap) => Math.min(1, (1000 * barrier) / gap));
    this.gradient = first.gradient;
    this.firstVariation = Math.min(1, extent.variation || 1) * objectiveFactor;
    this.resetEstimate();
  }

  /** Starts the estimate afresh, with a curvature that makes the next step a modest share of the variables' sizes. */
  resetEstimate(): void {
    const { scaled, iterate } = this;
    if (scaled.source.hessian) return;
    this.estimate = newEstimate(scaled.variables, Math.max(largest(iterate.gradient), 1e-8) / (0.3 * this.reach));
  }

  /** Takes the multipliers that best cancel the gradient, unless they are wild. */
  fitMultipliers(): void {
    const { scaled, system, iterate } = this;
    this.lastShift = 0;
    let multipliers: Float64Array = new Float64Array(scaled.constraints);
    if (scaled.constraints > 0) {
      this.factorizeProjection();
      const fit = system.solve(scaled.barriers.subtract(iterate.gradient, this.forces), multipliers, false);
      if (!this.areWild(fit.multipliers)) multipliers = fit.multipliers;
    }
    this.setMultipliers(multipliers);
  }

  areWild(multipliers: Float64Array): boolean {
    return !(largest(multipliers) <= 1e3 * Math.max(1, absoluteSum(this.iterate.gradient)));
  }

  /** Makes `system` give the shortest step that meets the linearised constraints. */
  factorizeProjection(): void {
    const stiffness = new Float64Array(this.scaled.unknowns);
    this.system.factorize({ jacobian: this.iterate.jacobian, stiffness, shift: 1, softness: 1e-12 });
  }

  setMultipliers(multipliers: Float64Array): void {
    this.multipliers = multipliers;
    this.gradient = this.scaled.lagrangianGradient(this.iterate, multipliers);
  }

  /** Factorises the Newton system, shifted as little as gives it the right inertia. False if no shift does. */
  factorize(barrier: number): boolean {
    const { scaled, system, iterate } = this;
    const hessian = this.estimate?.values() ?? scaled.hessianAt(iterate.point, this.multipliers);
    const stiffness = scaled.barriers.stiffness(iterate.gaps, this.forces);
    const dependence = 1e-8 * Math.min(1, barrier) ** 0.25;
    let softness = this.isRankDeficient ? dependence : 0;
    for (let shift = 0; shift < 1e40;) {
      const shape = system.factorize({ hessian, jacobian: iterate.jacobian, stiffness, shift, softness });
      if (shape === "right") {
        this.isRankDeficient ||= softness > 0 && shift === 0;
        this.shift = shift;
        this.lastShift = shift || this.lastShift;
        return true;
      }
      if (shape === "singular" && softness === 0 && scaled.constraints > 0) softness = dependence;
      else if (shift === 0) shift = this.lastShift === 0 ? 1e-4 : Math.max(1e-40, this.lastShift / 3);
      else shift *= this.lastShift === 0 || shift > 1e5 * this.lastShift ? 100 : 8;
    }
    return false;
  }

  /** The Newton step towards bounds that push with `pushes`, which for a barrier are its weight over the gaps. */
  stepFor(pushes: Float64Array, residuals = this.iterate.residuals, refined = true): Step {
    const { barriers } = this.scaled;
    const changes = this.system.solve(barriers.subtract(this.gradient, pushes), residuals, refined);
    return withBounds(this.scaled, changes, this.iterate.gaps, this.forces, pushes);
  }

  /** Moves to `trial`, as one iteration. */
  moveTo(trial: Trial, multipliers: Float64Array, forces: Float64Array): void {
    const { scaled, iterate: before, extent } = this;
    const { point } = trial;
    this.run.countIteration();
    if (
      point.objective < -1e60 * Math.max(1, extent.objective, extent.variation) ||
      point.x.some((value) => Math.abs(value) > 1e20 * extent.x)
    ) {
      const isFeasible = largest(trial.residuals) <= 1e-12 * largest(trial.position) || scaled.model.isFeasible(point);
      // Along a level ray the objective is only the rounding of its terms.
      throw new Stop(
        isFeasible && scaled.first.objective - trial.objective > 1e-6 * absoluteDot(before.gradient, trial.position)
          ? "unbounded"
          : "stalled",
      );
    }
    this.iterate = scaled.differentiate(trial);
    this.forces = forces;
    this.setMultipliers(multipliers);
    if (!this.estimate) return;
    const ofVariables = (list: Float64Array): Float64Array => list.subarray(0, scaled.variables);
    const change = plus(this.gradient, -1, scaled.lagrangianGradient(before, multipliers));
    this.estimate.update(ofVariables(plus(trial.position, -1, before.position)), ofVariables(change));
  }

  /** The size of the largest variable, or 1. */
  get reach(): number {
    return Math.max(1, largest(this.iterate.position.subarray(0, this.scaled.variables)));
  }

  /** The size of the objective, for which its variation at the start stands in where it is near 0. */
  get size(): number {
    return Math.max(Math.abs(this.iterate.objective), this.firstVariation);
  }

  /** The change in the objective that is not worth a step: within the tolerance, or lost in the rounding of `x`. */
  get negligible(): number {
    const { objective, gradient, position } = this.iterate;
    const size = Math.max(Math.abs(objective), 1e-3 * this.firstVariation);
    return this.run.tolerance * size + 10 * Number.EPSILON * (Math.abs(objective) + variation(gradient, position));
  }

  /**
   * How far the iterate is from a minimum, as a multiple of what the tolerance allows. Two things count: the gain that
   * `step` and the closing of all gaps promise, and the slope that the multipliers leave over. The second catches a
   * step that is short only because the Hessian is too large.
   */
  distance(step: Step): number {
    const { iterate, scaled, multipliers, forces, negligible } = this;
    const { position, gaps, residuals } = iterate;
    const leftOver = scaled.barriers.subtract(this.gradient, forces);
    let promised = dot(gaps, forces) + Math.abs(dot(leftOver, step.position));
    for (let i = 0; i < residuals.length; i++) {
      promised += Math.abs(multipliers[i]) * Math.max(0, Math.abs(residuals[i]) - 2 * play);
    }
    const slope = variation(leftOver, position);
    return Math.max(
      promised / negligible,
      slope / (Math.sqrt(negligible * this.size) + 1e-15 * this.extent.variation * scaled.objectiveFactor),
    );
  }
}

/** Completes a step, from the linearisation of `force·gap = push·gap`. */
export function withBounds(
  { barriers }: Scaled,
  changes: Changes,
  gaps: Float64Array,
  forces: Float64Array,
  pushes: Float64Array,
): Step {
  const gapChanges = barriers.changes(changes.position);
  const forceChanges = new Float64Array(gaps.length);
  for (let b = 0; b < gaps.length; b++) forceChanges[b] = pushes[b] - forces[b] * (1 + gapChanges[b] / gaps[b]);
  return { ...changes, gaps: gapChanges, forces: forceChanges };
}
