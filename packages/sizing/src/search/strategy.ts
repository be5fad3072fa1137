// The order of the search, and when it stops. Effort is counted in evaluations, never in time, so that the same input
// gives the same answer on any machine.
import { lacksGradient } from "../limits.js";
import { descend, STAGES } from "./descend.js";
import { type Effort, evolve } from "./evolve.js";
import { byMerit, type Candidate, type Judge, shortfall } from "./judge.js";
import { coarseAt, everyDesign, holding, walkUnits } from "./whole-units.js";

const SAMPLES_PER_SIZE = 24;
/** Two searches agree if their objectives are this close. */
const AGREEMENT = 1.5e-4;
/** Evolution gains less than this on the gradient's result where the cost is smooth but for its sawtooth. */
const SMOOTH_GAIN = 3e-3;
/** The work allowed on a rugged problem, in steps of one component. */
const MOST_WORK = 1.2e9;

/** Random designs, each size from a tenth to thirty times the peak load, or now and then at its lower bound. */
function sample({ task, session }: Judge, count: number): number[][] {
  return Array.from({ length: count }, () =>
    task.variables.map(({ lower, upper }) => {
      if (session.random() < 0.1) return lower;
      const most = Math.min(upper - lower, 30 * task.peakLoad);
      const least = Math.min(0.1 * task.peakLoad, most / 10);
      return most > 0 ? lower + least * (most / least) ** session.random() : lower;
    }),
  );
}

/** The ends of descents from the given starts and from the best of some random designs, best first. */
function explore(judge: Judge, starts: readonly (readonly number[])[]): Candidate[] {
  const { variables } = judge.task;
  const ranked = judge
    .scoreAll([variables.map(({ upper }) => upper), ...sample(judge, SAMPLES_PER_SIZE * variables.length)])
    .sort(byMerit);
  const others = ranked.slice(1, Math.max(2, variables.length - 2));
  return [
    ...starts.map((start) => descend(judge, start, STAGES.slice(1))),
    descend(judge, ranked[0].x),
    // Strong relaxation can hide a second basin, such as one with no generator, so the other starts skip it.
    ...others.map(({ x }) => descend(judge, x, STAGES.slice(1))),
  ].sort(byMerit);
}

function effort({ task }: Judge, radius: number, scale: number): Effort {
  const sizes = task.variables.length;
  const population = Math.round(Math.max(16, scale ** 0.75 * Math.min(15 * sizes + 50, 200)));
  return { radius, population, evaluations: Math.round(population * (7 * sizes + 16) * scale ** 0.25) };
}

/** Sizes the rest again around each promising count of coarse units. */
function settleUnits(judge: Judge): void {
  const positions = coarseAt(judge, judge.best.x);
  if (!positions.length) return;
  const met = walkUnits(judge, judge.best.x, positions);
  for (const { x } of met.filter((candidate, rank) => rank === 0 || shortfall(candidate, met[0]) < 0.015).slice(0, 4)) {
    evolve(judge, x, effort(judge, 0.1, 0.5), holding(judge.task.variables, positions, x));
  }
}

/**
 * Spends what is left of `budget` on longer runs, far and near in turn, until a far one ends where the best is. With a
 * set point there are so many basins that two runs often agree on the wrong one, so the whole budget is spent.
 */
function persist(judge: Judge, budget: number, starts: readonly Candidate[]): void {
  const trustsAgreement = judge.task.futures.every(({ microgrid }) => microgrid.dispatch?.setPoint === undefined);
  const run = (start: Candidate, radius: number, scale: number): Candidate => {
    const affordable = (budget - judge.session.evaluations) / effort(judge, radius, 1).evaluations;
    return evolve(judge, start.x, effort(judge, radius, Math.max(0.5, Math.min(scale, affordable))));
  };
  for (let round = 0; round === 0 || judge.session.evaluations < budget; round++) {
    const before = judge.best;
    const far = run(starts[round % starts.length], 1, 2);
    if (judge.best.violation > 0) return;
    if (trustsAgreement && Math.max(shortfall(far, judge.best), shortfall(before, judge.best)) < AGREEMENT) return;
    run(judge.best, 0.08, 2);
  }
}

/** Drops each size to its lower bound if that is no worse, and so clears away what is left of a useless component. */
function tidy(judge: Judge): void {
  judge.task.variables.forEach(({ lower }, i) => {
    const trial = judge.score(judge.best.x.with(i, lower));
    if (byMerit(trial, judge.best) <= 0) judge.best = trial;
  });
}

/**
 * Looks for the best design, which the judge then holds.
 * @param starts - Designs known to be good, such as a neighbour on a front.
 * @param patience - The share of the usual work that a rugged problem may take.
 */
export function search(judge: Judge, starts: readonly (readonly number[])[], patience: number): void {
  const { task, session } = judge;
  const all = everyDesign(task.variables);
  if (all) {
    for (let from = 0; from < all.length; from += 128) judge.scoreAll(all.slice(from, from + 128));
    return;
  }
  const workPerEvaluation = Math.max(8760, task.microgrid.load.length) * Math.max(4, task.microgrid.components.length);
  const budget = session.evaluations + (patience * MOST_WORK) / workPerEvaluation;

  judge.scoreAll(starts);
  const descents = explore(judge, starts);
  settleUnits(judge);
  const byGradient = judge.best;
  evolve(judge, byGradient.x, effort(judge, 0.12, 1));
  const isSettled =
    shortfall(byGradient, judge.best) < SMOOTH_GAIN &&
    task.futures.every(({ microgrid }) => microgrid.dispatch?.strategy !== "cycle-charging") &&
    ![task.objective, ...task.limits].some(({ indicator }) => lacksGradient(indicator));
  if (!isSettled) persist(judge, budget, [judge.best, ...descents.slice(1)]);
  tidy(judge);
}
