import { finite, limit, nonNegative, positive, readList, readNumber } from "../checks.js";
import { type Point, type Problem, readProblem } from "../problem.js";
import { checkOptions, messages, type Progress, type RunOptions, type Solution, type Status } from "../solution.js";
import { zeros } from "../vectors.js";
import { lagrangianGradient, Model, Stop } from "./model.js";
import { Search } from "./search.js";
import { Strategy } from "./strategy.js";

/** Options of {@link slsqp}. By default `maxEvaluations` sets no limit. */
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
  /** The relative gain in the objective that is not worth another step. Default 1e-12. */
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

/** The result of {@link slsqp}. */
export interface SlsqpSolution extends Solution {
  /** Calls of `derivatives`; 0 with finite differences. */
  readonly gradients: number;
  /** The multipliers at `x` if the status is `converged`; otherwise the latest estimates. */
  readonly multipliers: Multipliers;
}

/**
 * Finds a local minimum by sequential least-squares quadratic programming (Kraft, 1988). It scales the problem itself,
 * never evaluates outside the bounds, and says `converged` only after the model's values around `x` have confirmed it.
 * With any other status, `x` is the best point found: the lowest feasible one, or else the least infeasible.
 */
export function slsqp(problem: Problem<number | object>, options: SlsqpOptions): SlsqpSolution {
  checkOptions(options, ["start", "typicalSizes", "maxIterations", "tolerance", "constraintTolerance"]);
  const start = readList("options.start", options.start, finite);
  const typicalSizes =
    options.typicalSizes === undefined
      ? undefined
      : readList("options.typicalSizes", options.typicalSizes, positive, start.length);
  const usualIterations = Math.max(1000, 20 * start.length);
  const maxIterations = readNumber("options.maxIterations", options.maxIterations, limit(0), usualIterations);
  const tolerance = readNumber("options.tolerance", options.tolerance, positive, 1e-12);
  const model = new Model(
    problem,
    readProblem(problem, start.length),
    readNumber("options.maxEvaluations", options.maxEvaluations, limit(1), Infinity),
    readNumber("options.constraintTolerance", options.constraintTolerance, nonNegative, 1e-6),
  );

  const history: number[] = [];
  const progress = ({ x, objective, violation }: Point): Progress => ({
    x: [...x],
    objective,
    violation,
    evaluations: model.evaluations,
    iterations: history.length,
  });
  const onIteration = (): void => {
    history.push(model.best.objective);
    if (options.onProgress?.(progress(model.best)) === false) throw new Stop("cancelled");
    if (history.length >= maxIterations) throw new Stop("iteration-limit");
  };

  let search: Search | undefined;
  let status: Status;
  try {
    const first = model.move(start, zeros(start.length), 0);
    if (first.violation === Infinity) throw new Stop("non-finite");
    if (maxIterations === 0) throw new Stop("iteration-limit");
    search = new Search(model, first, tolerance, onIteration, typicalSizes);
    status = new Strategy(model, search).run();
  } catch (thrown) {
    if (!(thrown instanceof Stop)) throw thrown;
    status = thrown.status;
  }
  const result = search && status === "converged" ? search.iterate.point : model.best;
  if (history.length > 0) history[history.length - 1] = result.objective;
  const multipliers = multipliersOf(model, search);
  return { status, message: messages[status], ...progress(result), history, gradients: model.gradients, multipliers };
}

function multipliersOf(model: Model, search: Search | undefined): Multipliers {
  const { lower, upper } = model.bounds;
  const constraints = search?.multipliers ?? zeros(model.equalities + model.inequalities);
  // What the constraints leave of the gradient is carried by the bounds.
  const rest = search ? lagrangianGradient(search.iterate, constraints) : zeros(lower.length);
  const rests = (j: number, bound: number): boolean =>
    search !== undefined && Math.abs(search.iterate.point.x[j] - bound) <= 1e-8 * search.iterate.sizes[j];
  return {
    equalities: constraints.slice(0, model.equalities).map((value) => value + 0),
    inequalities: constraints.slice(model.equalities),
    lower: rest.map((force, j) => (force > 0 && rests(j, lower[j]) ? force : 0)),
    upper: rest.map((force, j) => (force < 0 && rests(j, upper[j]) ? -force : 0)),
  };
}
