import { clean } from "./cells.js";
import { isIdentifier } from "./columns.js";
import { findTimeColumns, namesEnd } from "../time/time-columns.js";
import { quote } from "../../text.js";
import { type Cell, DataError, type Row, type Table } from "../types.js";
import { isUnitLabel, parseUnit, unitInName } from "../meaning/units.js";

const mostChannels = 20;

/**
 * Gives each channel a column of its own, in a table that has a row for each time and channel: a meter's import and
 * export, say, which a column of text tells apart.
 */
export function splitChannels(table: Table): Table {
  const { rows, lines, names, labels } = table;
  const time = findTimeColumns(table);
  const others = [...names.keys()].filter((index) => !time.all.has(index));
  const texts = others.filter((index) => time.kinds[index] === "text");
  const varying = texts.filter((index) => channelsIn(rows, index).length > 1);
  if (varying.length === 0 || (time.date ?? time.day) === undefined) return table;

  const starts = [time.date, time.year, time.month, time.day, time.clock, time.minute]
    .filter((index) => index !== undefined)
    .sort((a, b) => a - b);
  const stamps = rows.map((row) => starts.map((index) => row[index]).join());
  if (new Set(stamps).size > 0.6 * rows.length) return table;
  // Only the hour in which clocks go back comes twice in one channel.
  const separates = (index: number): boolean =>
    new Set(rows.map((row, at) => `${stamps[at]},${row[index]}`)).size > 0.98 * rows.length;
  const column = varying.find(separates);
  if (column === undefined) return table;

  const channels = channelsIn(rows, column);
  const measured = others.filter((index) => time.kinds[index] === "number" && !isIdentifier(rows, index));
  const headings = channels.flatMap((channel) => {
    const first = rows.find((row) => clean(row[column]) === channel)!;
    const stated = texts.map((index) => clean(first[index])).find((text) => text.length > 1 && isUnitLabel(text));
    const other = rows.findIndex(
      (row) =>
        stated &&
        clean(row[column]) === channel &&
        texts.some((index) => isOtherUnit(clean(first[index]), clean(row[index]))),
    );
    if (other >= 0)
      throw new DataError(
        `The unit of ${quote(channel)} changes here from ${stated}. Keep the rows of one unit.`,
        lines[other],
      );
    return measured.map((index) => ({
      name: measured.length === 1 ? channel : `${channel} ${names[index]}`,
      label: unitInName(names[index]) ?? (labels[index] || stated) ?? "",
    }));
  });
  // The rows' ends come last, where they move no channel along.
  const ends = [...time.all].filter((index) => !starts.includes(index) && namesEnd(names[index]));

  const merged = new Map<string, { cells: Cell[]; line: number; filled: number }>();
  rows.forEach((row, at) => {
    const channel = channels.indexOf(clean(row[column]));
    let key = stamps[at];
    if ((merged.get(key)?.filled ?? 0) & (1 << channel)) key += " again";
    if ((merged.get(key)?.filled ?? 0) & (1 << channel)) key += at;
    const target = merged.get(key) ?? {
      cells: [
        ...starts.map((index) => row[index] ?? ""),
        ...headings.map(() => ""),
        ...ends.map((index) => row[index] ?? ""),
      ],
      line: lines[at],
      filled: 0,
    };
    target.cells.splice(
      starts.length + channel * measured.length,
      measured.length,
      ...measured.map((index) => row[index] ?? ""),
    );
    target.filled |= 1 << channel;
    merged.set(key, target);
  });
  return {
    ...table,
    aliases: undefined,
    rows: Array.from(merged.values(), ({ cells }) => cells),
    lines: Array.from(merged.values(), ({ line }) => line),
    names: [
      ...starts.map((index) => names[index]),
      ...headings.map(({ name }) => name),
      ...ends.map((index) => names[index]),
    ],
    labels: [...starts.map((index) => labels[index]), ...headings.map(({ label }) => label), ...ends.map(() => "")],
  };
}

const isOtherUnit = (first: string, later: string): boolean =>
  first !== later &&
  first.length > 1 &&
  first.toLowerCase() !== later.toLowerCase() &&
  !!parseUnit(first) &&
  !!parseUnit(later);

/** The different texts in a column; none if they are too many to be channels. */
function channelsIn(rows: readonly Row[], index: number): string[] {
  const found = new Set<Cell>();
  for (const row of rows) if (found.add(row[index]).size > mostChannels) return [];
  return [...new Set(Array.from(found, clean))];
}
