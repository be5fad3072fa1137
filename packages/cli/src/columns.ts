import type { Table } from "@mg/report/text";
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

/** Cells that a heading may take, however narrow its column's figures are. */
const HEADING_WIDTH = 11;

/** A heading's lines. What is in brackets stays in one. */
function wrapped(heading: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of heading.replace(" (currency units)", "").match(/\([^)]*\)\S*|\S+/g) ?? []) {
    const fits = lines.length > 0 && !word.startsWith("(") && widthOf(`${lines.at(-1)} ${word}`) <= width;
    lines.push(fits ? `${lines.pop()} ${word}` : word);
  }
  return lines;
}

/** A table of text as lines, with its headings broken so that the columns are narrow. */
export function tableLines({ columns: headings, rows }: Table, textColumns = 0): string[] {
  const cells = rows.map((row) => row.map((cell) => String(cell ?? "")));
  const parts = headings.map((heading, column) =>
    wrapped(heading, Math.max(HEADING_WIDTH, ...cells.map((row) => widthOf(row[column])))),
  );
  const height = Math.max(...parts.map(({ length }) => length));
  const head = Array.from({ length: height }, (_, line) =>
    parts.map((lines) => lines[line - height + lines.length] ?? ""),
  );
  return columns([...head, ...cells], textColumns);
}
