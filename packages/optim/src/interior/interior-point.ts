import type { Model } from "../local/model.js";
import { type Multipliers, Run, type SlsqpOptions, type SlsqpSolution } from "../local/run.js";
import { isSparse, type Problem } from "../problem.js";
import { zeros } from "../vectors.js";
import { denseSource, type Slopes, type Source } from "./source.js";
import { type SparseProblem, sparseSource, withoutDerivatives } from "./sparse-problem.js";
import type { State } from "./state.js";
import { Strategy } from "./strategy.js";

/**
 * Finds a local minimum by a primal-dual barrier method with a filter line search (Wächter and Biegler, 2006). It takes
 * the problems and options of {@link slsqp}, and gives the same kind of result. It uses second derivatives where the
 * problem has them, and takes a {@link SparseProblem} of up to hundreds of thousands of variables.
 *
 * It approaches bounds and inequalities from inside, so a solution lies next to those that are active, not on them.
 */
export function interiorPoint(problem: Problem<number | object> | SparseProblem, options: SlsqpOptions): SlsqpSolution {
  const sparse = isSparse(problem) ? (problem as SparseProblem) : undefined;
  const dense = sparse ? withoutDerivatives(sparse) : (problem as Problem<unknown>);
  const run = new Run(dense, options, 1e-10);
  const { model, start } = run;
  let strategy: Strategy | undefined;
  const status = run.statusOf(() => {
    const first = model.move(start, zeros(start.length), 0);
    const source = sparse ? sparseSource(sparse, model) : denseSource(dense, model);
    // A start on a bound may be undefined, where the points next to it are not.
    if (first.violation < Infinity) run.begin(first);
    strategy = new Strategy(run, source, first);
    return strategy.solve();
  });
  const state = strategy?.state;
  return run.solution(status, state?.iterate.point, multipliersOf(model, state, status === "converged"));
}

/** At a minimum, the force that the barrier leaves on an inactive bound or inequality is dropped. */
function multipliersOf(model: Model, state: State | undefined, isMinimum: boolean): Multipliers {
  const lower = zeros(model.bounds.lower.length);
  const upper = zeros(lower.length);
  if (!state) return { equalities: zeros(model.equalities), inequalities: zeros(model.inequalities), lower, upper };
  const { scaled, iterate, forces, size } = state;
  const { unknowns, signs } = scaled.barriers;
  const multipliers = state.multipliers.slice();
  forces.forEach((force, b) => {
    const j = unknowns[b];
    const extent = Math.max(1, Math.abs(iterate.position[j]));
    const isInactive = isMinimum && iterate.gaps[b] / extent > Math.max(1e-6, (force * extent * forces.length) / size);
    const kept = isInactive ? 0 : force;
    if (j >= scaled.variables) multipliers[scaled.equalities + j - scaled.variables] = kept;
    else (signs[b] > 0 ? lower : upper)[j] = kept / scaled.units[j] / scaled.objectiveFactor;
  });
  const { equalities, inequalities } = scaled.unscaleMultipliers(multipliers);
  // What the constraints leave of the gradient along a fixed variable is carried by its bounds.
  pullsOnFixed(scaled.source, scaled.givenSlopes, equalities.concat(inequalities)).forEach((pull, j) => {
    if (scaled.units[j] === 0 && Number.isFinite(pull)) (pull > 0 ? lower : upper)[j] = Math.abs(pull);
  });
  return { equalities: equalities.map((value) => value + 0), inequalities, lower, upper };
}

function pullsOnFixed({ jacobian: { rows, columns } }: Source, slopes: Slopes, weights: number[]): Float64Array {
  const pulls = slopes.gradient.slice();
  rows.forEach((row, k) => (pulls[columns[k]] += weights[row] * slopes.jacobian[k]));
  return pulls;
}
