// Follows the gradient of the relaxed model, relaxing it less and less.
import { slsqp } from "@mg/optim";
import { type Reading, readingsOf, slopesOf, valueOf, worstOf } from "../figures.js";
import { lacksGradient, type Rule, type Scope, signOf } from "../limits.js";
import type { Variable } from "../variable.js";
import { bestOf, type Candidate, type Judge } from "./judge.js";

/** One run of SLSQP. */
export interface Stage {
  readonly relaxation: number;
  /** A limit that allows none of something has no slope on its good side, so it is loosened by this share. */
  readonly slack: number;
  readonly maxEvaluations: number;
  readonly tolerance?: number;
}

/** Strong relaxation gives one smooth basin, but in the wrong place; each weaker one starts where the last ended. */
export const STAGES: readonly Stage[] = [
  { relaxation: 0.75, slack: 1e-3, maxEvaluations: 30 },
  { relaxation: 0.25, slack: 1e-4, maxEvaluations: 30 },
  { relaxation: 0.08, slack: 1e-5, maxEvaluations: 25 },
  { relaxation: 0.02, slack: 1e-6, maxEvaluations: 20 },
];

const allowsNone = ({ indicator, bound, limit }: Rule): boolean =>
  bound === "max" ? limit === 0 : indicator === "renewableFraction" && limit === 1;

/** One reading of a limit, as the relaxed model is given it: `factor · (value − limit)` must be at most 0. */
interface Target {
  readonly source: Rule;
  readonly reading: Reading;
  readonly limit: number;
  readonly factor: number;
}

/** The nearest thing to a scope's indicator that has a gradient. */
const smooth = (scope: Scope): Scope =>
  lacksGradient(scope.indicator) ? { ...scope, indicator: "sheddingFraction" } : scope;

function targetsOf(judge: Judge, { relaxation, slack }: Stage, start: readonly number[]): Target[] {
  const { task, session } = judge;
  return task.limits.flatMap((source): Target[] => {
    const isNone = allowsNone(source);
    if (lacksGradient(source.indicator) && !isNone) return [];
    const { indicator } = smooth(source);
    const margin = isNone ? slack * judge.magnitude(indicator) : 0;
    // The relaxation counts too few hours, and so too little cost; the limit is scaled by as much.
    const isLoose = indicator === "generatorHours" || indicator === "npc" || indicator === "coe";
    const [relaxed, exact] = isLoose ? [relaxation, 0].map((factor) => session.model(factor).evaluate(start)) : [];
    return readingsOf(task, smooth(source)).map((reading) => {
      const ratio = isLoose ? valueOf(reading, relaxed) / valueOf(reading, exact) : 1;
      const limit = (source.limit + signOf(source) * margin) * (ratio > 0 ? ratio : 1);
      const scale = margin || Math.abs(limit) || judge.magnitude(indicator);
      return { source, reading, limit, factor: signOf(source) / scale };
    });
  });
}

/** Runs one stage. Gives its end, and for each limit the rate at which the objective changes as the limit is raised. */
export function runStage(
  judge: Judge,
  stage: Stage,
  start: readonly number[],
  variables: readonly Variable[],
): { x: readonly number[]; slopes: Map<Rule, number> } {
  const { task, session } = judge;
  const model = session.model(stage.relaxation);
  const targets = targetsOf(judge, stage, start);
  const sign = signOf(task.objective);
  const goals = readingsOf(task, smooth(task.objective));
  // Bounds far beyond any sensible size would mislead the solver's scaling.
  const reach = (i: number): number => 10 * Math.max(start[i], task.peakLoad);
  const { x, multipliers } = slsqp(
    {
      evaluate(sizes) {
        const figures = model.evaluate(sizes);
        return {
          objective: sign * valueOf(worstOf(goals, sign, figures), figures),
          inequalities: targets.map(({ reading, limit, factor }) => factor * (valueOf(reading, figures) - limit)),
        };
      },
      derivatives(sizes) {
        const slopes = model.derivatives(sizes);
        const goal = goals.length > 1 ? worstOf(goals, sign, model.evaluate(sizes)) : goals[0];
        return {
          objective: slopesOf(goal, slopes, sign),
          inequalities: targets.map(({ reading, factor }) => slopesOf(reading, slopes, factor)),
        };
      },
      lower: variables.map(({ lower }) => lower),
      upper: variables.map(({ lower, upper }, i) => Math.max(lower, Math.min(upper, reach(i)))),
    },
    {
      start,
      maxEvaluations: stage.maxEvaluations + 2 * variables.length,
      tolerance: stage.tolerance ?? 1e-6,
      constraintTolerance: 1e-3,
      onProgress: () => judge.report(),
    },
  );
  const slopes = new Map<Rule, number>();
  targets.forEach(({ source, factor }, i) =>
    slopes.set(source, (slopes.get(source) ?? 0) - sign * factor * multipliers.inequalities[i]),
  );
  return { x, slopes };
}

/** The nearest of a few larger designs that keeps the limits, which the relaxed optimum may miss by a hair. */
function repair(judge: Judge, x: readonly number[], variables: readonly Variable[]): Candidate {
  const found = judge.score(x);
  if (found.violation === 0) return found;
  const grown = (factor: number, only?: number): number[] =>
    x.map((value, i) => ((only ?? i) === i ? Math.min(variables[i].upper, value * factor) : value));
  const factors = [1.0005, 1.004, 1.03, 1.2];
  const trials = [undefined, ...x.keys()].flatMap((only) => factors.map((factor) => grown(factor, only)));
  return bestOf([found, ...judge.scoreAll(trials)]);
}

/** Descends from `start` through `stages`, within the bounds of `variables`, and gives the exact score of its end. */
export function descend(
  judge: Judge,
  start: readonly number[],
  stages: readonly Stage[] = STAGES,
  variables: readonly Variable[] = judge.task.variables,
): Candidate {
  let x: readonly number[] = start.map((value, i) => Math.min(variables[i].upper, Math.max(variables[i].lower, value)));
  if (variables.some(({ lower, upper }) => lower < upper))
    for (const stage of stages) x = runStage(judge, stage, x, variables).x;
  return repair(judge, x, variables);
}
