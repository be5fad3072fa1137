// Tables whose time runs across the columns, with a row for each series or for each time of day.
import { isUnitLabel } from "../meaning/units.js";
import { parseStamp } from "../time/parse-stamp.js";
import type { Cell, Row, Sheet } from "../types.js";
import { clean, kindOf, widthOf } from "./cells.js";

const headerRows = 20;

/** The column at which a row's stamps start, where they fill the rest of it. */
function stampsFrom(row: Row): number | undefined {
  const width = widthOf(row);
  const from = row.slice(0, 12).findIndex((cell) => kindOf(cell) === "stamp");
  if (from < 0) return undefined;
  // The last column may be a total.
  const cells = row.slice(from, Math.min(from + 50, kindOf(row[width - 1]) === "text" ? width - 1 : width));
  return cells.every((cell) => kindOf(cell) === "stamp") && new Set(cells).size > 2 ? from : undefined;
}

/** Whether text has a line of dates near its top, and so may be far wider than a table that runs down. */
export function runsAcross(text: string): boolean {
  return text
    .split(/[\r\n]+/, headerRows)
    .some((line) => (line.slice(0, 1000).match(/\d{1,4}[-/.]\d\d?[-/.]\d{1,4}/g)?.length ?? 0) > 12);
}

/** Turns a sheet whose header is a row of stamps, so that time runs down it. */
export function turnDown(sheet: Sheet): Sheet {
  const { rows, lines } = sheet;
  const at = rows.slice(0, headerRows).findIndex((row) => stampsFrom(row) !== undefined);
  if (at < 0) return sheet;
  const [header, from] = [rows[at], stampsFrom(rows[at])!];
  const below = rows.slice(at + 1).filter((row) => widthOf(row) > from);
  const leads = below.map((row) => row.slice(0, from).map(clean));
  const stampsOf = (lead: readonly string[]): ReturnType<typeof parseStamp>[] => lead.map((text) => parseStamp(text));
  const dated = parseStamp(clean(header[from]))?.date !== undefined;
  // Times of day above rows that have dates are a day in each row, which is read as it stands.
  const namesOnly =
    below.length <= headerRows && leads.flat().every((text) => ["text", "empty"].includes(kindOf(text)));
  if (below.length === 0 || below.length > 2000) return sheet;
  if (dated ? leads.some((lead) => stampsOf(lead).some((stamp) => stamp?.date)) : !namesOnly) return sheet;
  if (below.some((row) => kindOf(row[from]) === "stamp")) return sheet;

  const units = leads.map((lead) => lead.find((text) => text.length > 0 && lead.length > 1 && isUnitLabel(text)) ?? "");
  const parts = leads.map((lead, row) => lead.filter((text) => text !== "" && text !== units[row]));
  const names = parts.map((texts, row) => texts.join(" ") + (units[row] && ` (${units[row]})`));
  const last = widthOf(header) - (kindOf(header[widthOf(header) - 1]) === "stamp" ? 0 : 1);
  const body = header
    .slice(from, last)
    .map((stamp, step): Cell[] => [stamp, ...below.map((row) => row[from + step] ?? "")]);
  const turned = [...rows.slice(0, at), ["time", ...names], ...body];
  return {
    ...sheet,
    rows: turned,
    // With one series, a fault lies on its line.
    lines: turned.map((_, row) => lines[row <= at ? row : below.length === 1 ? rows.indexOf(below[0]) : at]),
    aliases: [[], ...parts],
  };
}
