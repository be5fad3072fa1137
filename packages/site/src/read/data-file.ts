import { limits } from "../limits.js";
import { figure, quote } from "../text.js";
import { type Column, findColumns } from "./table/columns.js";
import { decode, isMisdecoded, startsWith } from "./sheet/decode.js";
import { splitText } from "./sheet/delimited.js";
import { recogniseJson, recogniseSheet } from "./formats/index.js";
import { parseJson } from "./sheet/json.js";
import { recalculate } from "./table/numbers.js";
import { readEnds, statedMark } from "./time/row-ends.js";
import { statedZone } from "./time/stated-zone.js";
import { readStamps, type Stamps } from "./time/row-times.js";
import { elapsedStep, findTimeColumns } from "./time/time-columns.js";
import {
  type Cell,
  DataError,
  type ReadOptions,
  type Recognised,
  type Table,
  uncalculated,
  type Warning,
} from "./types.js";

/** A data file as it is written: no row moved, no unit converted. */
export interface DataFile extends Recognised {
  /** The name of the sheet, in a workbook. */
  readonly sheet?: string;
  readonly columns: readonly Column[];
  readonly stamps?: Stamps;
  /** Hours between rows, where a file without stamps counts elapsed time. */
  readonly timestep?: number;
  /** Whether `table.lines` are lines or rows of the file, rather than positions in a JSON list. */
  readonly hasLines: boolean;
  readonly warnings: readonly Warning[];
}

/** Refuses a file of this many bytes if it is past the limit. */
export function checkFileSize(size: number, limit: number = limits.fileBytes): void {
  if (size > limit) throw new DataError(`The file is larger than ${figure(limit / 1e6)} MB, which is the limit.`);
}

/** Reads a data file of any known format, recognised from its content. */
export async function readDataFile(content: Uint8Array | string, options: ReadOptions): Promise<DataFile> {
  checkFileSize(content.length);
  if (typeof content !== "string" && startsWith(content, 0x50, 0x4b, 3, 4)) return readWorkbook(content, options);
  const warnings: Warning[] = [];
  const text = decode(content, options.encoding);
  // JSON that was copied by hand may come with comments above it, or inside a Markdown fence.
  const lead = /^(?:\s|(?:\/\/|#|```)[^\r\n]*[\r\n])*/.exec(text.slice(0, 5000))![0].length;
  const start = text.slice(lead, lead + 1000);
  if (/^<(!doctype|html|\?xml)/i.test(start))
    throw new DataError("This is a web page or XML. Download or save the data as CSV.");
  const hasLines = !/^(\{|\[\s*([-\d[\]{"]|null))/.test(start);
  const recognised = hasLines
    ? recogniseSheet(splitText(text, options, warnings), warnings)
    : recogniseJson(parseJson(text.slice(lead).replace(/^```/m, "")), warnings);
  return interpret(recognised, hasLines, options, warnings);
}

async function readWorkbook(bytes: Uint8Array, options: ReadOptions): Promise<DataFile> {
  const warnings: Warning[] = [];
  const { readSheet } = await import("./sheet/workbook.js");
  const { name, uncalculatedRow: row, daysLate, ...sheet } = await readSheet(bytes, options, warnings);
  const doubt = `Formulas in sheet ${quote(name)} have no stored value, first in row ${row}. ${recalculate}`;
  if (row !== undefined) warnings.push({ code: "uncalculated", message: doubt });
  try {
    return {
      ...interpret(onUsualDays(recogniseSheet(sheet, warnings), daysLate), true, options, warnings, name),
      sheet: name,
    };
  } catch (error) {
    throw error instanceof DataError && row !== undefined ? new DataError(doubt, row) : error;
  }
}

/** Day numbers that have lost their format still count from their workbook's first day, which may be in 1904. */
function onUsualDays({ table, facts }: Recognised, daysLate: number): Recognised {
  const { date } = daysLate ? findTimeColumns(table) : {};
  if (date === undefined) return { table, facts };
  const shifted = (cell: Cell): Cell => (typeof cell === "number" && cell < 80_000 ? cell + daysLate : cell);
  return { table: { ...table, rows: table.rows.map((row) => row.with(date, shifted(row[date]))) }, facts };
}

/** Finds a table's times and its columns of measurements. */
function interpret(
  recognised: Recognised,
  hasLines: boolean,
  options: ReadOptions,
  warnings: Warning[],
  sheet?: string,
): DataFile {
  if (isMisdecoded([...recognised.table.names, ...recognised.table.labels].join()))
    warnings.push({
      code: "assumed-encoding",
      message: "Some names in the header are garbled. Set `encoding`, or save the file as UTF-8.",
    });
  const time = findTimeColumns(recognised.table);
  const columns = findColumns(recognised, time, options, warnings, sheet);
  if (columns.length === 0) throw new DataError("The file has no column of numbers besides dates and times.");
  const stamps = readStamps(recognised.table, time, options.dateOrder);
  const unread = recognised.table.names.findIndex(
    (name, index) =>
      (time.kinds[index] === "text" || recognised.table.rows.at(-1)![index] === uncalculated) &&
      mayBeTimes(recognised.table, name, index),
  );
  if (!stamps && unread >= 0 && options.timestep === undefined) {
    const { rows, lines } = recognised.table;
    throw new DataError(
      `${JSON.stringify(String(rows[0][unread]).slice(0, 60))} is not a date that can be read. Write dates as 2024-01-31 23:00, or set \`timestep\` to take the rows in order from 1 January.`,
      lines[0],
    );
  }
  const { facts, table } = recognised;
  const timeColumns = [time.date, time.clock].filter((index) => index !== undefined);
  const ends = stamps && readEnds(table, time, stamps, options.dateOrder);
  const stamp = facts.stamp ?? (stamps && !stamps.marks && !ends ? statedMark(table) : undefined);
  return {
    table,
    facts: plausible({ ...facts, stamp, ...(stamps && facts.offset === undefined && statedZone(table, timeColumns)) }),
    columns,
    stamps: stamps && { ...stamps, ends },
    timestep: stamps ? undefined : elapsedStep(table, time),
    hasLines,
    warnings,
  };
}

/** Whether a column of text is named as times, or holds groups of digits that change from row to row. */
function mayBeTimes({ rows }: Table, name: string, index: number): boolean {
  const [first, last] = [rows[0], rows[rows.length - 1]].map((row) => String(row[index] ?? "").slice(0, 80));
  return /^(date|time|date.?time|time.?stamp)$/i.test(name) || (first !== last && /\d\D+\d+\D+\d/.test(first));
}

/** Drops header values that cannot be what their label says. */
function plausible(facts: Recognised["facts"]): Recognised["facts"] {
  const within = (value: number | undefined, low: number, high: number): number | undefined =>
    value !== undefined && value >= low && value <= high ? value : undefined;
  return {
    ...facts,
    latitude: within(facts.latitude, -90, 90),
    longitude: within(facts.longitude, -180, 180),
    offset: within(facts.offset, -12, 14),
    localOffset: within(facts.localOffset, -12, 14),
    sampledAfter: within(facts.sampledAfter, -1, 2),
    ratedPower: within(facts.ratedPower, 1e-6, 1e9),
    tilt: within(facts.tilt, 0, 90),
    azimuth: within(facts.azimuth, 0, 360),
  };
}
