// Scores designs on the exact model, and remembers the best. Whatever proposes designs, only these scores count.
import type { Evaluation } from "@mg/optim";
import type { IndicatorName, Indicators } from "@mg/simulator";
import type { Limit } from "../results.js";
import { excess, lacksGradient, signOf, type Task } from "../task.js";
import { nearest } from "../variable.js";
import type { Session } from "./session.js";

/** A design that may be built, with its exact figures. */
export interface Candidate {
  readonly x: readonly number[];
  /** Those of the task's list. */
  readonly indicators: Indicators;
  /** To be minimised. */
  readonly objective: number;
  /** The sum of the relative amounts by which it passes the limits; 0 if it keeps them all. */
  readonly violation: number;
}

/** For sorting: feasible designs by their objective, then the others by their violation. */
export const byMerit = (a: Candidate, b: Candidate): number =>
  a.violation - b.violation || a.objective - b.objective || 0;

export const bestOf = (candidates: readonly Candidate[]): Candidate =>
  candidates.reduce((a, b) => (byMerit(b, a) < 0 ? b : a));

/** How much worse `candidate` is than `best`, relatively; `Infinity` if it is not feasible. */
export function shortfall(candidate: Candidate, best: Candidate): number {
  if (candidate.violation > 0) return Infinity;
  return candidate.objective === best.objective ? 0 : (candidate.objective - best.objective) / Math.abs(best.objective);
}

export const asEvaluation = ({ objective, violation }: Candidate): Evaluation => ({
  objective,
  inequalities: [violation],
});

export class Judge {
  best: Candidate;
  /** The design with every free size at its lower bound, and the one with each at about the peak load. */
  private readonly landmarks: Indicators[];

  /** @param shown - For a side question, the judge of the main one, whose best design is what progress shows. */
  constructor(
    readonly task: Task,
    readonly session: Session,
    private readonly shown?: Judge,
  ) {
    const designs = [0, task.peakLoad].map((size) => task.variables.map((variable) => nearest(variable, size)));
    this.landmarks = designs.map((x) => session.model(0).evaluate(x));
    session.evaluations += designs.length;
    this.best = bestOf(designs.map((x, i) => this.candidate(x, this.landmarks[i])));
  }

  /** The order of size of an indicator. */
  magnitude(indicator: IndicatorName): number {
    return Math.max(...this.landmarks.map((values) => Math.abs(values[indicator])).filter(Number.isFinite), 0) || 1;
  }

  private violation(limit: Limit, indicators: Indicators): number {
    const amount = excess(limit, indicators[limit.indicator]);
    if (amount <= 0) return 0;
    const relative = amount / (Math.abs(limit.limit) || this.magnitude(limit.indicator));
    // The longest shedding is flat between its jumps, where less shedding points the way.
    return lacksGradient(limit.indicator) && limit.bound === "max" ? relative + indicators.sheddingFraction : relative;
  }

  private candidate(x: readonly number[], indicators: Indicators): Candidate {
    const { objective, limits } = this.task;
    let violation = 0;
    for (const limit of limits) violation += this.violation(limit, indicators);
    return { x, indicators, objective: signOf(objective) * indicators[objective.indicator], violation };
  }

  /** Scores the designs nearest to these points that may be built. */
  scoreAll(points: readonly (readonly number[])[]): Candidate[] {
    const { variables } = this.task;
    const designs = points.map((point) => point.map((value, i) => nearest(variables[i], value)));
    const candidates = this.session
      .model(0)
      .evaluateBatch(designs)
      .map((indicators, i) => this.candidate(designs[i], indicators));
    this.session.evaluations += designs.length;
    for (const candidate of candidates) if (byMerit(candidate, this.best) < 0) this.best = candidate;
    this.report();
    return candidates;
  }

  score(point: readonly number[]): Candidate {
    return this.scoreAll([point])[0];
  }

  report(): void {
    const { x, violation } = (this.shown ?? this).best;
    this.session.report(x, violation === 0);
  }
}
