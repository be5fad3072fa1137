import { DataError, type Warning } from "../read/types.js";
import { count, figure, listSome } from "../text.js";
import { day, describeDuration, describeTime } from "../time.js";
import { defaultMaxGap, origin, type Series } from "./series.js";

/** The share of a series that may be filled in, unless `maxGap` is given. */
const mostFilled = 0.05;

/** Each run of steps that pass the test, as its first step and the one after its last. */
function runs(length: number, test: (slot: number) => boolean): [number, number][] {
  const found: [number, number][] = [];
  for (let slot = 0; slot < length; slot++) {
    if (!test(slot)) continue;
    if (found.at(-1)?.[1] === slot) found[found.length - 1][1]++;
    else found.push([slot, slot + 1]);
  }
  return found;
}

/** Refuses the long gaps among the steps that are `used`, and reports the ones that were filled. */
export function reviewGaps(series: Series, used: Uint8Array, maxGap: number | undefined, warnings: Warning[]): void {
  const { start, step, values, origins, yearKnown } = series;
  const describe = ([from, to]: [number, number]): string =>
    `from ${describeTime(start + from * step, yearKnown)} to ${describeTime(start + to * step, yearKnown)} (${describeDuration((to - from) * step)})`;
  const long = runs(values.length, (slot) => Number.isNaN(values[slot])).filter(([from, to]) =>
    used.subarray(from, to).includes(1),
  );
  if (long.length > 0)
    throw new DataError(
      `There are no values ${listSome(long.slice(0, 50).map(describe), 5)}. Only gaps of up to ${maxGap ?? defaultMaxGap} h are filled; mend the file, or raise \`maxGap\`.`,
    );
  const filled = runs(values.length, (slot) => used[slot] === 1 && origins?.[slot] === origin.filled);
  if (filled.length === 0) return;
  const steps = filled.reduce((sum, [from, to]) => sum + to - from, 0);
  const share = steps / used.reduce((sum, flag) => sum + flag, 0);
  const summary = `${count(steps, "missing value")} in ${count(filled.length, "gap")}: ${filled.slice(0, 3).map(describe).join(", ")}${filled.length > 3 ? ", …" : ""}`;
  if (maxGap === undefined && share > mostFilled && steps * step > day)
    throw new DataError(
      `${figure(100 * share, 2)}% of the values are missing, with ${summary}. To fill more than ${100 * mostFilled}%, set \`maxGap\`.`,
    );
  warnings.push({ code: "filled-gaps", message: `Filled ${summary}.` });
}
