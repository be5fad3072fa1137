import { harmless } from "./terminal.js";

const WIDE = /[\p{sc=Han}\p{sc=Hangul}\p{sc=Hiragana}\p{sc=Katakana}\p{Emoji_Presentation}\uff01-\uff60]/gu;

/** Cells of a terminal that the text takes. */
const widthOf = (text: string): number =>
  /^[ -~]*$/.test(text) ? text.length : [...text.replace(/\p{Mn}/gu, "").replace(WIDE, "  ")].length;

/** Rows as indented lines. The first `textColumns` columns are set left, and the others, of numbers, right. */
export function columns(rows: readonly (readonly string[])[], textColumns = 1): string[] {
  const cells = rows.map((row) => row.map(harmless));
  const widths = (cells[0] ?? []).map((_, column) => Math.max(...cells.map((row) => widthOf(row[column]))));
  const pad = (cell: string, column: number): string => {
    const space = " ".repeat(widths[column] - widthOf(cell));
    return column < textColumns ? cell + space : space + cell;
  };
  return cells.map((row) => `  ${row.map(pad).join("  ")}`.trimEnd());
}
