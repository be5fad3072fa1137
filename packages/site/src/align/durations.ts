// How long each row lasts, in a file whose rows do not all last as long.
import { day, hour, minute } from "../time.js";

/** Loggers are often a few seconds early or late. */
export const roundGap = (gap: number): number => (gap > 45_000 ? Math.round(gap / minute) * minute : gap);

/** Rows this many in a row, equally far apart, keep a longer step; fewer have rows missing between them. */
const fewestInRun = 9;

/**
 * The durations that runs of equally spaced rows show. A row outside any run lasts as long as those before it.
 * @param step - The commonest time between rows.
 * @param backward - Whether stamps mark the ends of rows.
 * @returns Undefined if every row lasts `step`.
 */
export function durationsBySpacing(times: Float64Array, step: number, backward: boolean): Float64Array | undefined {
  const sorted = times.toSorted().filter((time, row, all) => time !== all[row - 1]);
  const gaps = sorted.subarray(1).map((time, row) => roundGap(time - sorted[row]));
  const kept = new Float64Array(gaps.length).fill(NaN);
  let changes = false;
  for (let from = 0, to = 0; from < gaps.length; from = to) {
    const gap = gaps[from];
    while (gaps[to] === gap) to++;
    const same = Math.abs(gap - step) <= step / 4;
    const isRun = gap < step ? to - from >= 2 && (to - from) * gap >= step : to - from >= fewestInRun && gap <= day;
    if (!same && !(isRun && day % gap === 0)) continue;
    kept.fill(same ? step : gap, from, to);
    changes ||= !same;
  }
  if (!changes) return undefined;
  let current = kept.find((gap) => gap > 0)!;
  const durationAt = new Map<number, number>();
  sorted.forEach((time, row) => {
    const own = backward ? row - 1 : row;
    current = kept[own] || current;
    durationAt.set(time, Math.min(current, gaps[own] ?? current));
  });
  return times.map((time) => durationAt.get(time)!);
}

/**
 * The durations of rows that state their ends, oldest first.
 * @param written - Their starts on the clock that `ends` are on.
 * @param times - Their starts in standard time.
 * @returns Undefined if every row lasts `step`.
 */
export function durationsByEnds(
  written: Float64Array,
  ends: Float64Array,
  times: Float64Array,
  step: number,
): Float64Array | undefined {
  const durations = ends.map((end, row) => {
    const duration = roundGap(end - written[row]);
    // The clocks may change inside a row, and an end without a date may then have been put on the next day.
    const change = times[row + 1] - written[row + 1] - (times[row] - written[row]);
    const untilNext = roundGap(times[row + 1] - times[row]);
    if (change && [0, change].some((shift) => (duration + shift - untilNext) % day === 0)) return untilNext;
    return duration > 0 && !(duration >= day - hour && untilNext <= hour) ? duration : step;
  });
  return durations.some((duration) => Math.abs(duration - step) > step / 4) ? durations : undefined;
}

/** The longest step that divides a day and every duration. */
export function commonStep(durations: Float64Array): number {
  const divisor = (a: number, b: number): number => (b === 0 ? a : divisor(b, a % b));
  return [...new Set(durations)].reduce(divisor, day);
}
