import type { Point } from "../problem.js";
import { clamp } from "../vectors.js";
import { dot, largest, longestStep, plus } from "./arrays.js";
import { type Advance, FilterSearch } from "./filter-search.js";
import { restoreFeasibility } from "./restoration.js";
import type { State, Step } from "./state.js";

/** Why a descent ended: the optimality conditions hold, steps gain nothing more, no feasible point is near, or a variable has outgrown its unit. */
export type Ending = "stationary" | "blocked" | "infeasible" | "outgrown";

/** Where rounding stops all progress, a point this many times further from a minimum than was asked will do. */
const acceptable = 100;

/** Follows the minima of the barrier function as its weight falls to 0 (Wächter and Biegler, 2006). */
export class Descent {
  private search: FilterSearch;
  private readonly usualInfeasibility: number;
  /** The least distance from a minimum so far, for the present weight. */
  private record = Infinity;
  private slowSteps = 0;
  /** Steps since the run's best point was last clearly bettered, and that point. */
  private idleSteps = 0;
  private best: Point;
  private restorations = 0;

  constructor(
    private readonly state: State,
    barrier: number,
  ) {
    this.best = state.iterate.point;
    this.usualInfeasibility = Math.max(1, state.iterate.infeasibility);
    this.search = new FilterSearch(state, barrier, this.usualInfeasibility);
  }

  get barrier(): number {
    return this.search.barrier;
  }

  run(): Ending {
    const { state } = this;
    const { barriers, model } = state.scaled;
    for (;;) {
      if (!state.factorize(this.search.barrier)) return "blocked";
      while (this.isCentred() && this.lowerBarrier());
      let pushes = barriers.pushes(state.iterate.gaps, this.search.barrier);
      let step = state.stepFor(pushes);
      if (this.isCentred(step) && this.lowerBarrier()) {
        pushes = barriers.pushes(state.iterate.gaps, this.search.barrier);
        step = state.stepFor(pushes);
      }
      const distance = state.distance(step);
      if (distance <= 1e4 && this.sharpen()) continue;
      if (distance <= 1 && model.isFeasible(state.iterate.point, 0.01)) return "stationary";

      const before = state.iterate;
      const advance = this.search.search(step, pushes);
      if (advance && !this.isCrawling(advance, distance)) {
        this.take(advance);
        // An estimate of the Hessian depends on the units, and Newton's method does not.
        if (state.estimate && state.reach > 1e3) return "outgrown";
        continue;
      }
      if (distance <= acceptable && model.isFeasible(before.point) && !this.sharpen()) return "stationary";
      if (advance) this.take(advance);
      const ending = this.recover(advance !== undefined);
      if (ending) return ending;
    }
  }

  /** Whether the present barrier problem is solved well enough: by its gradient, or by what `step` promises. */
  private isCentred(step?: Step): boolean {
    const { iterate, forces, gradient, scaled, multipliers } = this.state;
    const { barrier } = this.search;
    const allowed = 10 * barrier;
    if (largest(iterate.residuals) > allowed && !scaled.model.isFeasible(iterate.point, 0.01)) return false;
    for (let b = 0; b < forces.length; b++) if (forces[b] * iterate.gaps[b] > barrier + allowed) return false;
    const leftOver = scaled.barriers.subtract(gradient, forces);
    if (step) return Math.abs(dot(leftOver, step.position)) <= 0.1 * barrier;
    return largest(leftOver) <= allowed * Math.max(1, largest(multipliers) / 100);
  }

  /** False if the barrier is already too weak to matter. */
  private lowerBarrier(): boolean {
    const { state } = this;
    const { barrier } = this.search;
    const { count } = state.scaled.barriers;
    const least = (0.1 * state.negligible) / count;
    if (!(barrier > 2 * least)) return false;
    const lower = Math.max(least, Math.min(0.2 * barrier, barrier ** 1.5), 1e-4 * barrier);
    this.search = new FilterSearch(state, lower, this.usualInfeasibility);
    this.record = Infinity;
    this.slowSteps = this.idleSteps = 0;
    return true;
  }

  /** Whether several steps in a row have gained next to nothing, as they do among kinks or in noise. */
  private isCrawling({ trial, gain, isShortened }: Advance, distance: number): boolean {
    const { iterate, negligible, scaled } = this.state;
    const enough = isShortened
      ? Math.max(100 * negligible, 0.1 * this.search.barrier * Math.min(1, scaled.barriers.count))
      : negligible;
    const isRestoring =
      trial.infeasibility < 0.99 * iterate.infeasibility && !scaled.model.isFeasible(iterate.point, 0.01);
    if (Math.abs(gain) > enough || isRestoring || distance < 0.5 * this.record) this.slowSteps = 0;
    else this.slowSteps += isShortened ? 2 : 1;
    const { best } = scaled.model;
    const isBetter =
      best.violation < 0.99 * this.best.violation ||
      (this.best.objective - best.objective) * scaled.objectiveFactor > 1e4 * negligible;
    if (isBetter) this.best = best;
    this.idleSteps = isBetter || distance < 0.5 * this.record ? 0 : this.idleSteps + 1;
    this.record = Math.min(this.record, distance);
    return this.slowSteps >= 8 || this.idleSteps >= 30;
  }

  private take({ trial, step, length }: Advance): void {
    const { state } = this;
    const { barrier, share } = this.search;
    const forces = plus(state.forces, longestStep(state.forces, step.forces, share), step.forces);
    // The forces must not stray without limit from those of the barrier.
    for (let b = 0; b < forces.length; b++) {
      forces[b] = clamp(forces[b], (1e-10 * barrier) / trial.gaps[b], (1e10 * barrier) / trial.gaps[b]);
    }
    state.moveTo(trial, plus(state.multipliers, length, step.multipliers), forces);
    // A large shift inflates the multipliers, and those call for a larger shift.
    if (state.shift > 1e4 && state.areWild(state.multipliers)) state.fitMultipliers();
  }

  /** After steps that gained next to nothing, or where none was found. */
  private recover(isCrawling: boolean): Ending | undefined {
    const { state } = this;
    this.slowSteps = this.idleSteps = 0;
    if (this.sharpen()) return undefined;
    if (state.scaled.model.isFeasible(state.iterate.point)) return this.lowerBarrier() ? undefined : "blocked";
    if (++this.restorations > 20) return "blocked";
    this.search.bar(state.iterate);
    const enough = 0.5 * state.iterate.infeasibility;
    const isThorough = isCrawling || this.restorations > 3;
    if (
      !restoreFeasibility(state, (trial) => !isThorough && trial.infeasibility <= enough && this.search.admits(trial))
    )
      return "infeasible";
    if (!this.search.admits(state.iterate))
      this.search = new FilterSearch(state, this.search.barrier, this.usualInfeasibility);
    state.forces = state.iterate.gaps.map((gap) => this.search.barrier / gap);
    state.fitMultipliers();
    state.resetEstimate();
    return undefined;
  }

  private sharpen(): boolean {
    const { state } = this;
    if (!state.scaled.source.sharpen()) return false;
    state.iterate = state.scaled.differentiate(state.iterate);
    state.setMultipliers(state.multipliers);
    return true;
  }
}
