// Reads a table of buses, cables or lines into a record for each row.
import { dsvFormat } from "d3-dsv";
import { checkFileSize } from "../../read/data-file.js";
import { decode, isMisdecoded, startsWith } from "../../read/sheet/decode.js";
import { clean, widthOf } from "../../read/table/cells.js";
import { readNumbers } from "../../read/table/numbers.js";
import { DataError, type Row, type Sheet, type Warning } from "../../read/types.js";
import { quote } from "../../text.js";
import { type TableField, tableFields, type TableName } from "./fields.js";
import { checkHeadings, factorOf, type Heading, headingsIn } from "./headings.js";
import type { TableReference } from "./types.js";

/** A table's entries, and the line or row of the file that holds each. */
export interface Records {
  readonly entries: Record<string, unknown>[];
  readonly lines: readonly number[];
}

/** Room for the most buses that a network may have. */
const MOST_BYTES = 10_000_000;

/** Titles and notes may stand above the headings, in this many rows. */
const ROWS_SEARCHED = 30;

/** The row with the most headings of fields, and their count. */
type HeaderFinder = (rows: readonly Row[]) => { row: number; count: number };

function split(text: string, delimiter: string): Sheet {
  const lines: number[] = [];
  let line = 1;
  const rows = dsvFormat(delimiter).parseRows(text, (row) => {
    lines.push(line);
    line += row.join().split(/\r\n|\r|\n/).length;
    return row;
  });
  return { rows, lines, delimiter };
}

/** The table may hold no number at all, so its delimiter is the one under which its headings show. */
function splitTable(text: string, findHeader: HeaderFinder): Sheet {
  const head = text.slice(0, 20_000);
  const score = (delimiter: string): number => findHeader(split(head, delimiter).rows).count;
  return split(
    text,
    [",", ";", "\t", "|"].reduce((best, each) => (score(each) > score(best) ? each : best)),
  );
}

async function sheetOf(
  content: Uint8Array | string,
  name: TableName,
  reference: TableReference,
  findHeader: HeaderFinder,
  warnings: Warning[],
): Promise<Sheet> {
  if (typeof content === "string" || !startsWith(content, 0x50, 0x4b, 3, 4)) {
    const text = decode(content, reference.encoding);
    if (isMisdecoded(text))
      warnings.push({
        code: "assumed-encoding",
        message: "Some names are garbled. Set `encoding`, or save the file as UTF-8.",
      });
    return splitTable(text, findHeader);
  }
  const { readSheet } = await import("../../read/sheet/workbook.js");
  const read = (sheet: TableReference["sheet"]): Promise<Sheet> => readSheet(content, { sheet }, warnings);
  return reference.sheet === undefined ? read(name).catch(() => read(undefined)) : read(reference.sheet);
}

/** A unit may stand in the heading, or after each number. */
function numbersIn(
  body: Sheet,
  { index, text, unit }: Heading,
  spec: TableField,
  { decimal }: TableReference,
  line: number,
): (number | undefined)[] {
  const typed = body.rows.map((row) =>
    /^([-+\d.,' ]{0,40}\d) ?(?!e[-+\d])([\p{L}%°].{0,20})$/iu.exec(clean(row[index])),
  );
  const rows = body.rows.map((row, i) => (typed[i] ? row.with(index, typed[i][1]) : row));
  const { values, fault } = readNumbers({ ...body, rows }, index, decimal);
  if (fault) throw fault;
  const anyTyped = typed.find(Boolean)?.[0];
  return Array.from(values, (value, row) => {
    if (Number.isNaN(value)) return undefined;
    const own = typed[row]?.[2] ?? unit;
    if (own === undefined && anyTyped && value !== 0)
      throw new DataError(
        `${value} in the column ${quote(text)} has no unit, though ${quote(anyTyped)} has. Give it one.`,
        body.lines[row],
      );
    const factor = own === undefined ? 1 : factorOf(spec, own);
    // 350 m is 0.35 km, without the error of the product.
    if (factor !== undefined) return factor === 1 ? value : Number((value * factor).toPrecision(15));
    const known = Object.keys(spec.units!)
      .map((name) => name || "none")
      .join(", ");
    throw new DataError(
      `The column ${quote(text)} is in ${quote(own)}, but must have one of these units: ${known}.`,
      typed[row] ? body.lines[row] : line,
    );
  });
}

/** An empty cell leaves its field out. */
export async function readRecords(
  content: Uint8Array | string,
  name: TableName,
  reference: TableReference,
  warnings: Warning[],
): Promise<Records> {
  checkFileSize(content.length, MOST_BYTES);
  const [fields, named] = [tableFields[name], reference.columns ?? {}];
  const findHeader: HeaderFinder = (rows) => {
    const counts = rows.slice(0, ROWS_SEARCHED).map((row) => headingsIn(row.slice(0, 200), fields, named).length);
    const count = Math.max(0, ...counts);
    return { count, row: count ? counts.indexOf(count) : rows.findIndex((row) => widthOf(row) > 0) };
  };
  const { rows, lines, delimiter } = await sheetOf(content, name, reference, findHeader, warnings);
  const header = findHeader(rows).row;
  if (header < 0) throw new DataError("The file is empty.");
  const headings = checkHeadings(rows[header], lines[header], fields, named, warnings);

  const isRepeat = (row: Row): boolean => headings.every(({ index, text }) => clean(row[index]) === text);
  const kept = [...rows.keys()].slice(header + 1).filter((row) => widthOf(rows[row]) > 0 && !isRepeat(rows[row]));
  const body: Sheet = { rows: kept.map((row) => rows[row]), lines: kept.map((row) => lines[row]), delimiter };
  if (!kept.length) throw new DataError("The table has no rows under its headings.", lines[header]);
  // A decimal comma or a list of cables outside quotation marks would move the cells after it.
  const long = delimiter ? body.rows.findIndex((row) => widthOf(row) > widthOf(rows[header])) : -1;
  if (long >= 0)
    throw new DataError(
      "This row has more cells than there are headings. Put quotation marks around a cell that holds the delimiter.",
      body.lines[long],
    );

  const columns = headings.map((heading) =>
    fields[heading.field].units
      ? numbersIn(body, heading, fields[heading.field], reference, lines[header])
      : body.rows.map((row) => clean(row[heading.index]).normalize() || undefined),
  );
  const entries = body.rows.map((_, row) =>
    Object.fromEntries(
      headings.flatMap(({ field }, i) => (columns[i][row] === undefined ? [] : [[field, columns[i][row]]])),
    ),
  );
  return { entries, lines: body.lines };
}
