import { dot, largest, longestStep, plus, times } from "./arrays.js";
import type { Trial } from "./scaled.js";
import type { State, Step } from "./state.js";

/** A step that the filter accepted. */
export interface Advance {
  readonly trial: Trial;
  /** The step that led there: the one given, or its correction. */
  readonly step: Step;
  /** The share of it that was taken. */
  readonly length: number;
  /** Whether that is less than the bounds allow. */
  readonly isShortened: boolean;
  /** By how much the barrier function fell. */
  readonly gain: number;
}

/** The share of the infeasibility by which a trial must improve on it, or on the barrier function. */
const margin = 1e-5;

/**
 * The line search of Wächter and Biegler (2006, section 2.3) for one barrier problem. A trial must lower either the
 * infeasibility or the barrier function, against the iterate and against each earlier one in the filter. Close to
 * feasibility, a step that promises enough must lower the barrier function.
 */
export class FilterSearch {
  private filter: { infeasibility: number; value: number }[] = [];
  /** The barrier is measured from these gaps, which keeps its changes clear of its rounding. */
  private readonly origin: Float64Array;
  /** Searches in a row in which only the filter stood in the way of a longer step. */
  private hindered = 0;
  private resets = 0;

  /** @param usual - The size of the infeasibility at the start, or 1. */
  constructor(
    private readonly state: State,
    readonly barrier: number,
    private readonly usual: number,
  ) {
    this.origin = state.iterate.gaps;
  }

  /** The share of its gap that a step may take from a bound. */
  get share(): number {
    return Math.min(1 - 1e-8, Math.max(0.99, 1 - this.barrier));
  }

  search(step: Step, pushes: Float64Array): Advance | undefined {
    const { state } = this;
    const { iterate, scaled, negligible } = state;
    const { infeasibility } = iterate;
    const slope = dot(scaled.barriers.subtract(iterate.gradient, pushes), step.position);
    const value = this.valueAt(iterate);
    const rounding = 10 * Number.EPSILON * (Math.abs(iterate.objective) + this.barrier * scaled.barriers.count);
    const isNearlyFeasible = infeasibility <= 1e-4 * this.usual;
    const isFeasible = scaled.model.isFeasible(iterate.point, 0.01);
    const ceiling = Math.max(infeasibility, 10 * Math.max(this.usual, largest(iterate.position)));
    let isHindered = false;

    const accept = (trial: Trial, length: number): number | undefined => {
      if (!(trial.infeasibility < ceiling)) return undefined;
      const gain = value - this.valueAt(trial);
      // A step too short for the values to judge is taken on trust, since it still mends the multipliers.
      if (
        Math.abs(slope) <= negligible &&
        gain >= -negligible &&
        scaled.model.isFeasible(trial.point, 0.01) &&
        isFeasible
      )
        return gain;
      const promisesEnough = slope < 0 && length * (-slope) ** 2.3 > infeasibility ** 1.1;
      const descends = promisesEnough && gain + rounding >= -1e-4 * length * slope;
      const improves =
        trial.infeasibility < (1 - margin) * infeasibility || gain + rounding >= 1e-3 * margin * infeasibility;
      if (promisesEnough && isNearlyFeasible ? !descends : !improves) return undefined;
      isHindered = !this.admits(trial, value - gain - rounding);
      if (isHindered) return undefined;
      if (!descends) this.bar(iterate);
      return gain;
    };

    const longest = longestStep(iterate.gaps, step.gaps, this.share);
    const shortest =
      0.05 * (slope < 0 && isNearlyFeasible ? Math.min(margin, infeasibility ** 1.1 / (-slope) ** 2.3) : margin);
    if (this.hindered >= 5 && this.resets++ < 5) [this.filter, this.hindered] = [[], 0];
    for (let length = longest, trials = 0; trials < 60 && (trials === 0 || length >= shortest); trials++) {
      const trial = scaled.at(plus(iterate.position, length, step.position), true);
      const wasHindered: boolean = isHindered;
      const gain = accept(trial, length);
      if (gain !== undefined) {
        this.hindered = wasHindered ? this.hindered + 1 : 0;
        return { trial, step, length, isShortened: trials > 0, gain };
      }
      if (trials === 0 && trial.infeasibility >= infeasibility && trial.infeasibility > 1e-14) {
        const corrected = this.correct(trial, length, pushes, (candidate) => accept(candidate, length));
        if (corrected) return corrected;
      }
      // Where the barrier function is what failed, go to the minimum of the parabola through what is known.
      const excess = trial.infeasibility < Infinity ? this.valueAt(trial) - value - slope * length : Infinity;
      const isParabola = slope < 0 && isNearlyFeasible && excess > 0;
      length *= isParabola ? Math.min(0.5, Math.max(0.1, (-0.5 * slope * length) / excess)) : 0.5;
      if (isFeasible && Math.abs(slope) * length < 0.01 * negligible) break;
    }
    return undefined;
  }

  /** Keeps later iterates away from this one. */
  bar(trial: Trial): void {
    const infeasibility = (1 - margin) * trial.infeasibility;
    this.filter.push({ infeasibility, value: this.valueAt(trial) - 1e-3 * margin * trial.infeasibility });
  }

  admits(trial: Trial, value = this.valueAt(trial)): boolean {
    return this.filter.every((entry) => trial.infeasibility < entry.infeasibility || value <= entry.value);
  }

  /** Second-order corrections: curved constraints can make a good step look bad (Maratos). */
  private correct(
    first: Trial,
    firstLength: number,
    pushes: Float64Array,
    accept: (trial: Trial) => number | undefined,
  ): Advance | undefined {
    const { state } = this;
    const { iterate, scaled } = state;
    let [trial, length, residuals] = [first, firstLength, iterate.residuals];
    for (let round = 0, before = Infinity; round < 4 && trial.infeasibility < 0.99 * before; round++) {
      before = trial.infeasibility;
      residuals = plus(times(residuals, length), 1, trial.residuals);
      const step = state.stepFor(pushes, residuals);
      length = longestStep(iterate.gaps, step.gaps, this.share);
      trial = scaled.at(plus(iterate.position, length, step.position), true);
      const gain = accept(trial);
      if (gain !== undefined) return { trial, step, length, isShortened: false, gain };
    }
    return undefined;
  }

  private valueAt({ objective, gaps }: Trial): number {
    return objective + this.barrier * this.state.scaled.barriers.rise(this.origin, gaps);
  }
}
