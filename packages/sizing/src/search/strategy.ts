// The order of the search, and when it stops. Effort is counted in evaluations, never in time, so that the same input
// gives the same answer on any machine.
import type { IndicatorName } from "@mg/simulator";
import { type Task, weightOf } from "../task.js";
import type { Vector } from "./algebra.js";
import { calibrate, locate } from "./calibrate.js";
import { evolveFar, evolveNear } from "./evolve.js";
import { areApart, explore } from "./explore.js";
import { hunt } from "./hunt.js";
import { byMerit, type Judge, shortfall } from "./judge.js";
import type { Valley } from "./valley.js";
import { coarseAt, everyDesign, holding, walkUnits } from "./whole-units.js";

/** The usual hunt takes this many evaluations for each size, but no more work than so many of weight 1. */
const HUNT_PER_SIZE = 375;
const MOST_HUNT_WORK = 20_000;

/** The evaluations of a run that looks around without the bowl, where that describes the cost badly. */
const SECOND_OPINION = 2400;

/** Above this weight the teeth are small beside the cost, and evaluations dear, so one hunt is all. */
const VERY_HEAVY = 10;

const MOST_VALLEYS = 3;

/** A cost is rugged if it scatters about its trend by more than this share, or a hunt gains more than the second. */
const ROUGH = 5e-4;
const SMOOTH_GAIN = 3e-3;
/** The gradient has misled if a hunt gains more than this share. */
const MISLED_GAIN = 8e-3;

/** The work, in usual hunts, that is added for a rugged cost, for a set point, and at most where gradients mislead. */
const HUNTS_IF_RUGGED = 2;
const HUNTS_WITH_SET_POINT = 7;
const HUNTS_IF_MISLED = 20;

/** Two runs agree if their objectives are this close. */
const AGREEMENT = 1.5e-4;

/** These count whole steps, or look at just one, so their slopes tell little of their trend. */
const JAGGED: readonly IndicatorName[] = [
  "maxSheddingDuration",
  "maxShedding",
  "maxCurtailment",
  "generatorHours",
  "generatorStarts",
];

const usualHunt = (task: Task): number =>
  Math.max(200, Math.min(HUNT_PER_SIZE * Math.max(4, task.variables.length), MOST_HUNT_WORK / weightOf(task)));

/** Whether two designs are in different basins, or have different counts of coarse units. */
const areRivals = (judge: Judge, a: Vector, b: Vector): boolean =>
  areApart(judge, a, b) || coarseAt(judge, a).some((i) => a[i] !== b[i]);

/** The valleys of the best basins, best first. In each, the counts of coarse units are held. */
function valleysOf(judge: Judge, starts: readonly Vector[]): Valley[] {
  let ends = explore(judge, starts);
  const positions = coarseAt(judge, ends[0].x);
  if (positions.length) {
    const met = walkUnits(judge, ends[0], positions);
    ends = [...met.filter((each, rank) => rank === 0 || shortfall(each, met[0]) < 0.015), ...ends.slice(1)];
  }
  const valleys: Valley[] = [];
  for (const end of ends.slice(0, MOST_VALLEYS)) {
    const valley = locate(judge, end, holding(judge.task.variables, coarseAt(judge, end.x), end.x));
    if (valleys.every(({ site }) => areRivals(judge, site.x, valley.site.x))) valleys.push(calibrate(judge, valley));
  }
  return valleys.sort((a, b) => byMerit(a.best, b.best));
}

/** Hunts in the best valley, and in each other whose teeth may reach as low. */
function polish(judge: Judge, [first, ...others]: readonly Valley[]): void {
  // Low teeth leave little to gain.
  const effort = ({ roughness }: Valley): number =>
    usualHunt(judge.task) * Math.min(1, Math.max(0.3, roughness / 1e-4));
  const { x } = hunt(judge, first, effort(first));
  for (const valley of others) {
    if (areRivals(judge, x, valley.best.x) && shortfall(valley.best, judge.best) < 5 * valley.roughness + 2e-4)
      hunt(judge, valley, 0.7 * effort(valley));
  }
}

/** Spends `evaluations` on longer and wider runs around the best design. */
function persist(judge: Judge, valleys: readonly Valley[], evaluations: number): void {
  const { task, session } = judge;
  const [usual, end] = [usualHunt(task), session.evaluations + evaluations];
  while (judge.best.violation === 0 && end - session.evaluations > usual / 2) {
    const length = Math.min(end - session.evaluations, 2 * usual);
    const valley = valleys.find(({ site }) => !areApart(judge, site.x, judge.best.x));
    if (valley) hunt(judge, valley, length, 1.5);
    else evolveNear(judge, 0.1, length);
  }
}

/** Runs that trust no gradient, far and near in turn, until a far one ends where the best is or the work is spent. */
function roam(judge: Judge, { site }: Valley, evaluations: number): void {
  const { task, session } = judge;
  const [usual, end] = [usualHunt(task), session.evaluations + evaluations];
  const length = Math.max(usual, Math.min(4 * usual, evaluations / 2));
  do {
    const before = judge.best;
    const far = evolveFar(judge, site.x, length);
    if (judge.best.violation > 0) return;
    if (Math.max(shortfall(far, judge.best), shortfall(before, judge.best)) < AGREEMENT) return;
    evolveNear(judge, 0.08, length / 2);
  } while (session.evaluations < end);
}

/** Whether to look around without the bowl, as the cost has edges that it describes badly. */
const hasEdges = (task: Task, { aims }: Valley): boolean =>
  task.variables.some(({ step }) => step) ||
  (weightOf(task) < 4 && (aims.targets.some(({ isNone }) => isNone) || task.microgrid.components.length > 4));

/** What follows the first hunts, by how rugged the problem has proved. `gain` is the share that they gained. */
function goOn(judge: Judge, valleys: readonly Valley[], gain: number, patience: number): void {
  const { task } = judge;
  const usual = usualHunt(task);
  const dispatches = task.futures.map(({ microgrid }) => microgrid.dispatch ?? {});
  const hasSetPoint = dispatches.some(({ setPoint }) => setPoint !== undefined);
  const isMisled =
    gain > (hasSetPoint ? 2 : 1) * MISLED_GAIN ||
    [task.objective, ...task.limits].some(({ indicator }) => JAGGED.includes(indicator));
  const isRugged =
    gain > SMOOTH_GAIN ||
    valleys[0].roughness > ROUGH ||
    dispatches.some(({ strategy }) => strategy === "cycle-charging");
  if (isMisled) {
    roam(judge, valleys[0], patience * HUNTS_IF_MISLED * usual);
  } else if (hasSetPoint) {
    // There are so many basins that two runs often agree on the wrong one, so all of the work is spent.
    const evaluations = patience * HUNTS_WITH_SET_POINT * usual;
    evolveFar(judge, valleys[0].site.x, Math.max(usual, 0.3 * evaluations));
    persist(judge, valleys, 0.7 * evaluations);
  } else if (isRugged && weightOf(task) <= VERY_HEAVY) {
    persist(judge, valleys, patience * HUNTS_IF_RUGGED * usual);
  }
}

/** Drops each size to its lower bound if that is no worse, and so clears away what is left of a useless component. */
function tidy(judge: Judge): void {
  judge.task.variables.forEach(({ lower }, i) => {
    const trial = judge.best.x[i] === lower ? judge.best : judge.score(judge.best.x.with(i, lower));
    if (byMerit(trial, judge.best) <= 0) judge.best = trial;
  });
  judge.report();
}

/**
 * Looks for the best design, which the judge then holds.
 * @param starts - Designs known to be good, such as a neighbour on a front.
 * @param patience - The share of the usual work that a rugged problem may take. With 0, only gradients are followed.
 */
export function search(judge: Judge, starts: readonly Vector[], patience: number): void {
  const { task } = judge;
  const all = everyDesign(task);
  if (all) return void judge.scoreAll(all);
  judge.scoreAll(starts);
  const valleys = valleysOf(judge, starts);
  if (patience > 0) {
    const byGradient = judge.best;
    polish(judge, valleys);
    if (hasEdges(task, valleys[0])) evolveNear(judge, 0.12, Math.min(SECOND_OPINION, 2 * usualHunt(task)));
    goOn(judge, valleys, shortfall(byGradient, judge.best), patience);
  }
  tidy(judge);
}
