// Follows the gradient of the relaxed model, relaxing it less and less.
import { slsqp } from "@mg/optim";
import { valueOf } from "../figures.js";
import { isCost, type Rule, signOf } from "../limits.js";
import type { Variable } from "../variable.js";
import { bestOf, type Candidate, type Judge } from "./judge.js";
import { Aims, type Target, targetsOf } from "./targets.js";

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
];

/** The relaxation counts too few hours, and so too little cost. A limit on these is scaled by as much, as at `start`. */
function scaledTargets(judge: Judge, { relaxation, slack }: Stage, start: readonly number[]): Target[] {
  const targets = targetsOf(judge, slack);
  const isLoose = ({ source: { indicator } }: Target): boolean => indicator === "generatorHours" || isCost(indicator);
  if (!targets.some(isLoose)) return targets;
  const [relaxed, exact] = [relaxation, 0].map((factor) => judge.session.model(factor).evaluate(start));
  return targets.map((target) => {
    const ratio = valueOf(target.reading, relaxed) / valueOf(target.reading, exact);
    if (!isLoose(target) || !(ratio > 0 && ratio < Infinity)) return target;
    return { ...target, limit: target.limit * ratio, factor: target.factor / ratio };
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
  const targets = scaledTargets(judge, stage, start);
  const sign = signOf(task.objective);
  const aims = new Aims(judge, targets);
  // Bounds far beyond any sensible size would mislead the solver's scaling.
  const reach = (i: number): number => 10 * Math.max(start[i], task.peakLoad);
  // A generator of no size at all is never the cheapest, and so has no slope.
  const isCheapest = task.microgrid.dispatch?.generators === "cheapest";
  const { x, multipliers } = slsqp(
    {
      evaluate: (sizes) => aims.values(model.evaluate(sizes)),
      derivatives: (sizes) => aims.slopes(model, sizes),
      lower: variables.map(({ lower, upper, least }) =>
        isCheapest ? Math.min(upper, Math.max(lower, least / 4)) : lower,
      ),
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
  stages: readonly Stage[],
  variables: readonly Variable[] = judge.task.variables,
): Candidate {
  let x: readonly number[] = start.map((value, i) => Math.min(variables[i].upper, Math.max(variables[i].lower, value)));
  if (variables.some(({ lower, upper }) => lower < upper))
    for (const stage of stages) x = runStage(judge, stage, x, variables).x;
  return repair(judge, x, variables);
}
