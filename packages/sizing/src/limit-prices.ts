// What each binding limit costs.
import { keeps } from "./figures.js";
import { lacksGradient, limitOf, type Rule, signOf } from "./limits.js";
import type { LimitSensitivity } from "./results.js";
import { runStage, type Stage } from "./search/descend.js";
import { Judge } from "./search/judge.js";
import { Session } from "./search/session.js";
import { search } from "./search/strategy.js";
import { holding } from "./search/whole-units.js";
import type { Task } from "./task.js";

/** Smooth enough for steady multipliers, and near enough to the exact model. It must end right on the limits. */
const FOR_MULTIPLIERS: Stage = { relaxation: 0.15, slack: 1e-5, maxEvaluations: 150, tolerance: 1e-10 };

/** A design is at the edge of a limit if changing one of its sizes by this share breaks it. */
const EDGE = 0.002;

/** The share by which a limit is loosened to find its price. Less would be lost in the jumps of the exact model. */
const loosening = ({ indicator }: Rule): number => (indicator === "generatorHours" ? 0.25 : 0.05);

/** The share of the usual work that sizing again may take. Gradients alone can miss what a few more running hours save. */
const PATIENCE = 0.15;

function isAtEdge(judge: Judge, x: readonly number[], limit: Rule): boolean {
  const neighbours = x.flatMap((size, i) => [1 - EDGE, 1 + EDGE].map((factor) => x.with(i, size * factor)));
  const [own, ...others] = judge.scoreAll([x, ...neighbours]).map(({ figures }) => keeps(judge.task, limit, figures));
  return own && others.includes(false);
}

/** The slope of the best objective between a limit and a looser one; 0 if that gains nothing. */
function bySizingAgain(judge: Judge, x: readonly number[], limit: Rule): number {
  const { task, session } = judge;
  const room = limit.indicator === "renewableFraction" ? Math.min(limit.limit, 1 - limit.limit) : Math.abs(limit.limit);
  const change =
    (limit.bound === "max" ? 1 : -1) * (loosening(limit) * room || 1e-4 * judge.magnitude(limit.indicator));
  const looser = task.limits.map((each) => (each === limit ? { ...limit, limit: limit.limit + change } : each));
  const [before, after] = [task.limits, looser].map((limits) => {
    const side = new Judge({ ...task, limits }, session);
    search(side, [x], PATIENCE);
    return side.best.objective;
  });
  // A gain within the search's own scatter is none.
  return before - after > 2e-5 * Math.abs(before) ? (signOf(task.objective) * (after - before)) / change : 0;
}

/** The price of each limit that binds at the free sizes `x`. Counts of whole units are held as they are. */
export function limitPrices(whole: Task, x: readonly number[]): LimitSensitivity[] {
  const stepped = whole.variables.flatMap(({ step }, i) => (step ? [i] : []));
  if (stepped.length === x.length || lacksGradient(whole.objective.indicator)) return [];
  const task = { ...whole, variables: holding(whole.variables, stepped, x) };
  const judge = new Judge(task, new Session(task, 1, undefined));
  return [...runStage(judge, FOR_MULTIPLIERS, x, task.variables).slopes].flatMap(([limit, multiplier]) => {
    if (lacksGradient(limit.indicator)) return [];
    // Where the best design lies on a kink of the relaxed model, a limit may bind and yet have no multiplier.
    // And the relaxed model counts running hours too loosely for theirs to be right.
    const isTrusted = multiplier !== 0 && limit.indicator !== "generatorHours";
    const binds = multiplier !== 0 || isAtEdge(judge, x, limit);
    const derivative = isTrusted ? multiplier : binds ? bySizingAgain(judge, x, limit) : 0;
    return derivative && Number.isFinite(derivative) ? [{ ...limitOf(limit), derivative, estimate: true }] : [];
  });
}
