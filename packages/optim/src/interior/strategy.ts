import { lookAround } from "../local/look-around.js";
import type { Run } from "../local/run.js";
import type { Point } from "../problem.js";
import type { Status } from "../solution.js";
import { largest as plainLargest, norm, times, type Vector } from "../vectors.js";
import { absoluteSum, largest } from "./arrays.js";
import { findLowerPoint } from "./probes.js";
import { fewVariables } from "./curvature.js";
import { derivativesHold } from "./derivative-check.js";
import { Descent, type Ending } from "./descent.js";
import { NewtonSystem } from "./newton-system.js";
import { solveQuadratic } from "./predictor-corrector.js";
import { restoreFeasibility } from "./restoration.js";
import { Scaled } from "./scaled.js";
import type { Source } from "./source.js";
import { type Extent, State } from "./state.js";

/** How a descent begins. */
interface Opening {
  readonly from: Point;
  /** How far it is moved inside the bounds. */
  readonly margin: number;
  /** The weight on the barrier. */
  readonly barrier: number;
  readonly sizes?: Vector;
}
const cold = (from: Point): Opening => ({ from, margin: 0.01, barrier: 0.1 });
/** For a point that is already good, and that a strong barrier would push away from. */
const warm = (from: Point): Opening => ({ from, margin: 1e-6, barrier: 1e-6 });

/** Decides what follows each descent: a verdict, or another descent from a better place, in units taken there. */
export class Strategy {
  state?: State;
  private system?: NewtonSystem;
  private extent?: Extent;
  /** The lowest objective at which a descent has ended on a feasible point. */
  private record = Infinity;
  /** Descents that ended short of a stationary point. */
  private setbacks = 0;
  private restarted = false;

  constructor(
    private readonly run: Run,
    private readonly source: Source,
    private readonly start: Point,
  ) {}

  solve(): Status {
    let next: Opening | Status = cold(this.start);
    if (this.source.isQuadratic) {
      const state = this.open(next);
      if (state.scaled.barriers.count > 0 && solveQuadratic(state)) next = this.conclude(state, "stationary");
    }
    while (typeof next !== "string") {
      const state = this.open(next);
      state.fitMultipliers();
      const descent: Descent = new Descent(state, next.barrier);
      const ending = descent.run();
      const { point, position } = state.iterate;
      if (ending === "outgrown")
        next = { ...warm(point), barrier: Math.max(1e-3, descent.barrier), sizes: state.scaled.sizesAt(position) };
      else next = this.run.model.isFeasible(point) ? this.conclude(state, ending) : this.recover(state, ending);
    }
    return next;
  }

  /** After a descent that ended on a feasible point. */
  private conclude(state: State, ending: Ending): Opening | Status {
    const { point } = state.iterate;
    const gain = (this.record - point.objective) * state.scaled.objectiveFactor;
    this.record = Math.min(this.record, point.objective);
    if (ending !== "stationary") return gain > 1e5 * state.negligible && ++this.setbacks <= 4 ? warm(point) : "stalled";

    const improved = gain > 100 * state.negligible;
    const lower = findLowerPoint(state);
    if (lower && improved) return warm(lower);
    // A lead that brought the search back here was an artefact of curved constraints, unless it is itself feasible.
    return !(lower && this.run.model.isFeasible(lower)) && derivativesHold(state) ? "converged" : "stalled";
  }

  /** After a descent that ended on an infeasible point. */
  private recover(state: State, ending: Ending): Opening | Status {
    const { model } = this.run;
    if (model.isFeasible(model.best)) return ++this.setbacks <= 4 ? warm(model.best) : "stalled";
    if (isHeldByRounding(state)) return "stalled";
    const escape = ++this.setbacks <= 4 && lessInfeasible(state);
    if (escape) return cold(escape);
    if (this.restarted) return ending === "infeasible" ? "infeasible" : "stalled";
    // The objective may have led into a trap, so go back and meet the constraints first.
    this.restarted = true;
    const fresh = this.open(cold(this.start));
    return restoreFeasibility(fresh, () => false) ? cold(fresh.iterate.point) : "infeasible";
  }

  private open({ from, margin, barrier, sizes }: Opening): State {
    const { run } = this;
    const scaled = new Scaled(run.model, this.source, from, sizes ?? run.typicalSizes, margin);
    const { point, gradient } = scaled.first;
    run.begin(point);
    this.system ??= new NewtonSystem(scaled);
    this.extent ??= {
      x: Math.max(1, largest(scaled.units), plainLargest(point.x)),
      objective: Math.abs(point.objective),
      variation: absoluteSum(gradient) / scaled.objectiveFactor,
    };
    return (this.state = new State(run, scaled, this.system, this.extent, barrier));
  }
}

/** A clearly less infeasible point, which there may be where the constraints are level. */
function lessInfeasible({ scaled, iterate: { point, position } }: State): Point | undefined {
  const { model, constraintFactors, variables } = scaled;
  const measure = ({ constraints, violation }: Point): number =>
    violation < Infinity
      ? norm(constraints.map((value, i) => constraintFactors[i] * model.violation(i, value)))
      : Infinity;
  const here = measure(point);
  const look = (share: number): Point | undefined => {
    const sizes = times(scaled.sizesAt(position), share);
    return lookAround(model, { point, sizes }, (trial) => measure(trial) / here - 1, variables <= fewVariables);
  };
  return look(1) ?? look(0.3);
}

/** Whether the violations are only the rounding of `x`, so that they say nothing against feasibility. */
function isHeldByRounding({ scaled, iterate }: State): boolean {
  const { rows, columns } = scaled.source.jacobian;
  const roundings = new Float64Array(scaled.constraints);
  rows.forEach((i, k) => (roundings[i] += 1e-14 * Math.abs(iterate.jacobian[k] * iterate.position[columns[k]])));
  return iterate.point.constraints.every(
    (value, i) => scaled.model.holds(i, value) || Math.abs(value) * scaled.constraintFactors[i] <= roundings[i],
  );
}
