// The objective and the limits as functions with gradients.
import { type Figures, type Reading, readingsOf, slopesOf, valueOf, worstOf } from "../figures.js";
import { isImplied, lacksGradient, type Rule, type Scope, signOf } from "../limits.js";
import type { Judge } from "./judge.js";
import type { Model } from "./session.js";

/** One reading of a limit: `factor · (value − limit)` must be at most 0. */
export interface Target {
  readonly source: Rule;
  readonly reading: Reading;
  readonly limit: number;
  readonly factor: number;
  /** Whether it allows none of something, and so has no slope on its good side. */
  readonly isNone: boolean;
}

/** A value, or a gradient, for the objective and for each target. */
export interface Outputs<Value = number> {
  readonly objective: Value;
  readonly inequalities: Value[];
}

const allowsNone = ({ indicator, bound, limit }: Rule): boolean =>
  bound === "max" ? limit === 0 : indicator === "renewableFraction" && limit === 1;

/** The nearest thing to a scope's indicator that has a gradient. */
const smooth = (scope: Scope): Scope =>
  lacksGradient(scope.indicator) ? { ...scope, indicator: "sheddingFraction" } : scope;

/** @param slack - A limit that allows none of something has no slope on its good side, so it is loosened by this share. */
export function targetsOf(judge: Judge, slack: number): Target[] {
  return judge.task.limits.flatMap((source): Target[] => {
    const isNone = allowsNone(source);
    if ((lacksGradient(source.indicator) && !isNone) || isImplied(source, judge.task.limits)) return [];
    const magnitude = judge.magnitude(smooth(source).indicator);
    const margin = isNone ? slack * magnitude : 0;
    const limit = source.limit + signOf(source) * margin;
    const factor = signOf(source) / (isNone ? margin || 1e-3 * magnitude : Math.abs(limit) || magnitude);
    return readingsOf(judge.task, smooth(source)).map((reading) => ({ source, reading, limit, factor, isNone }));
  });
}

/** Reads the objective, to be minimised, and the targets from a model's figures. */
export class Aims {
  private readonly sign: number;
  private readonly goals: readonly Reading[];

  constructor(
    { task }: Judge,
    readonly targets: readonly Target[],
  ) {
    this.sign = signOf(task.objective);
    this.goals = readingsOf(task, smooth(task.objective));
  }

  values(figures: Figures): Outputs {
    return {
      objective: this.sign * valueOf(worstOf(this.goals, this.sign, figures), figures),
      inequalities: this.targets.map(({ reading, limit, factor }) => factor * (valueOf(reading, figures) - limit)),
    };
  }

  slopes(model: Model, x: readonly number[]): Outputs<number[]> {
    const { goals, sign } = this;
    const slopes = model.derivatives(x);
    return {
      objective: slopesOf(goals.length > 1 ? worstOf(goals, sign, model.evaluate(x)) : goals[0], slopes, sign),
      inequalities: this.targets.map(({ reading, factor }) => slopesOf(reading, slopes, factor)),
    };
  }
}
