// Scores designs on the exact model, and remembers the best. Whatever proposes designs, only these scores count.
import type { Evaluation } from "@mg/optim";
import type { IndicatorName } from "@mg/simulator";
import { type Figures, type Reading, readingsOf, valueOf } from "../figures.js";
import { excess, lacksGradient, type Rule, signOf } from "../limits.js";
import { type Task, weightOf } from "../task.js";
import { nearest } from "../variable.js";
import type { Session } from "./session.js";

/** A design that may be built, with its exact figures. */
export interface Candidate {
  readonly x: readonly number[];
  readonly figures: Figures;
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
  private readonly landmarks: Figures[];
  /** How many designs are scored between two reports of progress. */
  private readonly batch: number;
  private readonly goals: readonly Reading[];
  private readonly checks: readonly { rule: Rule; readings: readonly Reading[]; scale: number }[];

  /** @param shown - For a side question, the judge of the main one, whose best design is what progress shows. */
  constructor(
    readonly task: Task,
    readonly session: Session,
    readonly shown?: Judge,
  ) {
    const designs = [0, task.peakLoad].map((size) => task.variables.map((variable) => nearest(variable, size)));
    this.landmarks = designs.map((x) => session.model(0).evaluate(x));
    this.batch = 4 * Math.ceil(64 / (weightOf(task) * task.futures.length));
    this.goals = readingsOf(task, task.objective);
    this.checks = task.limits.map((rule) => ({
      rule,
      readings: readingsOf(task, rule),
      scale: Math.abs(rule.limit) || this.magnitude(rule.indicator),
    }));
    this.best = bestOf(designs.map((x, i) => this.candidate(x, this.landmarks[i])));
  }

  /** The order of size of an indicator. */
  magnitude(indicator: IndicatorName): number {
    return (
      Math.max(
        ...this.landmarks
          .flat()
          .map((values) => Math.abs(values[indicator]))
          .filter(Number.isFinite),
        0,
      ) || 1
    );
  }

  /** How large a change of each size is, near `x`. One at or near 0 is given room as if it were a quarter of the load. */
  scalesAt(x: readonly number[]): number[] {
    return x.map((size) => Math.max(size, 0.25 * this.task.peakLoad));
  }

  private candidate(x: readonly number[], figures: Figures): Candidate {
    let violation = 0;
    for (const { rule, readings, scale } of this.checks) {
      for (const reading of readings) {
        const amount = excess(rule, valueOf(reading, figures));
        if (amount <= 0) continue;
        violation += amount / scale;
        // The longest shedding is flat between its jumps, where less shedding points the way.
        if (lacksGradient(rule.indicator) && rule.bound === "max")
          violation += figures[reading.terms[0][0]].sheddingFraction;
      }
    }
    const sign = signOf(this.task.objective);
    let objective = -Infinity;
    for (const reading of this.goals) objective = Math.max(objective, sign * valueOf(reading, figures));
    return { x, figures, objective, violation };
  }

  /** Scores the designs nearest to these points that may be built. */
  scoreAll(points: readonly (readonly number[])[]): Candidate[] {
    const candidates: Candidate[] = [];
    for (let from = 0; from < points.length; from += this.batch)
      candidates.push(...this.scoreBatch(points.slice(from, from + this.batch)));
    return candidates;
  }

  private scoreBatch(points: readonly (readonly number[])[]): Candidate[] {
    const { variables } = this.task;
    const designs = points.map((point) => point.map((value, i) => nearest(variables[i], value)));
    const candidates = this.session
      .model(0)
      .evaluateBatch(designs)
      .map((figures, i) => this.candidate(designs[i], figures));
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
