import { dsvFormat } from "d3-dsv";
import { limits } from "../../limits.js";
import { figure } from "../../text.js";
import { runsAcross } from "../table/across.js";
import { kindOf } from "../table/cells.js";
import { DataError, type ReadOptions, type Sheet, type Warning } from "../types.js";

const lineBreak = /\r\n|\r|\n/;
/** Such as "Jan 2023", whose year would otherwise pass for the start of a number with a decimal comma. */
const monthLabel = /^\p{L}{3,}\.? (?:19|20)\d\d$/u;

/** Refuses a sheet that is past the limits. */
export function checkSize(rows: number, columns: number, cells: number): void {
  for (const [name, amount] of Object.entries({ rows, columns, cells })) {
    const limit = limits[name as "rows" | "columns" | "cells"];
    if (amount > limit) throw new DataError(`The file has more than ${figure(limit)} ${name}, which is the limit.`);
  }
}

/** Splits text into rows and cells, at the delimiter that its content or a `sep=` line shows. */
export function splitText(content: string, options: ReadOptions, warnings: Warning[]): Sheet {
  // Checked before splitting, since one line can hold any number of cells.
  const across = runsAcross(content);
  if (across) checkSize(0, 0, countDelimiters(content));
  else if (content.split(lineBreak, limits.rows + 2).some((line) => line.length > 50 * limits.columns))
    throw new DataError(
      `The file has a line of more than ${figure(50 * limits.columns)} characters, which is the limit.`,
    );
  const declared = /^"?sep=(\\t|[^\r\n])"?[,;\t]*(?=[\r\n])/i.exec(content);
  const text = unwrap(content.slice(declared?.[0].length ?? 0));
  const sample = sampleLines(text);
  // A spreadsheet keeps the sep= line when it saves with another delimiter, so the line only settles a tie.
  let delimiter = findDelimiter(sample, declared?.[1].replace("\\t", "\t"));
  if (!declared && delimiter === "\t" && !sample.some((line) => line.includes("\t")))
    delimiter = commasSeparate(sample, options, warnings) ? "," : "\t";

  const rows: string[][] = [];
  const lines: number[] = [];
  const quoted = text.includes('"') && delimiter !== " ";
  let [line, cells] = [1, 0];
  forEachRow(text, delimiter, (row) => {
    cells += row.length;
    if (rows.length >= limits.rows || row.length > limits.columns || cells > limits.cells)
      checkSize(Math.max(rows.length + 1, row.length), across ? rows.length : row.length, cells);
    // A copy has no spare capacity, which halves the memory of a narrow file.
    rows.push(row.slice());
    lines.push(line);
    const breaks = quoted
      ? row.reduce((sum, cell) => sum + (/[\r\n]/.test(cell) ? cell.split(lineBreak).length - 1 : 0), 0)
      : 0;
    if (breaks > 10) throw new DataError("A quotation mark opens here and is not closed.", line);
    line += 1 + breaks;
  });
  return { rows, lines, delimiter };
}

function countDelimiters(text: string): number {
  let found = 0;
  for (let at = 0; at < text.length; at++) if (",;\t|".includes(text[at])) found++;
  return found;
}

/** A spreadsheet that did not know the delimiter holds each line in one cell, and saves it in quotation marks. */
function unwrap(text: string): string {
  const wrapped = /^"((?:[^"\r\n]|"")*)"[;\t]*$/gm;
  const sample = sampleLines(text);
  const whole = sample.filter(
    (line) => line.length < 5000 && line.search(wrapped) === 0 && /[,;\t]/.test(line) && kindOf(line) !== "number",
  );
  return whole.length > 0.8 * sample.length
    ? text.replace(wrapped, (_, line: string) => line.replaceAll('""', '"'))
    : text;
}

function forEachRow(text: string, delimiter: string, visit: (row: string[]) => void): void {
  if (delimiter !== " ") dsvFormat(delimiter).parseRows(text, (row) => void visit(row));
  // A unit in brackets belongs to the name before it, and AM or PM to the time.
  else
    for (const line of text.split(lineBreak)) visit(line.match(/"[^"]*"|\S+(?: [([][^\s)\]]*[)\]]| [AP]M\b)?/g) ?? []);
}

/** Whole lines from the start, middle and end. */
function sampleLines(text: string): string[] {
  const size = 6000;
  const pieces =
    text.length < 3 * size
      ? [text.split(lineBreak)]
      : [0, text.length >> 1, text.length - size].map((at) =>
          text
            .slice(at, at + size)
            .split(lineBreak)
            .slice(at ? 1 : 0, -1),
        );
  const lines = pieces.flatMap((piece) => piece.filter((line) => line.trim() !== "").slice(0, 120));
  return lines.length > 0 ? lines : text.split(lineBreak, 5).map((line) => line.slice(0, size));
}

/** The delimiter under which most of the text reads as numbers and dates. */
function findDelimiter(sample: readonly string[], declared: string | undefined): string {
  let best = { delimiter: declared ?? "\t", score: 0 };
  for (const delimiter of [best.delimiter, "\t", ";", "|", ",", " "]) {
    let score = 0;
    for (const line of sample) {
      let covered = 0;
      const cover = (row: readonly string[]): void => {
        for (const cell of row)
          if (["number", "stamp"].includes(kindOf(cell)) || monthLabel.test(cell)) covered += cell.trim().length + 1;
      };
      // The parser takes whatever follows a closing quotation mark for the delimiter.
      if (line.replace(/"[^"]*"/g, "").includes(delimiter)) forEachRow(line, delimiter, cover);
      else if (kindOf(line) === "number") cover([line]);
      // Spaces also split the numbers out of prose.
      if (delimiter !== " " || covered > 0.7 * line.replace(/\s+/g, " ").length) score += covered;
    }
    if (score > 1.1 * best.score) best = { delimiter, score };
  }
  return best.delimiter;
}

/** Whether lines such as "12,5" are two whole numbers, or one with a decimal comma. */
function commasSeparate(sample: readonly string[], options: ReadOptions, warnings: Warning[]): boolean {
  const first = sample.findIndex((line) => kindOf(line) === "number");
  const numbers = sample.filter((line) => kindOf(line) === "number");
  if (options.decimal === "," || first < 0) return false;
  if (!numbers.every((line) => /^\s*-?\d+,(0|[1-9]\d*)(\.\d+)?\s*$/.test(line))) return false;
  const counts =
    numbers.length > 2 && numbers.slice(0, 20).every((line, row) => parseInt(line) === parseInt(numbers[0]) + row);
  const header = sample[first - 1]?.split(",") ?? [];
  // "Load, kW" is one name; "time,kW" is two.
  const twoNames = header.length === 2 && !/^ \(?[kM]?Wh?\)?$/.test(header[1]);
  if (counts || twoNames || options.decimal === "." || /^\d{8}/.test(numbers[0])) return true;
  warnings.push({
    code: "assumed-decimal",
    message: `Lines such as ${numbers[0].trim()} were read as one number. If they are two columns, set \`decimal\` to ".".`,
  });
  return false;
}
