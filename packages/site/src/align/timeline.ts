import type { DataFile } from "../read/data-file.js";
import { DataError, type ReadOptions, type Warning } from "../read/types.js";
import { count } from "../text.js";
import { commonYear, day, describeDuration, hour, inYear, isLeapYear, leapYear, yearOf } from "../time.js";
import type { Surroundings, Timeline } from "./grid.js";
import { placeStamped } from "./stamped.js";
import { checkSteady, stepOfYear } from "./step.js";
import { parseZone, standardOffset } from "./zones.js";

export function buildTimeline(file: DataFile, options: ReadOptions, around: Surroundings = {}): Timeline {
  const warnings: Warning[] = [];
  const zone = parseZone(options.timezone ?? file.facts.zone ?? "");
  if (!zone && file.facts.unknownZone && !file.stamps?.offsets)
    warnings.push({
      code: "assumed-timezone",
      message: `The file's ${file.facts.unknownZone} names no one zone, so the site's was taken. If that is wrong, set \`timezone\`.`,
    });
  const placed = file.stamps
    ? placeStamped(file, file.stamps, options, zone, around, warnings)
    : placeInOrder(file, options, around, warnings);
  if (file.table.preamble[0]?.[0] === "TOA5" && placed.marks === "start" && options.stamp === undefined)
    warnings.push({
      code: "assumed-stamp",
      message:
        "Stamps were read as the starts of their steps, but a TOA5 logger's usually end them. Set `stamp` to end, or to start.",
    });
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
