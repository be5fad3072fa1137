import { lagrangianGradient, type Model } from "../local/model.js";
import { type Multipliers, Run, type SlsqpOptions, type SlsqpSolution } from "../local/run.js";
import type { Problem } from "../problem.js";
import { zeros } from "../vectors.js";
import { Search } from "./search.js";
import { Strategy } from "./strategy.js";

/**
 * Finds a local minimum by sequential least-squares quadratic programming (Kraft, 1988). It scales the problem itself,
 * never evaluates outside the bounds, and says `converged` only after the model's values around `x` have confirmed it.
 * With any other status, `x` is the best point found: the lowest feasible one, or else the least infeasible.
 */
export function slsqp(problem: Problem<number | object>, options: SlsqpOptions): SlsqpSolution {
  const run = new Run(problem, options, 1e-12);
  const { model, start } = run;
  let search: Search | undefined;
  const status = run.statusOf(() => {
    const first = model.move(start, zeros(start.length), 0);
    run.begin(first);
    search = new Search(model, first, run.tolerance, () => run.countIteration(), run.typicalSizes);
    return new Strategy(model, search).run();
  });
  return run.solution(status, search?.iterate.point, multipliersOf(model, search));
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
