import { DataError, type ReadOptions, type Warning } from "../read/types.js";
import { day, describeDuration, describeTime, hour, inYear, isLeapDay, startOfDay, yearOf } from "../time.js";
import { reviewGaps } from "./gaps.js";
import { origin, type Series } from "./series.js";

/** The steps of the simulation. */
export interface Steps {
  /** When each starts, in the site's standard time. */
  readonly times: Float64Array;
  /** Milliseconds. */
  readonly step: number;
  readonly yearKnown: boolean;
}

/** The steps and values of a load: all of it, or the calendar year asked for. `shift` takes its clock to the site's. */
export function stepsOf(
  series: Series,
  shift: number,
  { year, maxGap }: ReadOptions,
  warnings: Warning[],
): Steps & { values: Float64Array } {
  const { start, step, yearKnown, origins } = series;
  const [from, until] =
    year !== undefined && yearKnown ? [Date.UTC(year, 0), Date.UTC(year + 1, 0)] : [-Infinity, Infinity];
  // A file of just that year stays whole, though its zone may move a few hours into the next.
  const whole = series.values.length * step <= 366 * day && Math.abs(start - from) <= day;
  const used = Uint8Array.from(series.values, (_, slot) => {
    const time = start + shift + slot * step;
    return origins?.[slot] !== origin.leapDay && (whole || (time >= from && time < until)) ? 1 : 0;
  });
  if (!used.includes(1)) throw new DataError(`\`year\` is ${year}, but the file runs ${describeSpan(series)}.`);
  reviewGaps(series, used, maxGap, warnings);
  const isUsed = (_: number, slot: number): boolean => used[slot] === 1;
  const times = series.values.map((_, slot) => start + shift + slot * step).filter(isUsed);
  return { times, step, yearKnown, values: series.values.filter(isUsed) };
}

function describeSpan({ start, step, values, yearKnown }: Series): string {
  return `from ${describeTime(start, yearKnown)} to ${describeTime(start + values.length * step, yearKnown)}`;
}

/** The calendar years that a series covers, but for a day at either end; those with a long gap only if all have one. */
function coveredYears({ start, step, values }: Series): number[] {
  const end = start + values.length * step;
  const years: number[] = [];
  for (let year = yearOf(start); year <= yearOf(end); year++)
    if (start <= Date.UTC(year, 0) + day && end >= Date.UTC(year + 1, 0) - day) years.push(year);
  const slotOf = (year: number): number => Math.max(0, Math.floor((Date.UTC(year, 0) - start) / step));
  const sound = years.filter((year) => !values.subarray(slotOf(year), slotOf(year + 1)).some(Number.isNaN));
  return sound.length > 0 ? sound : years;
}

/** For a year of the load, the year of the series to take: the same where it has them all, else its latest. */
function chooseYears(
  series: Series,
  steps: Steps,
  year: number | undefined,
  warnings: Warning[],
): (year: number) => number {
  const { times } = steps;
  const [first, last] = [times[0], times[times.length - 1]];
  const end = series.start + series.values.length * series.step;
  if (year !== undefined && series.yearKnown) {
    if (year < yearOf(series.start) || year > yearOf(end - 1))
      throw new DataError(`\`year\` is ${year}, but the file runs ${describeSpan(series)}.`);
    return () => year;
  }
  if (
    series.yearKnown === steps.yearKnown &&
    series.start <= first + day &&
    end >= last - day &&
    (steps.yearKnown || end - series.start < last - first + 2 * day)
  )
    return (own) => own;
  const years = coveredYears(series);
  if (years.length === 0) return () => yearOf((series.start + end) / 2);
  const taken = years.slice(-Math.max(1, Math.round((last - first) / (365.25 * day))));
  if (years.length > taken.length && series.yearKnown)
    warnings.push({
      code: "assumed-year",
      message: `Of the file's years, ${years[0]} to ${years.at(-1)}, this uses ${taken.length > 1 ? `${taken[0]} to ` : ""}${taken.at(-1)}. To use another, set \`year\`.`,
    });
  const firstYear = yearOf(first + day);
  return (own) => taken[(own - firstYear + taken.length) % taken.length];
}

/**
 * The mean of a series over each step, matched by date and time of day, so that energy is conserved.
 * @param shift - Milliseconds from the series' clock to the site's.
 */
export function align(
  series: Series,
  shift: number,
  steps: Steps,
  { year, maxGap }: ReadOptions,
  warnings: Warning[],
): Float64Array {
  const { step, values } = series;
  const start = series.start + shift;
  const [firstYear, lastYear] = [yearOf(start), yearOf(start + values.length * step)];
  const yearFor = chooseYears(series, steps, year, warnings);
  const used = new Uint8Array(values.length);
  let [today, moves, exact] = [NaN, [0], 0];
  let borrowed = 0;
  let repeatedLeapDay = false;

  /** The slot for a moment: on the same date in the chosen year, else in the nearest year, else on a day beside it. */
  const slotAt = (time: number, duration: number): number => {
    if (startOfDay(time) !== today) {
      today = startOfDay(time);
      const chosen = yearFor(yearOf(today));
      const years = [chosen, chosen - 1, chosen + 1].filter(
        (other, index) => index === 0 || (other >= firstYear && other <= lastYear),
      );
      moves = years.map((other) => inYear(today, other) - today);
      exact = moves.length;
      moves.push(...moves.flatMap((move) => [move - day, move + day]));
    }
    for (let choice = 0; choice < moves.length; choice++) {
      const slot = Math.floor((time + moves[choice] - start) / step);
      if (slot < 0 || slot >= values.length) continue;
      if (choice >= exact) borrowed += duration;
      else if (time === today || step === day)
        repeatedLeapDay ||=
          isLeapDay(today) && (!isLeapDay(today + moves[choice]) || series.origins?.[slot] === origin.leapDay);
      used[slot] = 1;
      return slot;
    }
    throw new DataError(
      `The series runs ${describeSpan(series)}, and so has nothing for ${describeTime(time, false)}, which the load needs.`,
    );
  };

  const aligned = steps.times.map((from) => {
    const until = from + steps.step;
    let mean = 0;
    for (let time = from; time < until;) {
      const boundary = start + (Math.floor((time - start) / step) + 1) * step;
      const next = Math.min(until, boundary, startOfDay(time) + day);
      mean += values[slotAt(time, next - time)] * ((next - time) / steps.step);
      time = next;
    }
    return mean;
  });
  reviewGaps(series, used, maxGap, warnings);
  if (borrowed > (maxGap ?? 24) * hour || borrowed >= steps.times.length * steps.step)
    throw new DataError(
      `The series runs ${describeSpan(series)}, and so lacks ${describeDuration(borrowed)} that the load needs.`,
    );
  if (borrowed > 0)
    warnings.push({
      code: "filled-gaps",
      message: `The series runs ${describeSpan(series)}; the ${describeDuration(borrowed)} more that the load needs repeat the nearest day.`,
    });
  if (repeatedLeapDay)
    warnings.push({ code: "leap-day", message: "The series has no 29 February, so the 28th is repeated." });
  return aligned;
}
