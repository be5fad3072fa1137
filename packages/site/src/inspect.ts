import type { Warning } from "@mg/simulator";
import { checkInput } from "@mg/simulator/internal";
import { findStep } from "./align/step.js";
import { buildTimeline, type Timeline } from "./align/timeline.js";
import { describeOffset } from "./align/zones.js";
import { errorFor, issueFor } from "./issues.js";
import { readOptionsSchema } from "./project/file/series-schema.js";
import { type Column, namedColumn } from "./read/table/columns.js";
import { isPowerCurve } from "./read/meaning/curve.js";
import { type DataFile, readDataFile } from "./read/data-file.js";
import { loadCandidates, outputCandidates, windCandidates, withRole } from "./read/meaning/pick.js";
import { DataError, type DataFormat, type ReadOptions } from "./read/types.js";
import { convert, parseUnit } from "./read/meaning/units.js";
import { summarize } from "./statistics.js";
import { count, quote } from "./text.js";
import { hour, isoMinute } from "./time.js";

/** How to read a file that is inspected. `unit` and `scale` apply to `column`, or to all that state no unit. */
export interface InspectOptions extends ReadOptions {
  /** The file's name, for error messages. The format never depends on it. */
  readonly name?: string;
}

/** One column of numbers, over every row that has a value. */
export interface ColumnSummary {
  /** The file's own name for it, or "column 1". */
  readonly name: string;
  /** The library's unit where the file's converts to it (kW, kW/kW, kW/m², m/s, °C), else the file's; null if unknown. */
  readonly unit: string | null;
  /** Null in a column without values. */
  readonly mean: number | null;
  readonly min: number | null;
  readonly max: number | null;
  /** Rows without a value. */
  readonly missing: number;
  /** Height of a wind measurement, m, where the file states it. */
  readonly height?: number;
}

/** What was read from a data file, before any alignment. */
export interface Inspection {
  readonly format: DataFormat;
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
  const chosen = options.column === undefined ? undefined : namedColumn(file.columns, options.column);
  const isChosen = (column: Column): boolean =>
    chosen ? column === chosen : file.columns.length === 1 || (column.unit === undefined && column.role !== "other");
  const columns = file.columns.map((column) =>
    summarizeColumn(column, isChosen(column) ? options : {}, timestep, warnings),
  );
  const { latitude, longitude, ratedPower } = facts;
  const written = (time: number): string => isoMinute(time).slice(stamps?.yearKnown ? 0 : 5);
  return {
    format: curve ? "power-curve" : facts.format,
    steps: table.rows.length,
    timestep,
    columns,
    ...(latitude !== undefined && longitude !== undefined && { site: { latitude, longitude } }),
    ...(timeline?.offset !== undefined && { timezone: describeOffset(timeline.offset) }),
    ...(stamps && { first: written(stamps.times[0]), last: written(stamps.times[stamps.times.length - 1]) }),
    ...(ratedPower !== undefined && { ratedPower }),
    picks: curve ? {} : picksOf(file.columns),
    warnings,
  };
}

/** A file whose rows cannot be placed in time still has values worth showing. */
function tryTimeline(file: DataFile, options: ReadOptions, warnings: Warning[]): Timeline | undefined {
  try {
    const timeline = buildTimeline(file, options);
    warnings.push(...timeline.warnings);
    const distinct = new Set(timeline.slots).size;
    const [absent, repeated] = [timeline.length - distinct, timeline.slots.length - distinct];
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

function summarizeColumn(
  column: Column,
  options: ReadOptions,
  timestep: number | null,
  warnings: Warning[],
): ColumnSummary {
  const { name, height } = column;
  const { values, fault } = column.read();
  if (fault) warnings.push({ code: "unreadable-value", message: `Line ${fault.line}: ${fault.message}` });
  const stated = options.unit ?? column.unit;
  const unit = parseUnit(stated ?? "");
  // A percentage is an output per kW only in a column that is one.
  const converts =
    unit &&
    !(unit.perStep && timestep === null) &&
    (stated !== "%" || options.unit !== undefined || column.role === "output");
  const scale = options.scale ?? 1;
  const { mean, min, max, missing } = summarize(
    (converts ? convert(values, unit, timestep ?? 1) : values).map((value) => value * scale),
  );
  if (missing > 0 && column.role !== "other" && (column.role || !stated || converts))
    warnings.push({ code: "missing-values", message: `${quote(name)} has no value in ${count(missing, "row")}.` });
  const figures = missing === values.length ? { mean: null, min: null, max: null } : { mean, min, max };
  return {
    name,
    unit: converts ? unit.quantity : (stated ?? null),
    ...figures,
    missing,
    ...(height !== undefined && { height }),
  };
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
