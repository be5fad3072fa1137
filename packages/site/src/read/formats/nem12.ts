import { clean } from "../table/cells.js";
import { DataError, type Row, type Sheet, type Table } from "../types.js";

/** What the first letter of a channel's suffix stands for. */
const meanings: Record<string, string> = { E: "Consumption", B: "Export", Q: "Reactive", K: "Reactive" };

/**
 * Australia's meter data file, as a table with a row for each day and channel. A 200 record opens a channel and gives
 * its unit and step; each 300 record after it holds a date and that day's values.
 */
export function nem12({ rows, lines, delimiter }: Sheet): Table | undefined {
  const opens = (row: Row): boolean =>
    clean(row[0]) === "200" && /^[A-Z]\w$/.test(clean(row[4])) && /^(5|15|30)$/.test(clean(row[8]));
  const first = rows.slice(0, 5).find(opens);
  if (!first) return undefined;
  const perDay = 1440 / Number(first[8]);
  const days: { row: Row; line: number }[] = [];
  let channel = first;
  rows.forEach((row, index) => {
    if (clean(row[0]) === "200") channel = row;
    if (clean(row[0]) !== "300") return;
    if (Number(channel[8]) !== Number(first[8]))
      throw new DataError("The meter's step changes here. A file must keep one step.", lines[index]);
    const suffix = clean(channel[4]);
    const name = `${meanings[suffix[0]] ?? "Channel"} ${suffix}`;
    days.push({ row: [row[1] ?? "", name, channel[7], ...row.slice(2, 2 + perDay)], line: lines[index] });
  });
  if (days.length === 0) throw new DataError("The file has no rows of numbers.");
  const names = ["date", "channel", "unit", ...Array.from({ length: perDay }, (_, step) => String(step + 1))];
  return {
    rows: days.map(({ row }) => row),
    lines: days.map(({ line }) => line),
    delimiter,
    names,
    labels: names.map(() => ""),
    preamble: [],
  };
}
