import { DataError } from "../read/types.js";
import { day, describeDuration, hour, minute } from "../time.js";
import { roundGap } from "./durations.js";

/** The commonest time from one row to the next, in milliseconds; undefined if all rows have the same stamp. */
export function findStep(times: Float64Array): number | undefined {
  const sorted = times.toSorted();
  const tally = new Map<number, number>();
  for (let row = 1; row < sorted.length; row++) {
    const gap = sorted[row] - sorted[row - 1];
    const rounded = roundGap(gap);
    if (gap > 0) tally.set(rounded, (tally.get(rounded) ?? 0) + 1);
  }
  return [...tally].sort(([a, timesA], [b, timesB]) => timesB - timesA || a - b)[0]?.[0];
}

/** Refuses a step that does not divide a day, or that changes to one that cannot be followed. */
export function checkSteady(
  step: number,
  times: Float64Array = new Float64Array(),
  lines: readonly number[] = [],
): void {
  if (step > day)
    throw new DataError(
      `The rows are ${describeDuration(step)} apart, and the longest step is a day. Give monthly averages as \`monthly\`.`,
    );
  if (!(day % step === 0))
    throw new DataError(`The rows are ${describeDuration(step)} apart, which does not divide a day.`);
  for (let row = 2, run = 0; row < times.length; row++) {
    const gap = Math.abs(times[row] - times[row - 1]);
    run = gap > 0 && Math.abs(gap - step) > step / 4 && gap === Math.abs(times[row - 1] - times[row - 2]) ? run + 1 : 0;
    if (run >= 8 && gap <= day && isSorted(times))
      throw new DataError(
        `Here the rows are ${describeDuration(gap)} apart, but elsewhere ${describeDuration(step)}. Each step must divide a day.`,
        lines[row - run - 1],
      );
    if (run >= 8) return;
  }
}

/** Whether the rows are in order of time, one way or the other, but for a few. */
function isSorted(times: Float64Array): boolean {
  return (
    Math.abs(times.reduce((sum, time, row) => sum + Math.sign(time - times[row - 1] || 0), 0)) > 0.99 * times.length - 3
  );
}

const usualSteps = [60, 30, 15, 10, 5, 1, 20, 12, 6, 2, 120, 180, 360, 1440].map((minutes) => minutes * minute);

/**
 * The step at which this many rows make one year, or else several whole years of hours.
 * @param timestep - Hours; preferred where it also gives whole years.
 */
export function stepOfYear(rows: number, timestep?: number): number | undefined {
  const isYears = (step: number): boolean => {
    const days = (rows * step) / day;
    const years = Math.round(days / 365.25);
    return Number.isInteger(days) && years > 0 && days >= 365 * years && days <= 365 * years + Math.ceil(years / 4);
  };
  const preferred = timestep === undefined ? [] : [Math.round(timestep * 3600) * 1000];
  return (
    preferred.find(isYears) ??
    usualSteps.find((usual) => isYears(usual) && rows * usual <= 366 * day) ??
    [hour].find(isYears)
  );
}
