import type { Point } from "../problem.js";
import type { Status } from "../solution.js";
import { ActiveSet } from "./active-set.js";
import type { Model } from "../local/model.js";
import { restoreFeasibility } from "./restoration.js";
import { relativeLength, variation } from "../local/scales.js";
import type { Ending, Search } from "./search.js";
import { type Verdict, verifyMinimum } from "./verification.js";

/** Decides what follows each descent: a verdict, or another descent from a better place. */
export class Strategy {
  private readonly start: Point;
  /** The lowest objective at which a descent has ended on a feasible point. */
  private record = Infinity;
  /** Descents that ended short of a stationary point. */
  private setbacks = 0;
  /** Descents that ended on a point that only seemed stationary. */
  private corrections = 0;
  private restorations = 0;
  private restarted = false;

  constructor(
    private readonly model: Model,
    private readonly search: Search,
  ) {
    this.start = search.iterate.point;
  }

  run(): Status {
    const { model, search } = this;
    for (;;) {
      const ending = search.descend();
      if (search.sharpenDerivatives()) continue;
      const status = model.isFeasible(search.iterate.point) ? this.conclude(ending) : this.recover(ending);
      if (status) return status;
    }
  }

  /** After a descent that ended on an infeasible point. */
  private recover(ending: Ending): Status | undefined {
    const { model, search } = this;
    const from = search.iterate.point;
    if (this.restore()) {
      const { point, sizes } = search.iterate;
      const moved = point.x.map((value, j) => value - from.x[j]);
      if (relativeLength(moved, sizes) < 1e-4) return this.conclude(ending);
    } else {
      // The descent may have led into a trap, so go back and take shorter steps.
      search.boldness /= 30;
      if (model.isFeasible(model.best)) search.moveTo(model.best);
      else if (!this.restoreFromStart(from)) return this.isHeldByRounding() ? "stalled" : "infeasible";
    }
    search.resetHessian();
    return ++this.restorations > 5 ? "stalled" : undefined;
  }

  /** Whether the violations are only the rounding of `x`, so that they say nothing against feasibility. */
  private isHeldByRounding(): boolean {
    const { point, rows } = this.search.iterate;
    return point.constraints.every(
      (value, i) => this.model.holds(i, value) || Math.abs(value) <= 1e-14 * variation(rows[i], point.x),
    );
  }

  private restore(): boolean {
    const { model, search } = this;
    restoreFeasibility(model, search.iterate, search.boldness, (point) => search.moveTo(point));
    return model.isFeasible(search.iterate.point);
  }

  private restoreFromStart(tried: Point): boolean {
    if (this.restarted || tried === this.start) return false;
    this.restarted = true;
    this.search.moveTo(this.start);
    return this.restore();
  }

  /** After a descent that ended on a feasible point. */
  private conclude(ending: Ending): Status | undefined {
    const { search } = this;
    const { objective } = search.iterate.point;
    const improved = objective < this.record - search.thresholds().flat;
    if (improved) this.record = objective;
    const verdict = this.verify(improved);
    if (verdict.kind === "minimum") return "converged";

    const lower = verdict.kind === "lower" ? verdict : undefined;
    // Among kinks there is nearly always a slightly lower point; only a clearly lower one is worth another descent.
    if (ending === "crawling" && !(lower && lower.fall > 1e-5 * Math.abs(objective))) return "stalled";
    if (!improved || (ending !== "stationary" && ++this.setbacks > 3)) return "stalled";
    // A slope that the Hessian hid is worth learning from, but a Hessian that keeps hiding slopes is not worth keeping.
    if (lower?.firstOrder && ending === "stationary" && ++this.corrections % 3 > 0) search.learnFrom(lower.point);
    else {
      if (lower) search.moveTo(lower.point);
      // The scales may be to blame, so every other attempt takes new ones.
      if (this.setbacks % 2 === 0) search.resetHessian();
      else search.rescale();
    }
    return undefined;
  }

  private verify(searching: boolean): Verdict {
    const { model, search } = this;
    const step = search.currentStep();
    if (!step) return { kind: "unconfirmed" };
    const { iterate, hessian } = search;
    const thresholds = search.thresholds();
    const active = new ActiveSet(model, iterate, step, search.differentiator.error);
    search.multipliers = active.multipliers;
    return verifyMinimum(model, iterate, active, hessian, thresholds, searching);
  }
}
