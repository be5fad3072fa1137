// Sizes that come in whole units. Rounding is not enough: one turbine more or fewer moves every other size.
import { type Task, weightOf } from "../task.js";
import { nearest, type Variable } from "../variable.js";
import type { Vector } from "./algebra.js";
import { locate } from "./calibrate.js";
import { descend, STAGES } from "./descend.js";
import { byMerit, type Candidate, type Judge } from "./judge.js";
import type { Valley } from "./valley.js";

/** A step counts as coarse above this share of the size. Finer ones are simply rounded wherever a design is scored. */
const COARSE = 0.02;
const MOST_ENUMERATED = 4000;

/** The positions of the sizes whose steps are coarse near `x`. */
export function coarseAt({ task }: Judge, x: readonly number[]): number[] {
  return task.variables.flatMap(({ step = 0, lower, upper }, i) =>
    lower < upper && step > COARSE * Math.max(x[i], 0.25 * task.peakLoad) ? [i] : [],
  );
}

/** The variables, with those at `positions` held at their values in `x`. */
export function holding(
  variables: readonly Variable[],
  positions: readonly number[],
  x: readonly number[],
): Variable[] {
  return variables.map((variable, i) => (positions.includes(i) ? { ...variable, lower: x[i], upper: x[i] } : variable));
}

/** Every design there is, if all sizes are stepped and the designs are few. */
export function everyDesign(task: Task): number[][] | undefined {
  const { variables } = task;
  const counts = variables.map(({ lower, upper, step }) =>
    lower === upper ? 1 : step ? Math.round((upper - lower) / step) + 1 : Infinity,
  );
  if (counts.reduce((product, count) => product * count, 1) > MOST_ENUMERATED) return undefined;
  return variables.reduce<number[][]>(
    (designs, { lower, step = 0 }, i) =>
      designs.flatMap((design) => Array.from({ length: counts[i] }, (_, k) => [...design, lower + k * step])),
    [[]],
  );
}

/** `x` with one of the sizes at `positions` a step up or down, or with one up and another down. */
function neighbours(variables: readonly Variable[], positions: readonly number[], x: readonly number[]): number[][] {
  const moved = (from: readonly number[], i: number, steps: number): number[] =>
    from.with(i, nearest(variables[i], from[i] + steps * variables[i].step!));
  return [
    ...positions.flatMap((i) => [moved(x, i, 1), moved(x, i, -1)]),
    ...positions.flatMap((i) => positions.filter((j) => j !== i).map((j) => moved(moved(x, i, 1), j, -1))),
  ];
}

/** Whole counts near the valley's bottom: each size in turn is rounded the way that the bowl prefers, the rest following. */
function rounded(valley: Valley, positions: readonly number[]): Vector {
  const { variables } = valley;
  let { x } = valley.site;
  positions.forEach((i, done) => {
    const [best] = [Math.ceil, Math.floor]
      .map((round) => x.with(i, nearest(variables[i], round(x[i] / variables[i].step!) * variables[i].step!)))
      .map(
        (choice) =>
          valley.foresee(holding(variables, positions.slice(0, done + 1), choice)) ?? { x: choice, rise: Infinity },
      )
      .sort((a, b) => a.rise - b.rise || 0);
    x = best.x;
  });
  return x.map((size, i) => nearest(variables[i], size));
}

/**
 * Walks from `start` through the counts of coarse units, sizing the rest again for each. Gives all it met, best first.
 * Where the neighbours are many or dear, it visits only those that the bowl likes best.
 */
export function walkUnits(judge: Judge, start: Candidate, positions: readonly number[]): Candidate[] {
  const { variables } = judge.task;
  const isHeavy = weightOf(judge.task) > 4;
  const [most, mostAround] = isHeavy ? [12, 3] : [60, 12];
  const valley = locate(judge, start, variables);
  const met = new Map<string, Candidate>();
  const keyOf = (x: Vector): string => positions.map((i) => x[i]).join();
  const visit = (x: Vector): void => {
    if (met.has(keyOf(x)) || met.size >= most) return;
    met.set(keyOf(x), descend(judge, x, STAGES.slice(isHeavy ? -1 : 1), holding(variables, positions, x)));
  };
  const promising = (x: Vector): Vector[] =>
    neighbours(variables, positions, x)
      .filter((other) => !met.has(keyOf(other)))
      .map((other) => ({ other, rise: valley.foresee(holding(variables, positions, other))?.rise ?? Infinity }))
      .sort((a, b) => a.rise - b.rise || 0)
      .slice(0, mostAround)
      .map(({ other }) => other);
  const ranked = (): Candidate[] => [...met.values()].sort(byMerit);
  visit(rounded(valley, positions));
  if (!isHeavy) visit(start.x);
  // Sizing again for the counts of the start may have led to a worse basin than its own.
  const again = met.get(keyOf(start.x));
  if (again && byMerit(start, again) < 0) met.set(keyOf(start.x), start);
  const expanded = new Set<Candidate>();
  for (let [best] = ranked(); !expanded.has(best); [best] = ranked()) {
    expanded.add(best);
    promising(best.x).forEach(visit);
  }
  return ranked();
}
