// Finds the basins of the cost, by descents from several starts.
import { kindOf } from "@mg/simulator";
import { type Task, weightOf } from "../task.js";
import type { Variable } from "../variable.js";
import type { Vector } from "./algebra.js";
import { descend, type Stage, STAGES } from "./descend.js";
import { byMerit, type Candidate, Judge, shortfall } from "./judge.js";
import { sketchOf } from "./sketch.js";

const SAMPLES_PER_COMPONENT = 24;
const MOST_SAMPLES = 150;
const MOST_STARTS = 5;
const MOST_SWAPS = 3;

/** A basin is worth a closer look if it is within this share of the best, or the second if only a sketch says so. */
const [MARGIN, SKETCH_MARGIN] = [0.01, 0.03];

/** Storage is small under this many hours of the peak load. */
const SMALL_STORE = 0.3;

/** From this weight, basins are looked for on a sketch of the problem. */
const HEAVY = 3;

const ENLARGEMENTS = [1, 1.01, 1.025, 1.05, 1.1, 1.2, 1.4];

/** Two designs are in one basin if no size differs by more than this share of its scale. */
const SAME_BASIN = 0.2;

/**
 * Random designs. Each component's first purchase is from a tenth to thirty times the peak load, or now and then at its
 * lower bound, and its additions are smaller.
 */
function sample({ task, session }: Judge, count: number): number[][] {
  return Array.from({ length: count }, () => {
    const drawn = new Map<number, number>();
    return task.variables.map(({ lower, upper, component }) => {
      if (drawn.has(component)) return lower + 0.6 * session.random() * drawn.get(component)!;
      const most = Math.min(upper - lower, 30 * task.peakLoad);
      const least = Math.min(0.1 * task.peakLoad, most / 10);
      drawn.set(component, session.random() < 0.1 || !(most > 0) ? 0 : least * (most / least) ** session.random());
      return lower + drawn.get(component)!;
    });
  });
}

export function areApart(judge: Judge, a: Vector, b: Vector): boolean {
  return judge.scalesAt(a).some((scale, i) => Math.abs(a[i] - b[i]) > SAME_BASIN * scale);
}

/** The position of the first free size of each component that has this role. */
function firstPurchases({ variables, microgrid }: Task, role: string): number[] {
  return variables.flatMap(({ component }, i) =>
    kindOf(microgrid.components[component]).role === role && component !== variables[i - 1]?.component ? [i] : [],
  );
}

/** `x` with the sizes of two generators exchanged. Which is the large one is a choice that no gradient makes. */
function swapped({ task }: Judge, x: Vector): Vector[] {
  const firsts = firstPurchases(task, "dispatchable");
  const pairs = firsts
    .flatMap((i) => firsts.filter((j) => j > i).map((j) => [i, j]))
    .sort((a, b) => a[1] - a[0] - (b[1] - b[0]));
  return pairs.map(([i, j]) => x.with(i, x[j]).with(j, x[i]));
}

/**
 * Where `x` has little storage, a start and bounds that have more. The relaxed model flatters a plant with none, so
 * descents slide there past better designs.
 */
function withStorage(task: Task, x: Vector): { start: Vector; variables: Variable[] } | undefined {
  const { variables, peakLoad } = task;
  const least = SMALL_STORE * peakLoad;
  const stores = firstPurchases(task, "storage").filter((i) => variables[i].upper > least);
  if (!stores.length || stores.some((i) => x[i] > least)) return undefined;
  const raised = [...stores, ...firstPurchases(task, "converter")];
  return {
    start: x.map((size, i) => (raised.includes(i) ? Math.max(size, peakLoad) : size)),
    variables: variables.map((each, i) =>
      stores.includes(i) ? { ...each, lower: Math.max(each.lower, least / stores.length) } : each,
    ),
  };
}

/** With cycle charging, a start and bounds with far less storage, as a store that only evens out the runs is a rival. */
function withLessStorage(task: Task, x: Vector): { start: Vector; variables: Variable[] } | undefined {
  const stores = firstPurchases(task, "storage");
  if (!stores.length || task.microgrid.dispatch?.strategy !== "cycle-charging") return undefined;
  const variables = task.variables.map((each, i) =>
    stores.includes(i) ? { ...each, upper: Math.max(each.lower, x[i] / 4) } : each,
  );
  return { start: x, variables };
}

/** Scores a sketch's design on every day, and larger ones until the limits hold, as it has not met the worst days. */
function enlarge(judge: Judge, x: Vector): void {
  for (const factor of ENLARGEMENTS) if (judge.score(x.map((size) => factor * size)).violation === 0) return;
}

/** The ends of descents from the given starts and from the best of some random designs: one in each basin, best first. */
export function explore(judge: Judge, starts: readonly Vector[]): Candidate[] {
  const { task, session } = judge;
  const isHeavy = weightOf(task) >= HEAVY;
  const sketch = isHeavy ? sketchOf(task) : task;
  const scout = isHeavy ? new Judge(sketch, session.on(sketch), judge.shown ?? judge) : judge;
  const components = new Set(task.variables.map(({ component }) => component)).size;
  const count = Math.min(MOST_SAMPLES, SAMPLES_PER_COMPONENT * components);
  const ranked = scout.scoreAll([task.variables.map(({ upper }) => upper), ...sample(judge, count)]).sort(byMerit);
  // These give progress its first design, before any gradient is compiled.
  if (isHeavy) judge.scoreAll(ranked.slice(0, 4).map(({ x }) => x));

  const from = (start: Vector, through: readonly Stage[], variables?: readonly Variable[]): Candidate => {
    const end = descend(scout, start, through, variables);
    if (isHeavy) enlarge(judge, end.x);
    session.markDrafted();
    judge.report();
    return end;
  };
  const others = ranked.slice(1, Math.min(MOST_STARTS, Math.max(2, components - 2)));
  const ends = [
    ...starts.map((start) => from(start, STAGES.slice(1))),
    from(ranked[0].x, STAGES),
    // Strong relaxation can hide a second basin, such as one with no generator, so the other starts skip it.
    ...others.map(({ x }) => from(x, STAGES.slice(1))),
  ].sort(byMerit);
  const other = withStorage(task, ends[0].x) ?? withLessStorage(task, ends[0].x);
  if (other) ends.push(from(other.start, STAGES.slice(-1), other.variables));
  ends.sort(byMerit);
  for (let round = 0, last: Vector | undefined; round < 2 && (!last || areApart(judge, last, ends[0].x)); round++) {
    last = ends[0].x;
    const unseen = swapped(judge, last).filter((x) => ends.every((end) => areApart(judge, end.x, x)));
    ends.push(...unseen.slice(0, MOST_SWAPS).map((x) => from(x, STAGES.slice(-1))));
    ends.sort(byMerit);
  }
  const distinct = ends.filter((end, i) => ends.slice(0, i).every((better) => areApart(judge, better.x, end.x)));
  return distinct
    .filter((end, rank) => rank === 0 || shortfall(end, ends[0]) < (isHeavy ? SKETCH_MARGIN : MARGIN))
    .map((end) => (isHeavy ? judge.score(end.x) : end));
}
