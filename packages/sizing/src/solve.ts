// From a task to its answer: the search itself, ties broken by cost, and the reason when no design is feasible.
import { keeps, worstValue } from "./figures.js";
import { atLeastAsGood, type Goal, isCost, measuresService, type Rule, towards } from "./limits.js";
import type { SizingOptions } from "./results.js";
import { type Candidate, Judge } from "./search/judge.js";
import { Cancelled, Session } from "./search/session.js";
import { search } from "./search/strategy.js";
import type { Task } from "./task.js";

type Point = readonly number[];

/** The best value found for an indicator whose limit cannot be met. */
export interface Reach {
  readonly value: number;
  /** Whether the other limits hold there. */
  readonly keepsOthers: boolean;
}

export interface Answer {
  readonly x: Point;
  /** With a network, the cable of each line. */
  readonly cables?: Readonly<Record<string, string>>;
  readonly isCancelled: boolean;
  readonly evaluations: number;
  readonly reach: ReadonlyMap<Rule, Reach>;
}

/** How to search. */
export interface SolveOptions extends SizingOptions {
  readonly seed: number;
  readonly starts?: readonly Point[];
  readonly patience?: number;
}

/** The share of the usual work that a side question may take. */
const SIDE_PATIENCE = 0.15;

const CHEAPEST: Goal = { indicator: "npc", direction: "minimize", isMean: true };

export function solve(task: Task, { seed, onProgress, starts = [], patience = 1 }: SolveOptions): Answer {
  const session = new Session(task, seed, onProgress);
  const main = new Judge(task, session);
  const reach = new Map<Rule, Reach>();

  const ask = (changes: Partial<Task>, start: Candidate): Candidate => {
    const judge = new Judge({ ...task, ...changes }, session, main);
    search(judge, [start.x], SIDE_PATIENCE * patience);
    return judge.best;
  };

  /** Many designs may share the best value of an indicator, such as no shedding. This gives the cheapest. */
  const cheapestLike = (best: Candidate, objective: Goal, limits: readonly Rule[]): Candidate => {
    if (isCost(objective.indicator)) return best;
    return ask(
      { objective: CHEAPEST, limits: [...limits, atLeastAsGood(objective, worstValue(task, objective, best.figures))] },
      best,
    );
  };

  /** Gives up one limit at a time, those on service last, and sees how near to it the others allow. */
  const nearestToLimits = (): Candidate => {
    const inOrder = task.limits.toSorted(
      (a, b) => Number(measuresService(a.indicator)) - Number(measuresService(b.indicator)),
    );
    for (const limit of inOrder) {
      const limits = task.limits.filter((other) => other !== limit);
      const nearest = ask({ objective: towards(limit), limits }, main.best);
      if (nearest.violation > 0) continue;
      if (keeps(task, limit, nearest.figures)) {
        // The first search missed a feasible design. Now it has one to start from.
        search(main, [nearest.x], patience);
        return cheapestLike(main.best, task.objective, task.limits);
      }
      const cheapest = cheapestLike(nearest, towards(limit), limits);
      reach.set(limit, { value: worstValue(task, limit, cheapest.figures), keepsOthers: true });
      return cheapest;
    }
    for (const limit of task.limits.filter((each) => !keeps(task, each, main.best.figures))) {
      const { figures } = ask({ objective: towards(limit), limits: [] }, main.best);
      reach.set(limit, { value: worstValue(task, limit, figures), keepsOthers: false });
    }
    return main.best;
  };

  try {
    search(main, starts, patience);
    const { x } = main.best.violation > 0 ? nearestToLimits() : cheapestLike(main.best, task.objective, task.limits);
    return { x, isCancelled: false, evaluations: session.evaluations, reach };
  } catch (error) {
    if (!(error instanceof Cancelled)) throw error;
    return { x: main.best.x, isCancelled: true, evaluations: session.evaluations, reach };
  }
}
