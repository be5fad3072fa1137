import { limits } from "../limits.js";
import type { DataFile } from "../read/data-file.js";
import type { Stamps } from "../read/time/row-times.js";
import { DataError, type ReadOptions, type Warning } from "../read/types.js";
import { count, figure } from "../text.js";
import {
  commonYear,
  day,
  describeDuration,
  describeTime,
  hour,
  inYear,
  isLeapDay,
  isLeapYear,
  leapYear,
  minute,
  startOfDay,
  yearOf,
} from "../time.js";
import { checkSteady, findStep, stepOfYear } from "./step.js";
import { toStandardTime } from "./summer-time.js";
import { parseZone, standardOffset, type Zone } from "./zones.js";

/** Equal steps on a clock without summer time. */
export interface Grid {
  /** When the first step starts. */
  readonly start: number;
  /** Milliseconds. */
  readonly step: number;
  /** Hours ahead of UTC. Undefined for the site's own standard time. */
  readonly offset?: number;
  /** False for a typical year, or dates without a year, which stand in `commonYear` or `leapYear`. */
  readonly yearKnown: boolean;
}

/** Where in time a file's rows belong. */
export interface Timeline extends Grid {
  readonly length: number;
  /** The step that each row fills. */
  readonly slots: Int32Array;
  /** Milliseconds from the start of a step to the moment that its irradiance stands for. */
  readonly sampledAfter: number;
  readonly warnings: readonly Warning[];
}

/** What the project knows that may place a file's rows. */
export interface Surroundings {
  /** The site's zone. */
  readonly zone?: Zone;
  /** The step, in hours, for a file with neither stamps nor a year's worth of rows. */
  readonly timestep?: number;
}

export function buildTimeline(file: DataFile, options: ReadOptions, around: Surroundings = {}): Timeline {
  const warnings: Warning[] = [];
  const zone = options.timezone === undefined ? undefined : parseZone(options.timezone);
  const placed = file.stamps
    ? placeStamped(file, file.stamps, options, zone, around, warnings)
    : placeInOrder(file, options, around, warnings);
  const stated = zone ? standardOffset(zone, placed.yearKnown ? yearOf(placed.start) : undefined) : file.facts.offset;
  return { ...placed, offset: placed.offset ?? stated, warnings };
}

/** Rows without stamps start at midnight on 1 January. */
function placeInOrder(
  { table, hasLines, timestep }: DataFile,
  options: ReadOptions,
  around: Surroundings,
  warnings: Warning[],
): Omit<Timeline, "warnings"> {
  const { lines } = table;
  // An empty line in a single column is a missing value where that makes up a whole year, and is otherwise padding.
  const span = lines[lines.length - 1] - lines[0] + 1;
  const holes = hasLines && span < 1.1 * lines.length && !stepOfYear(lines.length) && stepOfYear(span) !== undefined;
  const length = holes ? span : lines.length;
  const yearly = stepOfYear(length, options.timestep ?? around.timestep);
  const given = options.timestep ?? timestep ?? (yearly ? undefined : around.timestep);
  let step = given === undefined ? yearly : Math.round(given * 3600) * 1000;
  if (step === undefined && (length % 24 !== 0 || length > 8760))
    throw new DataError(
      `The file has no time stamps, and ${count(length, "row")} cannot be a whole year (8,760 hourly, 35,040 by the quarter hour). ${length === 12 ? "Write monthly figures in the project, as `monthly` with their `unit`." : "Set `timestep`, in hours."}`,
    );
  step ??= hour;
  if (given === undefined && (!yearly || (step !== hour && step !== (around.timestep ?? 1) * hour)))
    warnings.push({
      code: "assumed-timestep",
      message: `The file has no time stamps; its ${count(length, "row")} were taken to be ${describeDuration(step)} apart, from 1 January. If not, set \`timestep\`.`,
    });
  checkSteady(step);
  const slots = Int32Array.from(lines, (line, row) => (holes ? line - lines[0] : row));
  const leap = length * step === 366 * day;
  const { year } = options;
  // A year of 365 days that is said to be a leap year has left out 29 February.
  const yearKnown = year !== undefined && (length * step !== 365 * day || !isLeapYear(year));
  const firstYear = yearKnown ? year : leap ? leapYear : commonYear;
  const years = (length * step) / (365 * day);
  if (years > 3 && Number.isInteger(years)) skipLeapDays(slots, firstYear, step);
  return {
    start: Date.UTC(firstYear, 0),
    step,
    yearKnown,
    length: slots[slots.length - 1] + 1,
    slots,
    sampledAfter: step / 2,
  };
}

/** Moves the rows of several 365-day years along, so that each year starts on 1 January. */
function skipLeapDays(slots: Int32Array, firstYear: number, step: number): void {
  const perYear = (365 * day) / step;
  slots.forEach((slot, row) => {
    const time = inYear(Date.UTC(commonYear, 0) + (slot % perYear) * step, firstYear + Math.floor(slot / perYear));
    slots[row] = (time - Date.UTC(firstYear, 0)) / step;
  });
}

function placeStamped(
  { facts, table }: DataFile,
  stamps: Stamps,
  options: ReadOptions,
  zone: Zone | undefined,
  around: Surroundings,
  warnings: Warning[],
): Omit<Timeline, "warnings"> {
  const { offsets } = stamps;
  const standard = offsets?.reduce((a, b) => Math.min(a, b));
  let times: Float64Array = offsets
    ? stamps.times.map((time, row) => time + (standard! - offsets[row]) * minute)
    : stamps.times;
  const step = findStep(times) ?? Math.round((options.timestep ?? around.timestep ?? 1) * 3600) * 1000;
  checkSteady(step, times, table.lines);
  const falling = times.reduce((sum, time, row) => sum + Math.sign(times[row - 1] - time || 0), 0) > 0;
  if (falling) times = times.toReversed();
  if (!offsets && (zone !== undefined || facts.offset === undefined))
    times = toStandardTime(times, step, stamps.yearKnown ? (zone ?? around.zone)?.name : undefined, warnings);

  const marks = options.stamp ?? facts.stamp ?? stamps.marks ?? guessMarks(times, step, warnings);
  const phase = (times[0] - startOfDay(times[0])) % step;
  // A step that ends at 00:59 or 00:59:59 is the one that starts at 00:00.
  const back =
    marks === "instant" ? phase : marks === "start" ? 0 : step > minute && phase >= step - minute ? phase : step;
  times = times.map((time) => time - back);
  const typical = isTypicalYear(times, step);
  if (typical) times = inOneYear(times, step);
  if (falling) times.reverse();

  const start = gridStart(times, step);
  const length = Math.round((times.reduce((a, b) => Math.max(a, b)) - start) / step) + 1;
  if (length > 2 * limits.rows)
    throw new DataError(
      `From ${describeTime(start)}, the stamps span ${figure(length)} steps; the limit is ${figure(limits.rows)}. Check the first and last dates.`,
    );
  const slots = Int32Array.from(times, (time, row) => {
    const slot = Math.round((time - start) / step);
    if (Math.abs(time - start - slot * step) <= step / 4) return slot;
    throw new DataError(
      `${describeTime(stamps.times[row])} falls between the file's steps of ${describeDuration(step)}. Rows must be evenly spaced.`,
      table.lines[row],
    );
  });
  const sampledAfter =
    facts.sampledAfter === undefined ? (marks === "instant" ? phase : step / 2) : facts.sampledAfter * hour;
  const offset = standard === undefined ? undefined : standard / 60;
  return { start, step, offset, yearKnown: stamps.yearKnown && !typical, length, slots, sampledAfter };
}

/** The start of the first step: on the clock's own divisions where the stamps are within a quarter step of them. */
function gridStart(times: Float64Array, step: number): number {
  const earliest = times.reduce((a, b) => Math.min(a, b));
  const nearest = Math.round(earliest / step) * step;
  return Math.abs(earliest - nearest) < Math.min(step / 4, 5 * minute) ? nearest : earliest;
}

/** Stamps that run from one step after midnight up to a midnight mark the ends of steps; those at mid-step, samples. */
function guessMarks(times: Float64Array, step: number, warnings: Warning[]): "start" | "end" | "instant" {
  const [first, last] = [times[0], times[times.length - 1]].map((time) => time - startOfDay(time));
  if (first === step / 2) return "instant";
  const ends = (first === step && last === 0) || (step > minute && first >= step - minute && first < step);
  if (!ends) return "start";
  warnings.push({
    code: "assumed-stamp",
    message:
      "The first stamp is one step after midnight, so each was read as the end of its step. If not, set `stamp` to start.",
  });
  return "end";
}

/** A typical year runs once from January to December, and takes its months from different years. */
function isTypicalYear(times: Float64Array, step: number): boolean {
  if (times.length * step > 367 * day) return false;
  let jumps = 0;
  for (let row = 1; row < times.length; row++) {
    if (Math.abs(times[row] - times[row - 1]) < 300 * day) continue;
    const advance = inYear(times[row], leapYear) - inYear(times[row - 1], leapYear);
    if (advance < 0 || advance > 2 * day) return false;
    jumps++;
  }
  return jumps > 0;
}

function inOneYear(times: Float64Array, step: number): Float64Array {
  const days = [...new Set(times.map(startOfDay))];
  const leapDay = days.find(isLeapDay);
  const hasLeapDay = times.filter((time) => startOfDay(time) === leapDay).length * step > day / 2;
  const moves = new Map(days.map((date) => [date, inYear(date, hasLeapDay ? leapYear : commonYear) - date]));
  return times.map((time) => time + moves.get(startOfDay(time))!);
}
