// Places rows that have stamps on equal steps.
import { limits } from "../limits.js";
import type { DataFile } from "../read/data-file.js";
import type { Stamps } from "../read/time/row-times.js";
import { DataError, type Facts, type ReadOptions, type Warning } from "../read/types.js";
import { figure, listSome } from "../text.js";
import { describeDuration, describeTime, hour, minute, startOfDay, yearOf } from "../time.js";
import { commonStep, durationsByEnds, durationsBySpacing } from "./durations.js";
import type { Surroundings, Timeline } from "./grid.js";
import { checkSteady, findStep } from "./step.js";
import { toStandardTime } from "./summer-time.js";
import { inOneYear, isTypicalYear } from "./typical-year.js";
import type { Zone } from "./zones.js";

/** @param zone - That of the stamps, where the project or the header gives it. */
export function placeStamped(
  { facts, table }: DataFile,
  stamps: Stamps,
  options: ReadOptions,
  zone: Zone | undefined,
  around: Surroundings,
  warnings: Warning[],
): Omit<Timeline, "warnings"> {
  const { offsets } = stamps;
  const standard = offsets?.reduce((a, b) => Math.min(a, b));
  const onOneClock = offsets
    ? stamps.times.map((time, row) => time + (standard! - offsets[row]) * minute)
    : stamps.times;
  const usual = findStep(onOneClock) ?? Math.round((options.timestep ?? around.timestep ?? 1) * 3600) * 1000;
  const falling = onOneClock.reduce((sum, time, row) => sum + Math.sign(onOneClock[row - 1] - time || 0), 0) > 0;
  const oldestFirst = (rows: Float64Array): Float64Array => (falling ? rows.toReversed() : rows);
  const [written, clock] = [stamps.times, onOneClock].map(oldestFirst);
  const spacing = durationsBySpacing(clock, usual, false);
  checkSteady(usual, spacing || stamps.ends ? undefined : onOneClock, table.lines);

  const name = stamps.yearKnown ? (zone ?? (facts.offset === undefined ? around.zone : undefined))?.name : undefined;
  let times =
    !offsets && mayKeepSummerTime(facts, zone) ? toStandardTime(clock, usual, name, !!spacing, warnings) : clock;
  const summer = times !== clock || (offsets?.some((offset) => offset !== standard) ?? false);
  const marks =
    options.stamp ??
    facts.stamp ??
    stamps.marks ??
    (stamps.ends ? "start" : guessMarks(written, times, spacing?.[0] ?? usual, warnings));
  const durations =
    stamps.ends && marks === "start"
      ? durationsByEnds(written, oldestFirst(stamps.ends), times, usual)
      : spacing && durationsBySpacing(times, usual, marks === "end");
  const step = durations ? commonStep(durations) : usual;
  if (durations) warnings.push(unevenSteps(durations, step));

  const phase = (times[0] - startOfDay(times[0])) % step;
  // A step that ends at 00:59 or 00:59:59 is the one that starts at 00:00.
  const back =
    marks === "instant" ? phase : marks === "start" ? 0 : step > minute && phase >= step - minute ? phase : step;
  times = times.map((time) => time - back);
  const typical = isTypicalYear(times, step);
  times = oldestFirst(typical ? inOneYear(times, step) : times);

  const spans = durations && Int32Array.from(oldestFirst(durations), (duration) => duration / step);
  const reaching = (direction: number): Float64Array =>
    spans && direction === (marks === "end" ? -1 : 1)
      ? times.map((time, row) => time + direction * (spans[row] - 1) * step)
      : times;
  const start = gridStart(reaching(-1), step);
  const length = Math.round((reaching(1).reduce((a, b) => Math.max(a, b)) - start) / step) + 1;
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
  const yearKnown = stamps.yearKnown && !typical;
  return { start, step, offset, yearKnown, length, slots, spans, marks, summer, sampledAfter };
}

/** Known formats keep one offset all year. A table's header may give the zone's winter offset for a clock that changes. */
function mayKeepSummerTime({ format, offset }: Facts, zone: Zone | undefined): boolean {
  if (format === "nem12") return false;
  return zone !== undefined || offset === undefined || (offset !== 0 && ["delimited", "xlsx", "json"].includes(format));
}

function unevenSteps(durations: Float64Array, step: number): Warning {
  const lengths = [...new Set(durations)].sort((a, b) => a - b).map(describeDuration);
  return {
    code: "uneven-steps",
    message: `Rows last ${listSome(lengths, 5)}, so each was spread evenly over steps of ${describeDuration(step)}.`,
  };
}

/** The start of the first step: on the clock's own divisions where the stamps are within a quarter step of them. */
function gridStart(times: Float64Array, step: number): number {
  const earliest = times.reduce((a, b) => Math.min(a, b));
  const nearest = Math.round(earliest / step) * step;
  return Math.abs(earliest - nearest) < Math.min(step / 4, 5 * minute) ? nearest : earliest;
}

/**
 * Stamps that run from one step after midnight up to a midnight mark the ends of steps; those at mid-step, samples.
 * They are judged as `written`, since a meter's day starts at midnight in summer too.
 */
function guessMarks(
  written: Float64Array,
  standard: Float64Array,
  step: number,
  warnings: Warning[],
): "start" | "end" | "instant" {
  const [first, last] = [written[0], written[written.length - 1]].map((time) => time - startOfDay(time));
  if (first === step / 2) return "instant";
  const ends = (first === step && last === 0) || (step > minute && first >= step - minute && first < step);
  if (!ends) return "start";
  // South of the equator, a year of standard time runs from 01:00 to 00:00 on the clock.
  const isNewYear = (time: number): boolean => time === Date.UTC(yearOf(time), 0);
  const wholeYears = isNewYear(standard[0]) && isNewYear(standard[standard.length - 1] + step);
  warnings.push({
    code: "assumed-stamp",
    message: wholeYears
      ? "The first stamp is 01:00 in summer time, and was read as the start of the year's first hour. If stamps end their hours, set `stamp` to end."
      : "The first stamp is one step after midnight, so each was read as the end of its step. If not, set `stamp` to start.",
  });
  return wholeYears ? "start" : "end";
}
