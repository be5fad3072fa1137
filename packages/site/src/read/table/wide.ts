import { day, minute } from "../../time.js";
import { clean, columnKind, kindOf, widthOf } from "./cells.js";
import { checkSize } from "../sheet/delimited.js";
import { roleOf } from "../meaning/roles.js";
import { parseStamp } from "../time/parse-stamp.js";
import { findTimeColumns } from "../time/time-columns.js";
import type { Cell, Sheet, Table } from "../types.js";
import { unitInName } from "../meaning/units.js";

const stepsPerDay = [24, 48, 96, 144, 288, 1440];

/** Turns a power curve that runs across the page, as on a data sheet, into one that runs down it. */
export function upright(sheet: Sheet): Sheet {
  if (sheet.rows.length > 20) return sheet;
  const across = sheet.rows.filter(
    (row) => widthOf(row) > 3 && kindOf(row[0]) === "text" && kindOf(row[1]) === "number",
  );
  if (across.length < 2 || roleOf(clean(across[0][0]), undefined) !== "windSpeed") return sheet;
  const rows = across[0].map((_, index) => across.map((row) => row[index] ?? ""));
  return { ...sheet, rows, lines: rows.map(() => sheet.lines[sheet.rows.indexOf(across[0])]) };
}

/** Turns a table with a row for each day and a column for each interval into one with a row for each interval. */
export function unpivot(table: Table): Table {
  if (table.names.length < 25) return table;
  const time = findTimeColumns(table);
  const dateColumns =
    time.date === undefined ? [time.year, time.month, time.day].filter((index) => index !== undefined) : [time.date];
  const intervals = findIntervals(table, time.all);
  if (dateColumns.length === 0 || !intervals) return table;
  checkSize(table.rows.length * intervals.length, 0, 0);

  const step = day / intervals.length;
  const pad = (value: number): string => String(value).padStart(2, "0");
  const clocks = intervals
    .map((_, index) => (index * step) / minute)
    .map((at) => `${pad(Math.floor(at / 60))}:${pad(at % 60)}`);
  const texts = table.names.flatMap((_, index) =>
    columnKind(table.rows, index) === "text" && !dateColumns.includes(index) ? [index] : [],
  );
  const unit = [
    table.names[intervals[0]],
    table.labels[intervals[0]],
    ...table.names.filter((name) => /total|sum/i.test(name)),
  ]
    .map(unitInName)
    .find(Boolean);
  const kept = [...dateColumns, ...texts];
  const rows = table.rows.flatMap((row) => {
    const lead: Cell[] = kept.map((index) => row[index] ?? "");
    return intervals.map((index, position) => [...lead, clocks[position], row[index] ?? ""]);
  });
  const names = [...kept.map((index) => table.names[index]), "start", "value"];
  const labels = names.map((_, index) => (index === names.length - 1 ? (unit ?? "") : ""));
  return {
    ...table,
    aliases: undefined,
    rows,
    lines: table.lines.flatMap((line) => intervals.map(() => line)),
    names,
    labels,
  };
}

/** The columns that divide a day: headed by times, or by numbers that count up, or by nothing at all. */
function findIntervals({ names, rows }: Table, timeColumns: ReadonlySet<number>): number[] | undefined {
  const columns = names.flatMap((_, index) =>
    timeColumns.has(index) || columnKind(rows, index) === "text" ? [] : [index],
  );
  if (names.every((name) => name === "")) {
    const daily = timeColumns.size === 1 && rows.every((row) => !parseStamp(clean(row[[...timeColumns][0]]))?.clock);
    return daily && stepsPerDay.includes(columns.length) ? columns : undefined;
  }
  const position = (name: string): number => {
    const clock = /\d{1,2}:\d\d( ?[ap]m)?/i.exec(name)?.[0];
    return (clock ? parseStamp(clock)?.clock : Number(/^\D{0,20}(\d{1,4})\D{0,20}$/.exec(name)?.[1])) ?? NaN;
  };
  const numbered = columns.filter((index) => !Number.isNaN(position(names[index])));
  const positions = numbered.map((index) => position(names[index]));
  // The last interval may be headed 00:00, and the first no later than one step after midnight.
  const rising = positions.every(
    (at, index) => index === 0 || at > positions[index - 1] || (at === 0 && index === positions.length - 1),
  );
  const fromMidnight = positions[0] <= 1.001 * (positions[1] - positions[0]) || positions[0] <= 100;
  const oneRowPerDay =
    new Set(
      rows.slice(0, 3).map((row) => [...timeColumns].map((index) => parseStamp(clean(row[index]))?.clock ?? 0).join()),
    ).size === 1;
  return stepsPerDay.includes(numbered.length) && rising && fromMidnight && oneRowPerDay ? numbered : undefined;
}
