// The best plant for one pick of cables.
import { gridOf } from "@mg/simulator/internal";
import { type Figures, keeps, worstValue } from "../figures.js";
import type { Goal, Rule } from "../limits.js";
import { Judge } from "../search/judge.js";
import { Session } from "../search/session.js";
import { type Answer, solve, type SolveOptions } from "../solve.js";
import type { Task } from "../task.js";
import { isOfLines } from "./aims.js";
import { cablesOf, type Pick } from "./choices.js";
import { wiredTask } from "./wired.js";

export interface Trial {
  readonly pick: Pick;
  /** With the cables of the pick. */
  readonly task: Task;
  readonly answer: Answer;
  readonly figures: Figures;
  /** To be minimised. */
  readonly objective: number;
  readonly violation: number;
}

export const CHEAPEST: Goal = { indicator: "npc", direction: "minimize", isMean: true };

/** Solving one line takes about as long as this many steps of the dispatch. */
export const WORK_PER_LINE = 10;

/** A flow with no solution has no voltage, and so breaks this. */
const SOLVABLE: Rule = { indicator: "minVoltage", bound: "min", limit: 0.001, over: "life" };

/** The positions of the free sizes that change the flows. */
export function movingFlows({ futures, variables }: Task): number[] {
  const names = new Set(futures.flatMap(({ microgrid }) => gridOf(microgrid).movedBy));
  return variables.flatMap(({ name, lower, upper }, i) => (lower < upper && names.has(name) ? [i] : []));
}

/** Where no size changes the flows, the search for sizes is spared what it cannot change. */
function forSizes(task: Task, isMoving: boolean): Task {
  if (isMoving)
    return { ...task, limits: [...task.limits, SOLVABLE], flowWork: 4 * WORK_PER_LINE * task.choices.length };
  return {
    ...task,
    objective: isOfLines(task.objective.indicator) ? CHEAPEST : task.objective,
    limits: task.limits.filter(({ indicator }) => !isOfLines(indicator)),
  };
}

export function tryPick(open: Task, pick: Pick, isMoving: boolean, options: SolveOptions): Trial {
  const cables = cablesOf(open.choices, pick);
  const task = wiredTask(open, cables);
  const judge = new Judge({ ...task, limits: [...task.limits, SOLVABLE] }, new Session(task, options.seed, undefined));
  const isHopeless = !isMoving && !keeps(task, SOLVABLE, judge.best.figures);
  const found: Answer = isHopeless
    ? { x: judge.best.x, isCancelled: false, evaluations: 0, reach: new Map() }
    : solve(forSizes(task, isMoving), options);
  const { figures, objective, violation } = judge.score(found.x);
  const reach = new Map([...found.reach].filter(([rule]) => rule !== SOLVABLE));
  for (const rule of task.limits.filter(
    (each) => !isMoving && isOfLines(each.indicator) && !keeps(task, each, figures),
  ))
    reach.set(rule, {
      value: worstValue(task, rule, figures),
      keepsOthers: task.limits.every((other) => other === rule || keeps(task, other, figures)),
    });
  return { pick, task, answer: { ...found, reach, cables }, figures, objective, violation };
}
