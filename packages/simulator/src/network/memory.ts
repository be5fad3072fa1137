// Remembers the last few surveys, so that the same flows are solved once: for every design of a search, every point of a
// sweep over prices, and the simulations of a report. Inputs are compared by content, since a caller may change a series.
import { isTraced } from "@mg/autodiff";
import { toSeries } from "../model/plant.js";
import type { Conditions } from "./demand.js";
import type { Feeder, Loads } from "./plain.js";
import { survey, type Survey } from "./survey.js";

/** The numbers that may be kept, inputs and results together: 64 MB. The last entry stays whatever its size. */
const MOST_NUMBERS = 8e6;
const MOST_ENTRIES = 32;

interface Entry {
  readonly inputs: unknown;
  readonly surveys: readonly Survey[];
  readonly numbers: number;
}

let entries: Entry[] = [];

/** How many years of flows have been solved, for tests and benchmarks. */
export const solved = { years: 0 };

function isSame(a: unknown, b: unknown): boolean {
  if (typeof a !== "object" || typeof b !== "object" || a === b) return a === b;
  if (a instanceof Float64Array && b instanceof Float64Array) {
    let i = a.length === b.length ? 0 : -1;
    while (i >= 0 && i < a.length && a[i] === b[i]) i++;
    return i === a.length;
  }
  const [first, second] = [a, b] as Record<string, unknown>[];
  const keys = Object.keys(first);
  return keys.length === Object.keys(second).length && keys.every((key) => isSame(first[key], second[key]));
}

/** The survey of each year. Years that are alike share one. Inside `compile` there is just one, which is traced. */
export function surveysOf(feeder: Feeder, years: readonly Conditions<number>[], loads: Loads): readonly Survey[] {
  const inputs = [feeder, loads, years];
  let entry = entries.find((each) => isSame(each.inputs, inputs));
  if (!entry) {
    const surveys: Survey[] = [];
    for (const [year, conditions] of years.entries()) {
      if (year > 0 && isSame(conditions, years[year - 1])) {
        surveys.push(surveys[year - 1]);
        continue;
      }
      const found = survey(feeder, conditions, loads);
      if (isTraced(found.failure)) return [found];
      surveys.push({ ...found, losses: toSeries(found.losses) });
      solved.years++;
    }
    const columns = new Set(surveys).size + (loads.own?.width ?? 0) + years[0].feeds.length + 1;
    entry = {
      inputs: structuredClone(inputs),
      surveys,
      numbers: columns * loads.shared.length + 8 * surveys.length * feeder.inner.length,
    };
  }
  let kept = 0;
  entries = [entry, ...entries.filter((each) => each !== entry)].filter(
    ({ numbers }, age) => ((kept += numbers) <= MOST_NUMBERS && age < MOST_ENTRIES) || age === 0,
  );
  return entry.surveys;
}
