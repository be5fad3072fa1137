// The picks of cables that a trial suggests trying next.
import { gridOf, type Moment } from "@mg/simulator/internal";
import { worstValue } from "../figures.js";
import { signOf } from "../limits.js";
import { Session } from "../search/session.js";
import { microgridsAt, type Task } from "../task.js";
import { isOfFlows } from "./aims.js";
import { type Estimate, Outlook } from "./outlook.js";
import { rankedPicks } from "./pick-search.js";
import { pricesAt } from "./prices.js";
import { Probe } from "./probe.js";
import type { Trial } from "./trial.js";

/** A pick with the objective that it is expected to reach, and the sizes to start from. */
export interface Proposal extends Estimate {
  readonly start: readonly number[];
}

/** The runners-up that are kept of each search. */
const RUNNERS_UP = 100;

/** Where sizes change the flows, other sizes may keep the limits with other cables. They are looked at by these factors. */
const FACTORS = [0, 0.5, 0.75, 0.9, 1.15, 1.5];

/** The share of the cost of such a change that is expected to remain once the other sizes have followed. */
const REMAINING = 0.5;

/**
 * @param moving - The positions of the sizes that change the flows.
 * @param hardest - For each scenario, the steps that have been hard so far. Those of this trial are added.
 */
export function proposalsOf(
  open: Task,
  trial: Trial,
  moving: readonly number[],
  hardest: (readonly Moment[])[],
): Proposal[] {
  const {
    task,
    pick,
    figures,
    answer: { x },
  } = trial;
  const probes = microgridsAt(task, x).map(
    (microgrid, future) => new Probe(microgrid, open.choices, hardest[future] ?? []),
  );
  probes.forEach((probe, future) => (hardest[future] = probe.hardest));
  const movable = task.variables.flatMap(({ lower, upper, step }, i) =>
    lower < upper && !step && !moving.includes(i) ? [i] : [],
  );
  const prices = pricesAt(task, x, figures, probes, movable);
  const propose = (start: readonly number[], extra: number, outlook: Outlook): Proposal[] =>
    rankedPicks(outlook, open.choices)
      .slice(0, RUNNERS_UP)
      .map((estimate) => ({ ...estimate, objective: trial.objective + estimate.objective + extra, start }));
  const own = propose(x, 0, new Outlook(task, pick, figures, probes, prices));
  if (!moving.length || !task.limits.some(({ indicator }) => isOfFlows(indicator))) return own;

  const model = new Session(task, 1, undefined).model(0);
  const others = FACTORS.flatMap((factor) => {
    const start = task.variables.map(({ lower, upper }, i) =>
      moving.includes(i) ? Math.min(upper, Math.max(lower, factor * x[i])) : x[i],
    );
    const worsening =
      signOf(task.objective) * worstValue(task, task.objective, model.evaluate(start)) - trial.objective;
    if (start.every((size, i) => size === x[i]) || !Number.isFinite(worsening)) return [];
    const years = microgridsAt(task, start).map((microgrid) => gridOf(microgrid).years);
    const extra = worsening > 0 ? REMAINING * worsening : worsening;
    return propose(start, extra, new Outlook(task, pick, figures, probes, prices, years));
  });
  return [...own, ...others];
}
