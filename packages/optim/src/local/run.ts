import { finite, limit, nonNegative, positive, readList, readNumber } from "../checks.js";
import { type Point, type Problem, readProblem } from "../problem.js";
import { checkOptions, messages, type Progress, type RunOptions, type Solution, type Status } from "../solution.js";
import type { Vector } from "../vectors.js";
import { Model, Stop } from "./model.js";

/** Options of {@link slsqp} and {@link interiorPoint}. By default `maxEvaluations` sets no limit. */
export interface SlsqpOptions extends RunOptions {
  /** Where to begin. It is moved within the bounds, and need not meet the constraints. */
  readonly start: ArrayLike<number>;
  /**
   * For each variable, the size of a large change in it: above 0, and right to an order of magnitude or so. By default
   * it is guessed from the bounds and the start, which fails for an unbounded variable that starts at 0.
   */
  readonly typicalSizes?: ArrayLike<number>;
  /** The most steps to take. Default 1,000, or 20 for each variable if that is more. */
  readonly maxIterations?: number;
  /** The relative gain in the objective that is not worth another step. Default 1e-12, or 1e-10 for `interiorPoint`. */
  readonly tolerance?: number;
  /**
   * The largest violation that counts as feasible, in the constraints' own units. Default 1e-6. A constraint whose
   * values and slopes stay below 1 is held to a proportionally smaller amount.
   */
  readonly constraintTolerance?: number;
}

/**
 * Lagrange multipliers, in the caller's units. At a minimum
 * `∇objective + Σ equalities[i]·∇h[i] + Σ inequalities[i]·∇g[i] − lower + upper = 0`, and only those of equalities can
 * be negative. Each is the rate at which the objective falls as its bound is widened, or as the 0 on the right of its
 * constraint is raised. Finite differences cannot move a fixed variable, so its multipliers are then 0.
 */
export interface Multipliers {
  /** One for each equality. */
  readonly equalities: readonly number[];
  /** One for each inequality; 0 unless it is active. */
  readonly inequalities: readonly number[];
  /** One for each variable; 0 unless it is on its lower bound. */
  readonly lower: readonly number[];
  /** One for each variable; 0 unless it is on its upper bound. */
  readonly upper: readonly number[];
}

/** The result of {@link slsqp} and {@link interiorPoint}. */
export interface SlsqpSolution extends Solution {
  /** Calls of `derivatives`, or of `gradient`; 0 with finite differences. */
  readonly gradients: number;
  /** The multipliers at `x` if the status is `converged`; otherwise the latest estimates. */
  readonly multipliers: Multipliers;
}

/** What the gradient methods share: checked options, the model, the count of iterations, and the result. */
export class Run {
  readonly model: Model;
  readonly start: Vector;
  readonly typicalSizes?: Vector;
  readonly tolerance: number;
  private readonly maxIterations: number;
  private readonly history: number[] = [];

  constructor(
    problem: Problem<unknown>,
    private readonly options: SlsqpOptions,
    usualTolerance: number,
  ) {
    checkOptions(options, ["start", "typicalSizes", "maxIterations", "tolerance", "constraintTolerance"]);
    this.start = readList("options.start", options.start, finite);
    const { length } = this.start;
    if (options.typicalSizes !== undefined)
      this.typicalSizes = readList("options.typicalSizes", options.typicalSizes, positive, length);
    const usualIterations = Math.max(1000, 20 * length);
    this.maxIterations = readNumber("options.maxIterations", options.maxIterations, limit(0), usualIterations);
    this.tolerance = readNumber("options.tolerance", options.tolerance, positive, usualTolerance);
    this.model = new Model(
      problem,
      readProblem(problem, length),
      readNumber("options.maxEvaluations", options.maxEvaluations, limit(1), Infinity),
      readNumber("options.constraintTolerance", options.constraintTolerance, nonNegative, 1e-6),
    );
  }

  /** Ends the run if it cannot begin at `first`. */
  begin(first: Point): void {
    if (first.violation === Infinity) throw new Stop("non-finite");
    if (this.maxIterations === 0) throw new Stop("iteration-limit");
  }

  countIteration(): void {
    const { best } = this.model;
    this.history.push(best.objective);
    if (this.options.onProgress?.(this.progress(best)) === false) throw new Stop("cancelled");
    if (this.history.length >= this.maxIterations) throw new Stop("iteration-limit");
  }

  /** The status that `method` returns, or is stopped with. */
  statusOf(method: () => Status): Status {
    try {
      return method();
    } catch (thrown) {
      if (thrown instanceof Stop) return thrown.status;
      throw thrown;
    }
  }

  /** @param last - Where the method ended, which is the result only if it converged. */
  solution(status: Status, last: Point | undefined, multipliers: Multipliers): SlsqpSolution {
    const { history, model } = this;
    const result = last && status === "converged" ? last : model.best;
    if (history.length > 0) history[history.length - 1] = result.objective;
    const { gradients } = model;
    return { status, message: messages[status], ...this.progress(result), history, gradients, multipliers };
  }

  private progress({ x, objective, violation }: Point): Progress {
    return { x: [...x], objective, violation, evaluations: this.model.evaluations, iterations: this.history.length };
  }
}
