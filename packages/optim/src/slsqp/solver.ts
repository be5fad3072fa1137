import { P } from "./tuning.js";
import type { Point } from "../problem.js";
import type { Status } from "../solution.js";
import { addTimes, copy, dot, largest, product, type Vector, zeros } from "../vectors.js";
import { ActiveSet } from "./active-set.js";
import { Differentiator } from "./differences.js";
import { Hessian } from "./hessian.js";
import { LineSearch } from "./line-search.js";
import { type Iterate, type Model, Stop } from "./model.js";
import { restoreFeasibility } from "./restoration.js";
import { relativeLength, variableScales, variableSizes, variation } from "./scales.js";
import { type Step, Subproblem } from "./subproblem.js";
import { type Thresholds, verifyMinimum } from "./verification.js";

/** The gradient of the Lagrangian, without the bounds' terms. */
export function lagrangianGradient({ gradient, rows }: Iterate, multipliers: Vector): number[] {
  const result = copy(gradient);
  for (let i = 0; i < rows.length; i++) addTimes(result, multipliers[i], rows[i]);
  return result;
}

/** One run of SLSQP: descents by quadratic subproblems, and the decisions on what to do when one ends. */
export class Solver {
  iterate: Iterate;
  /** The last subproblem's solution, if it was posed at `iterate`. */
  step?: Step;
  multipliers: Vector;
  private scales: Vector;
  private hessian!: Hessian;
  private readonly differentiator: Differentiator;
  /** How much the objective varied at the start. It stands in for the objective's size where that is near 0. */
  private readonly firstVariation: number;
  private readonly horizon: number;

  constructor(
    private readonly model: Model,
    start: Point,
    private readonly tolerance: number,
    private readonly onIteration: () => void,
  ) {
    this.differentiator = new Differentiator(model);
    this.scales = variableScales(start.x, model.bounds);
    this.iterate = this.differentiate(start);
    this.multipliers = zeros(start.constraints.length);
    this.firstVariation = variation(this.iterate.gradient, this.scales);
    this.horizon = 1e20 * Math.max(1, largest(this.scales));
    this.resetHessian();
  }

  run(): Status {
    const { model, differentiator } = this;
    let record: Point | undefined;
    let setbacks = 0;
    let restorations = 0;
    for (;;) {
      const ending = this.descend();
      if (P.log) console.log("END", ending, model.evaluations);
      if (!model.hasDerivatives && !differentiator.secondOrder) {
        differentiator.secondOrder = true;
        this.iterate = this.differentiate(this.iterate.point);
        continue;
      }
      if (!model.isFeasible(this.iterate.point)) {
        const before = this.iterate.point;
        restoreFeasibility(model, this.iterate, (point) => this.accept(point));
        const { point } = this.iterate;
        if (!model.isFeasible(point)) {
          if (!model.isFeasible(model.best)) return "infeasible";
          this.accept(model.best);
        }
        if (P.log) console.log("RESTORED", model.evaluations, point.violation);
        const near =
          relativeLength(
            point.x.map((value, j) => value - before.x[j]),
            this.iterate.sizes,
          ) < 1e-4;
        if (!near || !model.isFeasible(point)) {
          if (++restorations > 5) return "stalled";
          this.resetHessian();
          continue;
        }
      }
      const { point } = this.iterate;
      const thresholds = this.thresholds();
      const improved = !record || point.objective < record.objective - thresholds.flat;
      if (improved) record = point;
      let step = (this.step ??= this.subproblem(P.radius).solve());
      if (!step) {
        this.resetHessian();
        step = this.step = this.subproblem(P.radius).solve();
        if (!step) return "stalled";
      }
      this.multipliers = step.multipliers;
      const active = new ActiveSet(model, this.iterate, step, differentiator.error);
      const verdict = verifyMinimum(model, this.iterate, active, this.hessian, thresholds);
      if (P.log) console.log("VERDICT", verdict, model.evaluations);
      const slack = variation(active.multipliers, point.constraints);
      if (verdict.kind === "minimum" && slack <= thresholds.steep) return "converged";
      if (verdict.kind === "lower" && !verdict.firstOrder && !improved && ending === "stationary") return "converged";
      if (
        ending === "crawling" &&
        (verdict.kind !== "lower" || point.objective - verdict.point.objective < 1e-5 * Math.abs(point.objective))
      )
        return "stalled";
      if (!improved || (ending !== "stationary" && ++setbacks > 3)) return "stalled";
      if (verdict.kind === "lower") this.accept(verdict.point);
      this.scales = variableSizes(this.iterate.point.x, this.scales, model.bounds);
      this.resetHessian();
    }
  }

  /** Takes steps until the subproblem promises nothing more, no step is found, or the steps gain next to nothing. */
  private descend(): "stationary" | "blocked" | "crawling" {
    const { model } = this;
    const lineSearch = new LineSearch(model);
    let radius = P.radius;
    let slowSteps = 0;
    let hardSteps = 0;
    for (;;) {
      const { iterate } = this;
      const { point, sizes } = iterate;
      const subproblem = this.subproblem(radius);
      const step = (this.step = subproblem.solve());
      if (!step) return "blocked";
      if (!step.relaxed) this.multipliers = step.multipliers;
      const negligible = this.negligible();
      const promised = Math.abs(dot(iterate.gradient, step.direction)) + variation(step.multipliers, point.constraints);
      const length = relativeLength(step.direction, sizes);
      if (P.log)
        console.log(
          model.evaluations,
          point.objective,
          point.violation.toExponential(1),
          "prom",
          promised.toExponential(1),
          "len",
          length.toExponential(1),
          step.relaxed,
          P.log > 1 ? point.x.join(" ") + " | " + step.multipliers.join(" ") : "",
        );
      if (length < 1e-15 || (promised <= negligible && model.isFeasible(point))) return "stationary";

      const advance = lineSearch.search(iterate, step, subproblem, negligible);
      if (!advance) return "blocked";
      const next = this.accept(advance.point);
      const change = lagrangianGradient(next, this.multipliers);
      addTimes(change, -1, lagrangianGradient(iterate, this.multipliers));
      for (let j = 0; j < change.length; j++) if (sizes[j] === 0) change[j] = 0;
      const moved = copy(next.point.x);
      addTimes(moved, -1, point.x);
      this.hessian.update(moved, change);
      radius = advance.length === 1 ? Math.max(radius, 3 * length) : P.radius;

      const feasible = model.isFeasible(next.point);
      const slow = advance.gain < P.slow * Math.abs(point.objective);
      slowSteps = !slow ? 0 : advance.length < 1 ? slowSteps + 1 : slowSteps;
      if (slowSteps >= P.nslow) return "crawling";
      const hard = (step.relaxed || advance.length < 0.01) && !feasible && next.point.violation > 0.9 * point.violation;
      hardSteps = hard ? hardSteps + 1 : 0;
      if (hardSteps >= 5) return "blocked";
    }
  }

  private subproblem(radius: number): Subproblem {
    return new Subproblem(this.model, this.iterate, this.hessian, this.differentiator.error, radius);
  }

  /** Moves to `point`, as one iteration. */
  private accept(point: Point): Iterate {
    this.onIteration();
    if (largest(point.x) > this.horizon && this.model.isFeasible(point)) throw new Stop("unbounded");
    return (this.iterate = this.differentiate(point));
  }

  private differentiate(point: Point): Iterate {
    const sizes = variableSizes(point.x, this.scales, this.model.bounds);
    const { gradient, rows } = this.differentiator.at(point, sizes);
    const iterate = { point, gradient, rows, sizes };
    this.model.noteMagnitudes(iterate);
    this.step = undefined;
    return iterate;
  }

  private resetHessian(): void {
    const { gradient, sizes, point } = this.iterate;
    const steepest = Math.max(largest(product(gradient, sizes)), 1e-8 * Math.abs(point.objective));
    this.hessian = new Hessian(sizes, (steepest || 1) / P.first);
  }

  /** The change in the objective that is not worth a step: within the tolerance, or lost in the rounding of `x`. */
  private negligible(): number {
    const { point, gradient } = this.iterate;
    const size = Math.max(Math.abs(point.objective), 1e-6 * Math.min(1, this.firstVariation));
    return this.tolerance * size + Number.EPSILON * (Math.abs(point.objective) + variation(gradient, point.x));
  }

  private thresholds(): Thresholds {
    const { firstVariation } = this;
    const size = Math.max(Math.abs(this.iterate.point.objective), Math.min(1, firstVariation), 1e-9 * firstVariation);
    const flat = 100 * this.negligible();
    return { flat, steep: Math.max(1e-6 * size, 1e3 * flat) };
  }
}
