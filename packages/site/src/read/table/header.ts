import { clean, columnKind, kindOf, widthOf } from "./cells.js";
import { rejoinNames, stackNames } from "./header-rows.js";
import { DataError, type Row, type Sheet, type Table } from "../types.js";
import { isUnitLabel } from "../meaning/units.js";

/** Tells the names and the units row from the titles above them. */
export function readHeader(rowsAbove: readonly Row[], body: Sheet): Omit<Table, "rows" | "lines"> {
  const above = rowsAbove.filter((row) => row.some((cell) => !/^[-=_*+\s]*$/.test(String(cell))));
  const widths = body.rows.map(widthOf);
  const width = widths.reduce((a, b) => Math.max(a, b), 0);
  const kinds = Array.from({ length: width }, (_, index) => columnKind(body.rows, index));
  const numeric = kinds.flatMap((kind, index) => (kind === "number" ? [index] : []));
  const filled = (row: Row): string[] => numeric.map((index) => clean(row[index])).filter((text) => text !== "");
  const covers = (row: Row | undefined): boolean => row !== undefined && 2 * filled(row).length > numeric.length;
  const isUnits = (row: Row): boolean =>
    filled(row).length > 0 && filled(row).filter(isUnitLabel).length >= 0.6 * filled(row).length;

  let at = above.length - 1;
  // A comment or a subtitle may stand between the header and the data.
  const header = above.findLastIndex((row) => widthOf(row) > 1 && covers(row));
  if (width > 1 && header >= 0 && at - header <= 3 && above.slice(header + 1).every((row) => widthOf(row) === 1))
    at = header;
  const lowest = at;
  while (
    at > 0 &&
    lowest - at < 2 &&
    isUnits(above[at]) &&
    covers(above[at - 1]) &&
    !isOwnHeader(above[at], above[at - 1], kinds)
  )
    at--;
  const named = at >= 0 && filled(above[at]).length > 0 && (width === 1 || widthOf(above[at]) > 1 || numeric[0] > 0);
  let names = named ? above[at].map(clean) : [];
  if (named) names[0] = names[0].replace(/^#+\s*/, "");
  if (body.delimiter === " ")
    names = alignWords(
      names.filter((name) => name !== ""),
      kinds,
    );
  else if (body.delimiter)
    names = rejoinNames(
      names,
      body.rows.reduce((most, row) => Math.max(most, row.length), 0),
      body.delimiter,
    );
  const labels = at < lowest ? above[at + 1].map(clean) : [];
  checkWidths(body, widths, widthOf(names));
  const columns = (texts: readonly string[]): string[] => kinds.map((_, index) => texts[index] ?? "");
  const preamble = names.length > 0 ? above.slice(0, at) : above;
  return {
    preamble,
    ...stackNames(names, names.length > 0 && body.delimiter !== " " ? preamble : [], kinds),
    labels: columns(labels),
    vacant: names.filter((name, index) => name !== "" && (kinds[index] ?? "empty") === "empty"),
  };
}

/** Whether a row such as "Date,kW" is itself the header, under a line of metadata such as "Meter:,A12". */
function isOwnHeader(row: Row, upper: Row, kinds: readonly string[]): boolean {
  if (upper.some((cell) => /:$|^#?(time.?zone|zeitzone)$/i.test(clean(cell)))) return true;
  if (
    upper.filter((cell) => kindOf(cell) === "text").length * 2 <=
    upper.filter((cell) => kindOf(cell) !== "empty").length
  )
    return true;
  const stamp = kinds.indexOf("stamp");
  const texts = row.map(clean).filter((text) => text !== "");
  const namesStamp =
    stamp >= 0 &&
    /date|time|zeit|datum/i.test(clean(row[stamp])) &&
    !/date|time|zeit|datum|^$/i.test(clean(upper[stamp]));
  return namesStamp && new Set(texts).size === texts.length;
}

/** Words split at spaces name the columns only if there is one for each; a date and its time may share one. */
function alignWords(names: string[], kinds: readonly string[]): string[] {
  if (names.length === kinds.length) return names;
  if (names.length === kinds.length - 1)
    return kinds[1] === "stamp" ? [names[0], "", ...names.slice(1)] : ["", ...names];
  return [];
}

/** Refuses a row with more numbers than the others: a comma inside a number has moved its cells along. */
function checkWidths({ rows, lines, delimiter }: Sheet, widths: readonly number[], named: number): void {
  if (delimiter !== "," && delimiter !== " ") return;
  const lengths = rows.map((row) => row.length);
  const usual = lengths.toSorted((a, b) => a - b)[Math.floor(lengths.length / 20)];
  // Every row one cell longer than the header, and that cell all digits, is a decimal comma in a comma-separated file.
  const split =
    named > 0 &&
    delimiter === "," &&
    rows.every((row) => !String(row[named - 1]).includes(".") && /^\d*$/.test(String(row[named] ?? "")));
  const allowed = split ? named : Math.max(usual, named);
  const row = widths.findIndex((width, index) => width > allowed && kindOf(rows[index][allowed]) === "number");
  if (row >= 0)
    throw new DataError(
      `This row has ${widths[row]} cells where ${allowed} are expected. If a number holds a comma, quote it or save the file with semicolons.`,
      lines[row],
    );
}
