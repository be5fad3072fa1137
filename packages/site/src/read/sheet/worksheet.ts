import { type Cell, type Row, uncalculated } from "../types.js";
import { type CellFormat, isoCell, numberCell } from "./cell-formats.js";
import { checkSize } from "./delimited.js";
import { type Attributes, walk } from "./xml.js";

/** What the sheets of a workbook share. */
export interface Book {
  readonly strings: readonly string[];
  readonly formats: readonly CellFormat[];
  readonly dayZero: number;
  /** Whether the program that wrote it asks for every formula to be worked out on opening. */
  readonly recalculates: boolean;
}

export interface Worksheet {
  /** From the first row to the last that holds anything, all of one width. */
  readonly rows: readonly Row[];
  /** Cells that hold a number or a date. */
  readonly numbers: number;
  /** The row of the first formula that has no stored value. */
  readonly uncalculatedRow?: number;
  /** The day from which its workbook counts dates. */
  readonly dayZero: number;
}

/** The texts that cells refer to by number. */
export function readStrings(bytes: Uint8Array | undefined): string[] {
  const strings: string[] = [];
  let [inText, inPronunciation] = [false, false];
  if (bytes)
    walk(bytes, {
      open(name) {
        if (name === "si") checkSize(0, 0, strings.push(""));
        inPronunciation ||= name === "rPh";
        inText = name === "t" && !inPronunciation;
      },
      text: (text) => void (inText && (strings[strings.length - 1] += text)),
      close(name) {
        inText = false;
        if (name === "rPh") inPronunciation = false;
      },
    });
  return strings;
}

function cellOf(text: string, { t: type = "n", s: style = "0" }: Attributes, book: Book): Cell {
  if (text === "") return "";
  if (type === "s") return book.strings[+text]?.trim() ?? "#TEXT";
  if (type === "d") return isoCell(text);
  if (type === "b") return String(text === "1");
  const isNumber = type === "n" && text.trim() !== "" && Number.isFinite(+text);
  return isNumber ? numberCell(+text, book.formats[+style], book.dayZero) : text.trim();
}

/** The column, from 0, of a place such as "AB12". */
function columnOf(place: string): number {
  let column = 0;
  for (let at = 0; place.charCodeAt(at) >= 65; at++) column = 26 * column + (place.charCodeAt(at) & 31);
  return column - 1;
}

/** The cells of a sheet. One that is only formatted takes no room, wherever it is. */
export function readWorksheet(bytes: Uint8Array, book: Book): Worksheet {
  const rows: (Cell[] | undefined)[] = [];
  let [line, column, width, numbers] = [0, -1, 0, 0];
  let [text, inValue, stored, isFormula] = ["", false, false, false];
  let cell: Attributes = {};
  let uncalculatedRow: number | undefined;
  const zeros: [row: Cell[], column: number, line: number][] = [];
  let anyResult = false;

  const keep = (): void => {
    const lacksResult = isFormula && text === "" && !(stored && cell.t === "str");
    const value = lacksResult ? uncalculated : cellOf(text, cell, book);
    if (value === "") return;
    if (!(Number.isInteger(line) && line >= 1 && column >= 0)) throw new RangeError("A cell has no place.");
    width = Math.max(width, column + 1);
    const height = Math.max(rows.length, line);
    // A sheet whose times run across it is turned later, and its columns are counted then.
    checkSize(height, Math.min(height, width), height * width);
    const row = (rows[line - 1] ??= []);
    while (row.length < column) row.push("");
    row[column] = value;
    if (typeof value === "number" || lacksResult || /^-?\d/.test(value)) numbers++;
    if (lacksResult) uncalculatedRow ??= line;
    else if (isFormula && text !== "0") anyResult = true;
    else if (isFormula && book.recalculates && !anyResult) zeros.push([row, column, line]);
  };
  walk(bytes, {
    open(name, attributes) {
      if (name === "row") [line, column] = [Number(attributes().r ?? line + 1), -1];
      else if (name === "c") {
        [cell, text, stored, isFormula] = [attributes(), "", false, false];
        column = cell.r ? columnOf(cell.r) : column + 1;
        if (cell.r) line = parseInt(cell.r.replace(/^\D+/, "")) || line;
      } else if (name === "f") isFormula = true;
      else if (name === "v" || (name === "t" && cell.t === "inlineStr")) inValue = stored = true;
    },
    text: (more) => void (inValue && (text += more)),
    close(name) {
      inValue = false;
      if (name === "c") keep();
    },
  });
  // Some programs that cannot calculate store 0 for every formula.
  if (!anyResult && zeros.length > 1) {
    for (const [row, at] of zeros) row[at] = uncalculated;
    uncalculatedRow ??= zeros[0][2];
  }
  const empty = Array<Cell>(width).fill("");
  return {
    rows: Array.from(rows, (row) => row?.concat(empty.slice(row.length)) ?? empty),
    numbers,
    uncalculatedRow,
    dayZero: book.dayZero,
  };
}
