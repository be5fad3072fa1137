// Cables and plant together. Each trial sizes the plant for one pick of cables; what losses cost that design then
// suggests the next picks. Only trials count: they are judged on the exact model, in every year and scenario.
import type { Moment } from "@mg/simulator/internal";
import { worstValue } from "../figures.js";
import { atLeastAsGood, isCost } from "../limits.js";
import { type Answer, solve, type SolveOptions } from "../solve.js";
import type { Task } from "../task.js";
import type { Pick } from "./choices.js";
import { byMerit } from "./pick-search.js";
import { type Proposal, proposalsOf } from "./proposals.js";
import { CHEAPEST, movingFlows, type Trial, tryPick, WORK_PER_LINE } from "./trial.js";

/** A pick that promises to gain this share of the objective is tried whatever the work, up to a count of trials. */
const [WORTH_TRYING, MOST_PROMISING] = [1.5e-4, 6];

/**
 * One that is expected to lose less than this may yet be better, as a generator's hours move in jumps. It is tried while
 * the work allows. Each step of a shorter series weighs more, so the doubt grows from that for an hourly year.
 */
const doubtFor = (steps: number): number => Math.min(0.02, 1e-3 * Math.sqrt(Math.max(1, 8760 / steps)));

/** The work allowed for those, and what a trial and each of its free sizes take beside the steps, in steps of the dispatch. */
const [MOST_WORK, WORK_PER_TRIAL, WORK_PER_SIZE] = [1.5e8, 5e5, 1e6];

class Trials {
  evaluations = 0;
  isCancelled = false;
  private work = 0;
  private shown = 0;
  private readonly moving: readonly number[];
  private readonly hardest: (readonly Moment[])[] = [];

  constructor(
    private readonly open: Task,
    private readonly options: SolveOptions,
  ) {
    this.moving = movingFlows(open);
  }

  run(task: Task, pick: Pick, options: Partial<SolveOptions>): Trial {
    const { onProgress } = this.options;
    const from = this.shown;
    const trial = tryPick(task, pick, this.moving, {
      ...this.options,
      ...options,
      // How many trials there will be is not known, so each fills half of what is left.
      onProgress:
        onProgress &&
        ((progress) =>
          onProgress({ ...progress, fraction: (this.shown = from + ((1 - from) * progress.fraction) / 2) })),
    });
    const { evaluations, isCancelled } = trial.answer;
    const steps = task.futures.reduce((sum, { microgrid, years }) => sum + microgrid.load.length * (years || 1), 0);
    const solves = this.moving.length ? evaluations : 1;
    this.work +=
      WORK_PER_TRIAL +
      WORK_PER_SIZE * task.variables.length +
      steps * (evaluations + solves * WORK_PER_LINE * task.choices.length);
    this.evaluations += evaluations;
    this.isCancelled ||= isCancelled;
    return trial;
  }

  /** The best trial that the proposals lead to, `first` included. */
  improve(task: Task, first: Trial): Trial {
    const tried = new Set([first.pick.join()]);
    const suggested = (trial: Trial): Proposal[] =>
      this.isCancelled || !Number.isFinite(trial.objective) ? [] : proposalsOf(task, trial, this.moving, this.hardest);
    let [best, proposals, promising] = [first, suggested(first), 0];
    while (!this.isCancelled) {
      const [next] = proposals.filter(({ pick }) => !tried.has(pick.join())).sort(byMerit);
      if (!next) break;
      const gain = (best.objective - next.objective) / (Math.abs(best.objective) || 1);
      const isNearer =
        best.violation > 0 &&
        next.violation < (proposals.find(({ pick }) => pick.join() === best.pick.join())?.violation ?? Infinity);
      const isAsNear = next.violation === 0 || isNearer;
      const isPromising = (isNearer || (isAsNear && gain > WORTH_TRYING)) && promising++ < MOST_PROMISING;
      if (
        !isPromising &&
        !(
          isAsNear &&
          gain > -doubtFor(task.microgrid.load.length) &&
          this.work < MOST_WORK * (this.options.patience ?? 1)
        )
      )
        break;
      tried.add(next.pick.join());
      const trial = this.run(task, next.pick, { starts: [next.start] });
      const isBetter = byMerit(trial, best) < 0;
      if (isBetter) best = trial;
      // A trial that breaks a limit shows where the estimates were wrong. Those for other sizes of sources stay of use.
      if (isBetter || trial.violation > 0) {
        const kept = this.moving.length
          ? proposals
          : isBetter
            ? []
            : proposals.filter(({ pick }) => pick.join() === best.pick.join());
        proposals = [...suggested(trial), ...kept];
      }
    }
    return best;
  }

  answer(): Answer {
    const { open } = this;
    const stoutest = open.choices.map(() => 0);
    if (open.choices.every(({ options }) => options.length === 1))
      return this.run(open, stoutest, { onProgress: this.options.onProgress }).answer;
    // The first plant serves only to price the losses, unless its cables turn out to be the best.
    const rough = this.run(open, stoutest, { patience: 0 });
    let best = this.improve(open, rough);
    if (best === rough && !this.isCancelled && open.variables.length)
      best = this.run(open, stoutest, { starts: [rough.answer.x] });
    if (!isCost(open.objective.indicator) && best.violation === 0 && !this.isCancelled) {
      // Many picks may share the best value of an indicator. This finds the cheapest.
      const limits = [...open.limits, atLeastAsGood(open.objective, worstValue(open, open.objective, best.figures))];
      const objective = worstValue(open, CHEAPEST, best.figures);
      best = this.improve(
        { ...open, objective: CHEAPEST, limits },
        { ...best, task: { ...best.task, objective: CHEAPEST, limits }, objective },
      );
    }
    return { ...best.answer, evaluations: this.evaluations, isCancelled: this.isCancelled };
  }
}

/** `solve`, for a task that may have a network. */
export function solveWhole(task: Task, options: SolveOptions): Answer {
  return task.choices.length ? new Trials(task, options).answer() : solve(task, options);
}
