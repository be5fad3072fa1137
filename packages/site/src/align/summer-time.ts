import type { Warning } from "../read/types.js";
import { day, describeTime, hour } from "../time.js";
import { type Summer, summersIn } from "./zones.js";

/**
 * Takes summer time out of clock readings that are in the order of the file, oldest first. The changes are found in
 * the stamps themselves, as an hour skipped and an hour repeated, or else from the rules of the zone `name`.
 * Where the step is `uneven`, a change may pass unseen, so the rules come first.
 */
export function toStandardTime(
  times: Float64Array,
  step: number,
  name: string | undefined,
  uneven: boolean,
  warnings: Warning[],
): Float64Array {
  if (step > hour) return times;
  const sorted = times.toSorted();
  const skips = findSkips(sorted, step);
  let summers = uneven && name !== undefined ? [] : summersShown(sorted, skips, findRepeats(sorted, step));
  if (summers.length === 0 && name !== undefined) {
    summers = summersIn(name, sorted[0], sorted[sorted.length - 1]);
    const unbroken = summers.find(({ from }) => (uneven ? entersHour(sorted, from) : isUnbroken(sorted, from, step)));
    if (unbroken) {
      warnings.push({
        code: "no-summer-time",
        message: `The stamps skip no hour at ${describeTime(unbroken.from)}, when clocks in ${name} go forward, so they were read as standard time all year.`,
      });
      return times;
    }
  } else if (
    summers.length === 0 &&
    skips.length > 0 &&
    skips.length <= 1 + (sorted[sorted.length - 1] - sorted[0]) / (365 * day)
  )
    warnings.push({
      code: "possible-summer-time",
      message: `The hour from ${describeTime(skips[0])} is missing. If clocks went forward then, set \`timezone\` to the zone's name, such as Europe/Paris.`,
    });
  if (summers.length === 0) return times;
  warnings.push({ code: "summer-time", message: "The stamps keep summer time, and were moved to standard time." });
  const seen = new Set<number>();
  return times.map((time) => {
    const summer = summers.find(({ from, until, shift }) => time > from && time < until + shift);
    if (!summer) return time;
    // Of the two passes through the repeated hour, the first is still in summer.
    if (time >= summer.until && seen.has(time)) return time;
    if (time >= summer.until) seen.add(time);
    return time - summer.shift;
  });
}

/** Clocks change at night, in spring or autumn. */
function mayChange(time: number): boolean {
  const date = new Date(time);
  return [1, 2, 3, 7, 8, 9, 10].includes(date.getUTCMonth()) && (date.getUTCHours() + 2) % 24 <= 6;
}

/** The first stamp of each hour that is left out on a weekend night. */
function findSkips(sorted: Float64Array, step: number): number[] {
  const skips: number[] = [];
  for (let row = 1; row < sorted.length; row++) {
    const missing = sorted[row - 1] + step;
    if (
      Math.abs(sorted[row] - missing - hour) < step / 4 &&
      mayChange(missing) &&
      [5, 6, 0].includes(new Date(missing).getUTCDay())
    )
      skips.push(missing);
  }
  return skips;
}

/** The first stamp of each hour that comes twice. */
function findRepeats(sorted: Float64Array, step: number): number[] {
  const doubled = sorted.filter((time, row) => time === sorted[row - 1]);
  const perHour = Math.round(hour / step);
  return [...doubled].filter(
    (time, index) =>
      !(doubled[index - 1] > time - day) &&
      doubled[index + perHour - 1] === time + hour - step &&
      !(doubled[index + perHour] < time + day) &&
      mayChange(time) &&
      [4, 5, 6, 0].includes(new Date(time).getUTCDay()),
  );
}

function summersShown(sorted: Float64Array, skips: readonly number[], repeats: readonly number[]): Summer[] {
  const longest = 250 * day;
  const apart = (from: number, until: number): boolean => until - from > 100 * day && until - from < longest;
  const likeliest = (times: number[]): number | undefined =>
    times.find((time) => new Date(time).getUTCDay() === 0) ?? times.at(0);
  const summers = repeats.flatMap((until) => {
    const from =
      likeliest(skips.filter((skip) => apart(skip, until))) ?? (until - sorted[0] < longest ? -Infinity : undefined);
    return from === undefined ? [] : [{ from, until, shift: hour }];
  });
  const from = likeliest(skips.filter((skip) => apart(summers.at(-1)?.until ?? NaN, skip)));
  if (from !== undefined)
    return sorted[sorted.length - 1] - from < longest ? [...summers, { from, until: Infinity, shift: hour }] : [];
  // A lone repeated hour with a whole winter after it, and no hour skipped, is only a repeated row.
  return sorted[sorted.length - 1] - (summers.at(-1)?.until ?? 0) < longest ? summers : [];
}

/** Whether there are stamps inside the hour after a change, or at both its ends. */
function entersHour(sorted: Float64Array, change: number): boolean {
  return sorted.filter((time) => time >= change && time <= change + hour).length > 1;
}

/** Whether there is a stamp for every step in the hour after a change, and at both its ends. */
function isUnbroken(sorted: Float64Array, change: number, step: number): boolean {
  const near = sorted.filter((time) => time >= change - step / 4 && time < change + hour + step * 0.75);
  return new Set(near).size > hour / step;
}
