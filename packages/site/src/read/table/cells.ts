import { parseStamp } from "../time/parse-stamp.js";
import type { Cell, Row } from "../types.js";
import { parseUnit } from "../meaning/units.js";

export type Kind = "number" | "stamp" | "text" | "missing" | "empty";

/** A number as programs write it. */
export const plainNumber = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i;
const groupedNumber =
  /^[-+]?[1-9]\d{0,2}(?:(?:,\d\d)*(?:,\d{3})+(?:\.\d*)?|(?:\.\d{3})+(?:,\d*)?|(?:[ ']\d{3})+(?:[.,]\d*)?)$/;
const commaNumber = /^[-+]?\d*,\d+(?:e[-+]?\d+)?$/i;
const missingWord =
  /^(?:[-–—?*.#]+|n\/?a|n\.[ad]\.?|n\/d|nd|[-+]?nan|nat|null|none|nil|missing|no ?data|not available|unavailable|unknown|<na>|\\n|err(?:or)?|#[\p{L}/0]+[!?]?)$/iu;

/** A cell's text without padding, invisible characters, or the quotes that spreadsheets use to force text. */
export function clean(cell: Cell | undefined): string {
  const text = String(cell ?? "").trim();
  if (!/[^ -~]|["']/.test(text)) return text;
  return text
    .replace(/[\u200b-\u200f\u2060\ufeff\u00ad]/g, "")
    .replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize("NFKC"))
    .replace(/\s+/g, " ")
    .replace(/^=?"(.*)"$|^'(.*?)'?$/, "$1$2")
    .trim();
}

/** The digits of a cell that holds a number in any usual spelling, and the unit typed after it, if any. */
export function splitNumber(text: string): { digits: string; unit?: string } | undefined {
  if (text.length > 60) return undefined;
  // Accounts write a negative number as (5) or 5-.
  const digits = text.replace(/^[−–]|^\(([\d.,]+)\)$|^([\d.,]+)-$/, "-$1$2").replaceAll("’", "'");
  if (plainNumber.test(digits) || commaNumber.test(digits) || groupedNumber.test(digits)) return { digits };
  const match = /^(.*?\d) ?([\p{L}%°].*)$/u.exec(digits);
  if (!match || !parseUnit(match[2])) return undefined;
  const number = splitNumber(match[1]);
  return number && { digits: number.digits, unit: match[2] };
}

export function kindOf(cell: Cell | undefined): Kind {
  if (cell === undefined || cell === "") return "empty";
  if (typeof cell === "number" || plainNumber.test(cell)) return "number";
  const text = clean(cell);
  if (text === "") return "empty";
  if (splitNumber(text)) return "number";
  if (parseStamp(text)) return "stamp";
  return missingWord.test(text) ? "missing" : "text";
}

/** The number of cells up to the last that is not empty. */
export function widthOf(row: Row): number {
  let width = row.length;
  while (width > 0 && String(row[width - 1]).trim() === "") width--;
  return width;
}

/** What a column mostly holds, judged by its first and last filled cells. */
export function columnKind(rows: readonly Row[], index: number): Kind {
  const tally = { number: 0, stamp: 0, text: 0, missing: 0, empty: 0 };
  for (const direction of [1, -1]) {
    let seen = 0;
    for (let row = direction > 0 ? 0 : rows.length - 1; row >= 0 && row < rows.length && seen < 30; row += direction) {
      const kind = kindOf(rows[row][index]);
      tally[kind]++;
      if (kind !== "empty" && kind !== "missing") seen++;
    }
  }
  const best = (["number", "stamp", "text"] as const).reduce((a, b) => (tally[b] > tally[a] ? b : a));
  return tally[best] > 0 ? best : tally.missing > 0 ? "missing" : "empty";
}
