import type { Warning } from "@mg/simulator";
import { checkInput } from "@mg/simulator/internal";
import { findStep } from "./align/step.js";
import { stepsOf } from "./align/align.js";
import type { Timeline } from "./align/grid.js";
import type { Reading } from "./align/measure.js";
import { buildTimeline } from "./align/timeline.js";
import { describeTiming } from "./align/timing.js";
import { type ColumnSummary, summarizeColumn } from "./column-summary.js";
import { describeOffset } from "./align/zones.js";
import { errorFor, issueFor } from "./issues.js";
import { readOptionsSchema } from "./project/file/series-schema.js";
import { fileSeries } from "./project/series/file-series.js";
import type { Column } from "./read/table/columns.js";
import { namedColumns } from "./read/table/named-columns.js";
import { isPowerCurve } from "./read/meaning/curve.js";
import { type DataFile, readDataFile } from "./read/data-file.js";
import { loadCandidates, outputCandidates, windCandidates, withRole } from "./read/meaning/pick.js";
import { DataError, type DataFormat, type ReadOptions } from "./read/types.js";
import { summarize } from "./statistics.js";
import { count } from "./text.js";
import { hour, isoMinute } from "./time.js";

/** How to read a file that is inspected. `unit` and `scale` apply to `column`, or to all that state no unit. */
export interface InspectOptions extends ReadOptions {
  /** The file's name, for error messages. The format never depends on it. */
  readonly name?: string;
}

/** What was read from a data file, before any alignment. */
export interface Inspection {
  readonly format: DataFormat;
  /** The sheet that was read, of a workbook. */
  readonly sheet?: string;
  /** Data rows. */
  readonly steps: number;
  /** Hours from one row to the next; null for a power curve, or where it cannot be told. */
  readonly timestep: number | null;
  readonly columns: readonly ColumnSummary[];
  /** Where the file says it was measured, in degrees north and east. */
  readonly site?: { readonly latitude: number; readonly longitude: number };
  /** The zone of the stamps, such as "UTC" or "UTC-7". Absent where they are taken for the site's standard time. */
  readonly timezone?: string;
  /** The stamps of the first and last row as written, "YYYY-MM-DDTHH:mm", or "MM-DDTHH:mm" without a year. */
  readonly first?: string;
  readonly last?: string;
  /** Size of the plant whose power the file gives, kW. */
  readonly ratedPower?: number;
  /** The column that a reference without `column` would take for each use; absent where there is no clear one. */
  readonly picks: { readonly load?: string; readonly solar?: string; readonly wind?: string };
  /** How the rows are placed in time, such as "stamps end their steps, in UTC+1". */
  readonly time?: string;
  /** What a project would get with this file as its load: the unit that it is read in, kWh a year and kW. */
  readonly load?: { readonly column: string; readonly unit: string; readonly yearly: number; readonly peak: number };
  readonly warnings: readonly Warning[];
}

/** Reads a data file of any known format and says what it holds. Throws an `InputError` if it cannot be read. */
export async function inspectData(
  content: Uint8Array | string,
  { name, ...options }: InspectOptions = {},
): Promise<Inspection> {
  checkInput(readOptionsSchema(), options);
  try {
    return inspect(await readDataFile(content, options), options);
  } catch (error) {
    throw errorFor([issueFor(error, [], name)]);
  }
}

function inspect(file: DataFile, options: ReadOptions): Inspection {
  const { facts, stamps, table } = file;
  const warnings = [...file.warnings];
  const curve = isPowerCurve(file);
  const timeline = curve ? undefined : tryTimeline(file, options, warnings);
  const step = timeline?.step ?? (stamps && findStep(stamps.times));
  const timestep = step === undefined ? null : step / hour;
  const chosen = options.column === undefined ? undefined : namedColumns(file.columns, options.column, table.vacant);
  const isChosen = (column: Column): boolean =>
    chosen
      ? chosen.includes(column)
      : file.columns.length === 1 || (column.unit === undefined && column.role !== "other");
  const reading = timeline && { file, timeline, options, warnings, notes: [] };
  const columns = file.columns.map((column) =>
    summarizeColumn(column, isChosen(column) ? options : {}, timestep, reading, warnings),
  );
  const picks = curve ? {} : picksOf(file.columns);
  const mayBeLoad = chosen
    ? chosen.every(({ role }) => [undefined, "load", "other"].includes(role))
    : picks.load !== undefined;
  const asLoad = reading && mayBeLoad ? readAsLoad(reading) : undefined;
  const { latitude, longitude, ratedPower } = facts;
  const written = (time: number): string => isoMinute(time).slice(stamps?.yearKnown ? 0 : 5);
  return {
    format: curve ? "power-curve" : facts.format,
    ...(file.sheet !== undefined && { sheet: file.sheet }),
    steps: table.rows.length,
    timestep,
    columns,
    ...(latitude !== undefined && longitude !== undefined && { site: { latitude, longitude } }),
    ...(timeline?.offset !== undefined && { timezone: describeOffset(timeline.offset) }),
    ...(stamps && { first: written(stamps.times[0]), last: written(stamps.times[stamps.times.length - 1]) }),
    ...(ratedPower !== undefined && { ratedPower }),
    picks,
    ...(timeline && { time: describeTiming(timeline) }),
    ...asLoad,
    warnings: [...new Map(warnings.map((warning) => [warning.message, warning])).values()],
  };
}

/** The file read as a project reads its load. What stops that is a warning, since the file may be meant for more. */
function readAsLoad(reading: Reading): Pick<Inspection, "load" | "time"> | undefined {
  const warnings: Warning[] = [];
  try {
    const series = fileSeries("load", { ...reading, warnings }, {}, {});
    const { mean, max } = summarize(stepsOf(series, 0, reading.options, warnings).values);
    reading.warnings.push(...warnings.filter(({ code }) => code !== "repeated-rows"));
    return { time: series.time, load: { column: series.column, unit: series.unit, yearly: 8760 * mean, peak: max } };
  } catch (error) {
    if (!(error instanceof DataError)) throw error;
    const place = error.line === undefined ? "" : ` (line ${error.line})`;
    if (!reading.warnings.some(({ message }) => message.endsWith(error.message)))
      reading.warnings.push({ code: "unusable-load", message: `As a load, this is refused${place}: ${error.message}` });
    return undefined;
  }
}

/** A file whose rows cannot be placed in time still has values worth showing. */
function tryTimeline(file: DataFile, options: ReadOptions, warnings: Warning[]): Timeline | undefined {
  try {
    const timeline = buildTimeline(file, options);
    warnings.push(...timeline.warnings);
    const distinct = new Set(timeline.slots).size;
    const spread = timeline.spans?.reduce((sum, span) => sum + span - 1, 0) ?? 0;
    const [absent, repeated] = [timeline.length - distinct - spread, timeline.slots.length - distinct];
    // Whole days may be no more than a 29 February that was left out.
    const leapDays = countLeapDaysLeftOut(timeline);
    if (absent > leapDays)
      warnings.push({
        code: "missing-rows",
        message: `Between the first row and the last, there is no row for ${count(absent - leapDays, "step")}.`,
      });
    if (repeated > 0)
      warnings.push({
        code: "repeated-rows",
        message: `An earlier row has the same time as ${count(repeated, "row")}.`,
      });
    return timeline;
  } catch (error) {
    if (!(error instanceof DataError)) throw error;
    warnings.push({
      code: "unusable-times",
      message: `${error.line === undefined ? "" : `Line ${error.line}: `}${error.message}`,
    });
    return undefined;
  }
}

/** The steps in the leap days that have no row at all. */
function countLeapDaysLeftOut({ start, step, slots }: Timeline): number {
  const perDay = (24 * hour) / step;
  const skipsDay = (slot: number, row: number): boolean => Math.abs(slot - slots[row - 1]) === perDay + 1;
  return (
    perDay *
    slots.filter(
      (slot, row) =>
        skipsDay(slot, row) && isoMinute(start + (Math.max(slot, slots[row - 1]) - 1) * step).includes("-02-29"),
    ).length
  );
}

function picksOf(columns: readonly Column[]): Inspection["picks"] {
  const named = (found: Column[]): Column[] => found.filter(({ role }) => role !== undefined && role !== "other");
  const light = (["inPlane", "globalHorizontal", "directNormal"] as const).map((role) =>
    withRole(columns, role).slice(0, 1),
  );
  const solar = [named(outputCandidates(columns)), ...light, withRole(columns, "inPlanePart").slice(0, 1)].find(
    (found) => found.length > 0,
  );
  const picks = { load: loadCandidates(columns), solar: solar ?? [], wind: named(windCandidates(columns, 1000)) };
  return Object.fromEntries(
    Object.entries(picks).flatMap(([use, found]) => (found.length === 1 ? [[use, found[0].name]] : [])),
  );
}
