// A workbook stores dates and percentages as plain numbers, which only a cell's format tells apart.
import { day } from "../../time.js";
import type { Cell } from "../types.js";
import type { Attributes } from "./xml.js";

export type CellFormat = "date" | "percent" | "number";

/** The ranges of built-in formats that show a date or a time, East Asian and Thai ones included. */
const dateFormats = [
  [14, 22],
  [27, 36],
  [45, 47],
  [50, 58],
  [71, 81],
];

function formatOf(id: number, code: string | undefined): CellFormat {
  if (code === undefined) {
    if (dateFormats.some(([from, to]) => id >= from && id <= to)) return "date";
    return [9, 10, 67, 68].includes(id) ? "percent" : "number";
  }
  // Quoted and escaped text, padding, colours and locales are only shown.
  const active = code.slice(0, 255).replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|General/gi, "");
  if (active.includes("%")) return "percent";
  return /[ymdhs]/i.test(active) && !/#|(?<!s\.0*)0/i.test(active) ? "date" : "number";
}

/** The format of each style, from the elements of the workbook's styles. */
export function formatsOf(styles: readonly Attributes[]): CellFormat[] {
  const codes = new Map<number, string | undefined>();
  const formats: CellFormat[] = [];
  let list: string | undefined;
  for (const { tag, numFmtId = "0", formatCode } of styles) {
    if (["numFmts", "cellStyleXfs", "cellXfs", "dxfs"].includes(tag!)) list = tag;
    if (tag === "numFmt" && list === "numFmts") codes.set(+numFmtId, formatCode);
    if (tag === "xf" && list === "cellXfs") formats.push(formatOf(+numFmtId, codes.get(+numFmtId)));
  }
  return formats;
}

/** The days from which workbooks count. A time of day is stored as a time on one of them. */
export const dayZero = { 1900: Date.UTC(1899, 11, 30), 1904: Date.UTC(1904, 0, 1) };

function dateCell(exact: number, zero: number): Cell {
  const time = Math.round(exact / 1000) * 1000;
  if (!(Math.abs(time) < 1e14)) return "#DATE";
  const text = new Date(time).toISOString().slice(0, 19);
  return time < zero || time > zero + day ? text : time === zero + day ? "24:00" : text.slice(11);
}

/** A number as its cell shows it, to full precision. */
export function numberCell(value: number, format: CellFormat | undefined, zero: number): Cell {
  if (format === "date") return dateCell(zero + value * day, zero);
  if (format !== "percent") return value;
  // Three decimals could be taken for thousands.
  return `${String(Number((100 * value).toPrecision(15))).replace(/\.\d{3}$/, "$&0")}%`;
}

/** A date that is stored as ISO 8601 text. A workbook has no zones, so it is the clock reading whatever follows it. */
export function isoCell(text: string): Cell {
  const match = /^(\d{4}-\d\d-\d\d)?T?(\d\d:\d\d(?::\d\d(?:\.\d+)?)?)?Z?$/.exec(text.trim());
  if (!match) return text;
  const [, date = "1899-12-30", clock = "00:00"] = match;
  const zero = date.startsWith("1899") ? Date.parse(date) : dayZero[1904];
  return dateCell(Date.parse(`${date}T${clock}Z`), zero);
}
