// A task on a few days of each month, on which a costly problem's basins are found.
import { isList } from "../inputs.js";
import type { Task } from "../task.js";

/** This many days are kept in a row, so that batteries meet dull spells, out of every `PERIOD`. */
const [KEPT, PERIOD] = [4, 24];
const FEWEST_PERIODS = 8;

/** A copy of `part` in which each series of `length` steps has only those of `steps`. */
function thinned<T>(part: T, length: number, steps: readonly number[]): T {
  if (typeof part !== "object" || part === null) return part;
  if (isList(part) && typeof part[0] === "number")
    return part.length === length ? (Float64Array.from(steps, (step) => part[step]) as T) : part;
  if (Array.isArray(part)) return part.map((entry) => thinned(entry, length, steps)) as T;
  const isTable = (field: string): boolean => field === "project" || field === "curve";
  const fields = Object.entries(part).map(([field, value]) => [
    field,
    isTable(field) ? value : thinned(value, length, steps),
  ]);
  return Object.fromEntries(fields);
}

/** The task on a sixth of its days. Series stand for a year whatever their length, so its figures stay comparable. */
export function sketchOf(task: Task): Task {
  const futures = task.futures.map((future) => {
    const { load, project } = future.microgrid;
    const day = Math.max(1, Math.round(24 / (project.timestep ?? 1)));
    if (load.length < FEWEST_PERIODS * PERIOD * day) return future;
    const steps: number[] = [];
    for (let first = ((PERIOD - KEPT) / 2) * day; first < load.length; first += PERIOD * day)
      for (let step = first; step < Math.min(load.length, first + KEPT * day); step++) steps.push(step);
    return { ...future, microgrid: thinned(future.microgrid, load.length, steps) };
  });
  return { ...task, futures };
}
