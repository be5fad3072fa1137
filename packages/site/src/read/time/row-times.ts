import { quote } from "../../text.js";
import { day, hour, minute, startOfDay } from "../../time.js";
import { clean } from "../table/cells.js";
import { resolveDates, type WrittenDate } from "./date-order.js";
import { readNumbers } from "../table/numbers.js";
import { monthNumber, parseStamp, type Stamp } from "./parse-stamp.js";
import { namesEnd, numberAsDate, type TimeColumns } from "./time-columns.js";
import { DataError, type ReadOptions, type Table } from "../types.js";

/** The clock reading of each row, as written. */
export interface Stamps {
  readonly times: Float64Array;
  /** When each row ends, where the rows say. */
  readonly ends?: Float64Array;
  readonly yearKnown: boolean;
  /** Minutes ahead of UTC, where every stamp says. */
  readonly offsets?: Float64Array;
  /** What the stamps or their column's name show them to mark. */
  readonly marks?: "start" | "end";
}

/** Joins a table's date and time columns. Undefined if it has none that date its rows. */
export function readStamps(table: Table, columns: TimeColumns, order?: ReadOptions["dateOrder"]): Stamps | undefined {
  const { rows, lines } = table;
  const dateOfRow = dateReader(table, columns);
  const hasClock = columns.clock !== undefined && (dateOfRow !== undefined || columns.kinds[columns.clock] === "stamp");
  if (!dateOfRow && !hasClock) return undefined;

  const dates: WrittenDate[] = [];
  const runs = new Int32Array(rows.length).fill(-1);
  let clocks: Float64Array = new Float64Array(rows.length).fill(NaN);
  const offsets = new Float64Array(rows.length).fill(NaN);
  let period = false;
  const take = (stamp: Stamp | undefined, row: number): void => {
    if (stamp?.clock === undefined) return;
    clocks[row] = stamp.clock;
    offsets[row] = stamp.offset ?? NaN;
    period ||= stamp.period ?? false;
  };
  for (let row = 0; dateOfRow && row < rows.length; row++) {
    const stamp = dateOfRow(row);
    take(stamp, row);
    if (!stamp?.date) continue;
    const previous = dates.at(-1)?.parts.numbers;
    if (!previous || stamp.date.numbers.some((number, index) => number !== previous[index])) {
      const text = columns.date === undefined ? stamp.date.numbers.join("-") : clean(rows[row][columns.date]);
      dates.push({ parts: stamp.date, text, line: lines[row] });
    }
    runs[row] = dates.length - 1;
  }
  // A time beside a date wins only if the dates carry none of their own.
  const clockColumn = hasClock && !clocks.some((clock) => clock > 0) ? columns.clock : undefined;
  let counted = false;
  if (clockColumn !== undefined && columns.kinds[clockColumn] === "stamp")
    rows.forEach((_, row) => take(stampAt(table, row, clockColumn, true), row));
  else if (clockColumn !== undefined) ({ clocks, counted } = numericClocks(table, columns, clockColumn, runs));
  else if (!clocks.some((clock) => clock > 0)) clocks = spreadOverDays(runs, dates);

  const days = dates.length > 0 ? resolveDates(dates, rows.length > dates.length, order) : [];
  const times = join(days, runs, clocks);
  const name = table.names[clockColumn ?? columns.date ?? 0];
  // "00:00-00:15" after a date looks like an offset, but no zone has so many.
  const stated = !offsets.some(Number.isNaN);
  period ||= stated && new Set(offsets).size > 4;
  const ends = !counted && (namesEnd(name) || clocks.includes(day));
  return {
    times,
    yearKnown: dates.length > 0 && dates[0].parts.numbers.length === 3,
    offsets: stated && !period ? offsets : undefined,
    marks: period || counted ? "start" : ends ? "end" : /start|begin|from|von/i.test(name) ? "start" : undefined,
  };
}

function stampAt({ rows, lines }: Table, row: number, index: number, required: boolean): Stamp | undefined {
  const text = clean(rows[row][index]);
  if (text === "" && !required) return undefined;
  const stamp = parseStamp(text) ?? parseStamp(numberAsDate(Number(text.replace(",", "."))) ?? "");
  if (!stamp) throw new DataError(`${quote(text)} in column ${index + 1} is not a date or a time.`, lines[row]);
  return stamp;
}

/** Reads a row's date from one column or from several. */
function dateReader(table: Table, columns: TimeColumns): ((row: number) => Stamp | undefined) | undefined {
  const { date, year, month } = columns;
  const dayColumn = columns.day ?? columns.dayOfYear;
  if (date !== undefined)
    return (row) => stampAt(table, row, date, columns.clock === undefined && table.rows.length < 3);
  if (dayColumn === undefined || (month === undefined && year === undefined)) return undefined;
  const at = (row: number, index: number): number => {
    const text = clean(table.rows[row][index]);
    return Number(text) || Number(text.replace(",", ".")) || (index === month ? monthNumber(text) : NaN);
  };
  return (row) => {
    if (clean(table.rows[row][dayColumn]) === "") return undefined;
    const years = year === undefined ? [] : [at(row, year)];
    if (month !== undefined && columns.day !== undefined)
      return { date: { numbers: [...years, at(row, month), at(row, dayColumn)], order: "ymd" } };
    const counted = new Date(Date.UTC(years[0] ?? 2001, 0, at(row, dayColumn)));
    return { date: { numbers: [...years, counted.getUTCMonth() + 1, counted.getUTCDate()], order: "ymd" } };
  };
}

/** Times of day from numbers: hours, 2330, fractions of a day, or periods counted from 1. */
function numericClocks(
  table: Table,
  columns: TimeColumns,
  index: number,
  runs: Int32Array,
): { clocks: Float64Array; counted: boolean } {
  const [values, minutes, seconds] = [index, columns.minute, columns.second].map((column) =>
    column === undefined ? undefined : readNumbers(table, column).values,
  ) as [Float64Array, Float64Array?, Float64Array?];
  const bad = values.findIndex(
    (value, row) =>
      !(value >= 0 && value < 1e7) || Math.abs((minutes?.[row] ?? 0) - 30) > 30 || Number.isNaN(minutes?.[row]),
  );
  if (bad >= 0)
    throw new DataError(
      `${quote(table.rows[bad][index] ?? "")} in column ${index + 1} is not a time of day.`,
      table.lines[bad],
    );
  const highest = values.reduce((a, b) => Math.max(a, b), 0);
  const whole = values.every(Number.isInteger);
  const round = (time: number): number => Math.round(time / minute) * minute;
  if (highest <= 1 && !whole) return { clocks: values.map((value) => round(value * day)), counted: false };
  if (highest <= 24) {
    // With minutes, hours that run from 1 to 24 name the hour in progress.
    const early = minutes && highest === 24 && !values.includes(0) && minutes.some((value) => value > 0) ? 1 : 0;
    const clocks = values.map(
      (value, row) => round((value - early) * hour + (minutes?.[row] ?? 0) * minute) + (seconds?.[row] || 0) * 1000,
    );
    return { clocks, counted: false };
  }
  const first = values[0];
  // An hour of the year beside a date adds nothing but the order of the rows.
  if (values.every((value, row) => value === first + row) && runs[0] !== runs[runs.length - 1])
    return { clocks: spreadOverDays(runs, []), counted: true };
  if (highest >= 2300 && highest <= 2400 && values.every((value) => value % 100 < 60))
    return { clocks: values.map((value) => Math.floor(value / 100) * hour + (value % 100) * minute), counted: false };
  // A day on which clocks go back has an hour's worth of periods more.
  const origin = values.includes(0) ? 0 : 1;
  const perDay = [24, 48, 96, 144, 288, 1440].find((periods) =>
    [periods, (periods * 25) / 24].includes(highest + 1 - origin),
  );
  if (perDay === undefined || !whole)
    throw new DataError(
      `Column ${quote(table.names[index])} runs up to ${highest}, so it is neither the hour nor the period of the day.`,
    );
  const clocks = values.map((value) => ((value - origin) * day) / perDay);
  for (let row = 0, start = 0; row < values.length; row++) {
    if (runs[row + 1] === runs[row]) continue;
    // On the days when clocks change, periods after 02:00 are an hour off the clock.
    const excess = ((row + 1 - start) * day) / perDay - day;
    if (Math.abs(excess) === hour && values[row] - origin === row - start)
      for (let late = start; late <= row; late++)
        if (clocks[late] >= (excess > 0 ? 3 : 2) * hour) clocks[late] -= excess;
    start = row + 1;
  }
  return { clocks, counted: true };
}

/** Times of day for rows that have only a date: the rows of a date share its day equally. */
function spreadOverDays(runs: Int32Array, dates: readonly WrittenDate[]): Float64Array {
  const sizes: number[] = [];
  let run = 0;
  const positions = Float64Array.from(runs, (own) => {
    run = own < 0 ? run : own;
    sizes[run] = (sizes[run] ?? 0) + 1;
    return sizes[run] - 1;
  });
  const odd = sizes.findIndex((size, index) => size !== sizes[0] && (index < sizes.length - 1 || size > sizes[0]));
  if (odd >= 0)
    throw new DataError(
      `This date has ${sizes[odd]} rows and the first has ${sizes[0]}, with no time of day to place them.`,
      dates[odd]?.line,
    );
  return positions.map((position) => (position * day) / sizes[0]);
}

/** Adds dates and times. A row with no date takes its neighbour's, and the next day's when the clock passes midnight. */
function join(days: readonly number[], runs: Int32Array, clocks: Float64Array): Float64Array {
  const times = new Float64Array(runs.length);
  const anchor = Math.max(
    0,
    runs.findIndex((run) => run >= 0),
  );
  const clockAt = (row: number): number => clocks[row] || 0;
  times[anchor] = (days[0] ?? Date.UTC(2001, 0, 1)) + clockAt(anchor);
  const follow = (row: number, from: number): number => {
    const time = times[from] - clockAt(from) + clockAt(row);
    return time + day * Math.round((times[from] - time) / day);
  };
  for (let row = anchor - 1; row >= 0; row--) times[row] = follow(row, row + 1);
  for (let row = anchor + 1; row < runs.length; row++) {
    if (runs[row] < 0) times[row] = follow(row, row - 1);
    else times[row] = days[runs[row]] + clockAt(row);
    // Some meters close a day with 00:00 under that day's date.
    const closes = clocks[row] === 0 && runs[row] >= 0 && runs[row] === runs[row - 1] && clocks[row - 1] >= 22 * hour;
    if (closes && runs[row + 1] !== runs[row]) times[row] = startOfDay(times[row - 1]) + day;
  }
  return times;
}
