// The records of a NEM12 file: 200 opens a block, 300 holds a day, and 400 gives the quality of parts of that day.
import { count, quote } from "../../text.js";
import { dateOf } from "../../time.js";
import { clean, plainNumber, widthOf } from "../table/cells.js";
import { DataError, type Row, type Sheet, type Warning } from "../types.js";

/** What a 200 record says of the days that follow it. */
export interface Block {
  /** The National Metering Identifier. */
  readonly connection: string;
  /** The channel, such as E1. */
  readonly suffix: string;
  /** The meter's serial number. */
  readonly meter: string;
  readonly unit: string;
  readonly minutes: number;
}

export interface MeterDay {
  readonly block: Block;
  readonly date: number;
  /** NaN where the quality is N, for null. */
  readonly values: Float64Array;
  /** How many values were estimated or substituted. */
  estimated: number;
  /** When the record was last changed, as the number YYYYMMDDhhmmss. */
  readonly updated: number;
  readonly line: number;
}

/** Actual, estimated, final substitute, null, substitute or variable; then the number of the method. */
const qualityMethod = /^[AEFNSV]\d{0,2}$/i;

/** A spreadsheet may have saved 300 as 300.0. */
const recordOf = (row: Row): string => String(Number(clean(row[0])) || clean(row[0]));

export function isNem12({ rows }: Sheet): boolean {
  const head = rows.slice(0, 200).filter((row) => widthOf(row) > 0);
  const version = clean(head.slice(0, 5).find((row) => recordOf(row) === "100")?.[1]).toUpperCase();
  if (version === "NEM13")
    throw new DataError("This is a NEM13 file, of readings months apart. Ask for interval data, which is NEM12.");
  const opens = (row: Row): boolean =>
    recordOf(row) === "200" && /^[A-Z]\w$/i.test(clean(row[4])) && /^0?(1|5|10|15|30|60)$/.test(clean(row[8]));
  return version === "NEM12" || head.slice(0, 5).some(opens);
}

export function readDays({ rows, lines }: Sheet, warnings: Warning[]): MeterDay[] {
  const days: MeterDay[] = [];
  const variable = new Set<MeterDay>();
  let block: Block | undefined;
  let current: MeterDay | undefined;
  rows.forEach((row, index) => {
    const [record, line] = [recordOf(row), lines[index]];
    if (record === "200") [block, current] = [readBlock(row, line), undefined];
    else if (record === "300") {
      if (!block) throw new DataError("This 300 record has no 200 record above it to name its channel.", line);
      days.push((current = readDay(row, block, line)));
      const quality = clean(row[2 + current.values.length]).toUpperCase();
      if (quality === "V") variable.add(current);
      else flag(current, 0, current.values.length, quality);
    } else if (record === "400") {
      const [from, to] = [Number(clean(row[1])), Number(clean(row[2]))];
      if (!current || !(from >= 1 && to >= from && to <= current.values.length && qualityMethod.test(clean(row[3]))))
        throw new DataError("This 400 record does not give a quality for intervals of the day above it.", line);
      flag(current, from - 1, to, clean(row[3]).toUpperCase());
      variable.delete(current);
    } else if (block && widthOf(row) > 24)
      throw new DataError(`${quote(record)} is not a kind of NEM12 record; a day's values follow 300.`, line);
  });
  if (days.length === 0) throw new DataError("The file has no rows of numbers.");
  if (variable.size > 0)
    warnings.push({
      code: "unknown-quality",
      message: `No 400 record says which values are real in ${count(variable.size, "day")} of quality V, first on line ${[...variable][0].line}. All were taken as they stand.`,
    });
  return days;
}

function flag(day: MeterDay, from: number, to: number, quality: string): void {
  if (quality.startsWith("N")) day.values.fill(NaN, from, to);
  if (/^[EFS]/.test(quality)) day.estimated = Math.min(day.values.length, day.estimated + to - from);
}

function readBlock(row: Row, line: number): Block {
  const minutes = Number(clean(row[8]));
  if (!(Number.isInteger(minutes) && minutes > 0 && 1440 % minutes === 0))
    throw new DataError(`The interval is ${quote(clean(row[8]))}, but must be minutes, such as 5, 15 or 30.`, line);
  // Units may be in any case, so "mwh" is not milliwatt-hours.
  const unit = clean(row[7]).replace(/^m/, "M");
  return { connection: clean(row[1]), suffix: clean(row[4]).toUpperCase(), meter: clean(row[6]), unit, minutes };
}

function readDay(row: Row, block: Block, line: number): MeterDay {
  const [year, month, dayOfMonth] = /^(\d{4})-?(\d\d)-?(\d\d)(?:T00:00:00)?$/.exec(clean(row[1]))?.slice(1) ?? [];
  const date = dateOf(Number(year), Number(month), Number(dayOfMonth));
  if (Number.isNaN(date)) throw new DataError(`${quote(clean(row[1]))} is not a date written as YYYYMMDD.`, line);
  const expected = 1440 / block.minutes;
  const cells = row.slice(2).map(clean);
  const flagged = cells.findIndex((cell) => qualityMethod.test(cell));
  // Without a quality, the values end where the reason or the time of the update would follow.
  const found = flagged >= 0 ? flagged : cells.findLastIndex((cell) => plainNumber.test(cell) && +cell < 1e11) + 1;
  if (found !== expected)
    throw new DataError(
      `This day has ${count(found, "value")}, but intervals of ${block.minutes} minutes make ${expected}.`,
      line,
    );
  const values = Float64Array.from(cells.slice(0, expected), (cell) => {
    const digits = cell.replace(",", ".");
    if (cell !== "" && !plainNumber.test(digits)) throw new DataError(`${quote(cell)} is not a number.`, line);
    return cell === "" ? NaN : +digits;
  });
  return { block, date, values, estimated: 0, updated: Number(cells[expected + 3]) || 0, line };
}
