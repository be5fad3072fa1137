import type { Point } from "../problem.js";
import { addTimes, copy, dot, largest, product, type Vector, zeros } from "../vectors.js";
import { Differentiator } from "../local/differences.js";
import { Hessian } from "../local/hessian.js";
import { LineSearch } from "./line-search.js";
import { type Iterate, lagrangianGradient, type Model, Stop } from "../local/model.js";
import { relativeLength, variableScales, variableSizes, variation } from "../local/scales.js";
import { type Step, Subproblem } from "./subproblem.js";
import type { Thresholds } from "./verification.js";

/** Why a descent ended: the subproblem promises nothing more, no step was found, or steps gain next to nothing. */
export type Ending = "stationary" | "blocked" | "crawling";

/** The length of the first step, as a share of the variables' sizes. */
const firstStep = 0.3;
/** The longest step, as a multiple of the variables' sizes, until full steps earn a longer one. */
const longestStep = 3;

/** The SQP iteration and its state. */
export class Search {
  iterate: Iterate;
  /** The latest estimates of the constraints' multipliers. */
  multipliers: Vector;
  hessian!: Hessian;
  readonly differentiator: Differentiator;
  /** A factor on the first step and the longest step, lowered after a descent has gone astray. */
  boldness = 1;
  /** The solution of the subproblem at `iterate`, once known. */
  private step?: Step;
  private scales: Vector;
  /** How much the objective varied at the start. It stands in for the objective's size where that is near 0. */
  private readonly firstVariation: number;
  /** A variable beyond this has gone off to infinity. */
  private readonly horizon: number;
  /** So has an objective below this. */
  private readonly abyss: number;

  constructor(
    private readonly model: Model,
    start: Point,
    private readonly tolerance: number,
    private readonly onIteration: () => void,
    private readonly typicalSizes?: Vector,
  ) {
    this.differentiator = new Differentiator(model);
    this.scales = variableScales(start.x, model.bounds, typicalSizes);
    this.iterate = this.differentiate(start);
    this.multipliers = zeros(start.constraints.length);
    this.firstVariation = variation(this.iterate.gradient, this.scales);
    this.horizon = 1e20 * Math.max(1, largest(this.scales));
    this.abyss = -1e60 * Math.max(1, Math.abs(start.objective), this.firstVariation);
    this.resetHessian();
  }

  descend(): Ending {
    const { model } = this;
    let lineSearch = new LineSearch(model);
    let radius = longestStep * this.boldness;
    let slowSteps = 0;
    let hardSteps = 0;
    let lastGain = 0;
    for (;;) {
      const { iterate } = this;
      const { point, gradient, sizes } = iterate;
      const subproblem = this.subproblem(radius);
      const step = this.solve(subproblem);
      const negligible = this.negligible();
      if (step && model.isFeasible(point, 0.01)) {
        const promised = Math.abs(dot(gradient, step.direction)) + variation(step.multipliers, point.constraints);
        if (promised <= negligible) return "stationary";
      }
      if (!step || !lineSearch.prepare(iterate, step)) {
        // In exact arithmetic there is always a step that descends, so the Hessian is probably too ill-conditioned.
        if (this.hessian.updates === 0) return "blocked";
        this.resetHessian();
        lineSearch = new LineSearch(model);
        continue;
      }
      const advance = lineSearch.search(iterate, step, subproblem, negligible);
      if (!advance) return slowSteps > 0 ? "crawling" : "blocked";
      const roughness = this.learnFrom(advance.point);
      const next = advance.point;
      if (largest(next.x) > this.horizon) return "blocked";
      radius =
        advance.length === 1
          ? Math.max(radius, 3 * relativeLength(step.direction, sizes))
          : longestStep * this.boldness;

      // Small gains alone prove nothing, since the objective may hold a large constant. They must come with kinks,
      // and are forgiven where a smooth step gains more than the last.
      if (advance.gain >= 1e5 * this.tolerance * Math.abs(point.objective)) slowSteps = 0;
      else if (roughness < 0.03 && advance.gain > lastGain) slowSteps = Math.max(0, slowSteps - 1);
      else if (roughness > 0.1 && advance.length <= 0.5) slowSteps++;
      lastGain = advance.gain;
      if (slowSteps >= 3) return "crawling";
      const hard = (step.relaxed || advance.length < 0.01) && next.violation > 0.9 * point.violation;
      hardSteps = hard && !model.isFeasible(next) ? hardSteps + 1 : 0;
      if (hardSteps >= 5) return "blocked";
    }
  }

  /** The step from the current iterate. */
  currentStep(): Step | undefined {
    return this.step ?? this.solve(this.subproblem(longestStep));
  }

  /** Moves to `point`, as one iteration. */
  moveTo(point: Point): Iterate {
    this.onIteration();
    const escaped = largest(point.x) > this.horizon || point.objective < this.abyss;
    if (escaped && this.model.isFeasible(point)) throw new Stop("unbounded");
    return (this.iterate = this.differentiate(point));
  }

  /**
   * Moves to `point`, and updates the Hessian with the change in the Lagrangian's gradient. Returns how far the
   * Lagrangian is from a parabola over the step: 0 if it is one, and up to 0.5 across a kink.
   */
  learnFrom(point: Point): number {
    const { iterate: before, multipliers } = this;
    const gradient = lagrangianGradient(before, multipliers);
    const change = lagrangianGradient(this.moveTo(point), multipliers);
    addTimes(change, -1, gradient);
    for (let j = 0; j < change.length; j++) if (before.sizes[j] === 0) change[j] = 0;
    const moved = copy(point.x);
    addTimes(moved, -1, before.point.x);
    this.hessian.update(moved, change);

    const lagrangian = ({ objective, constraints }: Point): number => objective + dot(multipliers, constraints);
    const bend = lagrangian(point) - lagrangian(before.point) - dot(gradient, moved);
    return Math.abs(bend / dot(change, moved) - 0.5);
  }

  /** Turns to second-order differences. False if there is no accuracy to gain. */
  sharpenDerivatives(): boolean {
    if (this.model.hasDerivatives || this.differentiator.secondOrder) return false;
    this.differentiator.secondOrder = true;
    this.iterate = this.differentiate(this.iterate.point);
    return true;
  }

  /** Forgets the curvature, and takes each variable's scale from where it is now. */
  rescale(): void {
    const { point } = this.iterate;
    this.scales = variableScales(point.x, this.model.bounds, this.typicalSizes);
    this.iterate = { ...this.iterate, sizes: this.scales };
    this.resetHessian();
  }

  resetHessian(): void {
    const { gradient, sizes, point } = this.iterate;
    const steepest = Math.max(largest(product(gradient, sizes)), 1e-8 * Math.abs(point.objective));
    this.hessian = new Hessian(sizes, (steepest || 1) / (firstStep * this.boldness));
    this.step = undefined;
  }

  thresholds(): Thresholds {
    const { firstVariation } = this;
    const size = Math.max(Math.abs(this.iterate.point.objective), Math.min(1, firstVariation));
    const negligible = this.negligible();
    return {
      negligible,
      flat: 100 * negligible,
      steep: Math.max(1e-6 * size, 1e-15 * firstVariation, 1e5 * negligible),
    };
  }

  /** The change in the objective that is not worth a step: within the tolerance, or lost in the rounding of `x`. */
  private negligible(): number {
    const { point, gradient } = this.iterate;
    const size = Math.max(Math.abs(point.objective), 1e-6 * Math.min(1, this.firstVariation));
    return this.tolerance * size + Number.EPSILON * (Math.abs(point.objective) + variation(gradient, point.x));
  }

  private subproblem(radius: number): Subproblem {
    return new Subproblem(this.model, this.iterate, this.hessian, this.differentiator.error, radius);
  }

  private solve(subproblem: Subproblem): Step | undefined {
    this.step = subproblem.solve();
    if (this.step && !this.step.relaxed) this.multipliers = this.step.multipliers;
    return this.step;
  }

  private differentiate(point: Point): Iterate {
    const sizes = variableSizes(point.x, this.scales, this.model.bounds);
    const { gradient, rows } = this.differentiator.at(point, sizes);
    const iterate = { point, gradient, rows, sizes };
    this.model.noteMagnitudes(iterate);
    this.step = undefined;
    return iterate;
  }
}
