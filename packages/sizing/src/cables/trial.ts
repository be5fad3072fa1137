// The best plant for one pick of cables.
import { gridOf } from "@mg/simulator/internal";
import { type Figures, keeps, worstValue } from "../figures.js";
import type { Goal, Rule } from "../limits.js";
import { Judge } from "../search/judge.js";
import { Session } from "../search/session.js";
import { type Answer, solve, type SolveOptions } from "../solve.js";
import { microgridsAt, sizesOf, type Task, weightOf } from "../task.js";
import { withSizes } from "../with-sizes.js";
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
  return variables.flatMap(({ name }, i) => (names.has(name) ? [i] : []));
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

/** From this weight, the flows are too costly to solve for every design of a long search. */
const HEAVY = 30;

/** The gradient settles the sizes that change the flows. They are then held, so that the long search solves none. */
function solveInTwo(task: Task, moving: readonly number[], options: SolveOptions): Answer {
  const first = solve(forSizes(task, true), { ...options, patience: 0 });
  const others = task.variables.flatMap((_, i) => (moving.includes(i) ? [] : [i]));
  if (first.isCancelled || first.reach.size || options.patience === 0 || !others.length) return first;
  const microgrids = microgridsAt(task, first.x);
  const held: Task = {
    ...task,
    microgrid: withSizes(task.microgrid, sizesOf(task, first.x)),
    futures: task.futures.map((future, i) => ({ ...future, microgrid: microgrids[i] })),
    variables: others.map((i) => task.variables[i]),
  };
  const second = solve(forSizes(held, false), { ...options, starts: [others.map((i) => first.x[i])] });
  const x = first.x.map((size, i) => (moving.includes(i) ? size : second.x[others.indexOf(i)]));
  return { ...second, x, evaluations: first.evaluations + second.evaluations };
}

/** @param moving - The positions of the sizes that change the flows. */
export function tryPick(open: Task, pick: Pick, moving: readonly number[], options: SolveOptions): Trial {
  const isMoving = moving.length > 0;
  const cables = cablesOf(open.choices, pick);
  const task = wiredTask(open, cables);
  const judge = new Judge({ ...task, limits: [...task.limits, SOLVABLE] }, new Session(task, options.seed, undefined));
  const isHopeless = !isMoving && !keeps(task, SOLVABLE, judge.best.figures);
  const found: Answer = isHopeless
    ? { x: judge.best.x, isCancelled: false, evaluations: 0, reach: new Map() }
    : isMoving && weightOf(forSizes(task, true)) >= HEAVY
      ? solveInTwo(task, moving, options)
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
