import { count, quote } from "../../text.js";
import { clean, type Kind, kindOf, widthOf } from "./cells.js";
import { isNumberedHeader } from "./header-rows.js";
import { readHeader } from "./header.js";
import { DataError, type Row, type Sheet, type Table, type Warning } from "../types.js";
import { unitInName } from "../meaning/units.js";

/** The columns that hold numbers or stamps in a typical data row. */
type Pattern = readonly { readonly index: number; readonly kind: Kind }[];

/** How a row compares with the pattern. "blank" rows hold only marks for missing values. */
type Fit = "data" | "damaged" | "blank" | "summary" | "text" | "empty";

/** Data rows with no text between them, and the text above them. */
interface Run {
  readonly first: number;
  last: number;
  size: number;
  readonly header: string;
}

const summaryWord =
  /^(grand |sub-?|annual |monthly |daily )?(totals?|totale|totaal|totaux|sum|summe|somme|suma|gesamt\w*|mean|average|avg|moyenne|mittel\w*|promedio|min(imum)?|max(imum)?|peak|count)\b/i;

/** Finds the data rows of a sheet among titles, notes, repeated headers, totals and footers. */
export function findTable(sheet: Sheet, warnings: Warning[]): Table {
  const { rows, lines } = sheet;
  const pattern = findPattern(rows);
  const fits = rows.map((row) => fitOf(row, pattern));
  const [first, last] = findBody(sheet, fits, pattern, warnings);
  const headers = new Set(rows.slice(Math.max(0, first - 40), first).map(textOf));
  const dated = pattern.some(({ kind }) => kind === "stamp");
  const kept: number[] = [];
  const notes: number[] = [];
  for (let row = first; row <= last; row++) {
    const fit = fits[row];
    if (fit === "empty" || fit === "summary" || (fit === "text" && headers.has(textOf(rows[row])))) continue;
    // Among dated rows a note displaces nothing. Among undated ones it may stand for a value, so it stays as a fault.
    if (fit === "text" && (isComment(rows[row]) || (dated && !rows[row].some(isData)))) notes.push(row);
    else kept.push(row);
  }
  if (notes.length > 0)
    warnings.push({
      code: "skipped-rows",
      message: `Skipped ${count(notes.length, "row")} of text among the data, first on line ${lines[notes[0]]}: ${quote(textOf(rows[notes[0]]))}.`,
    });
  while (kept.length > 3 && isUnlabelledTotal(rows, kept, pattern)) {
    warnings.push({ code: "skipped-rows", message: `Line ${lines[kept.at(-1)!]} was taken for a total and left out.` });
    kept.pop();
  }
  const body = { rows: kept.map((row) => rows[row]), lines: kept.map((row) => lines[row]), delimiter: sheet.delimiter };
  return {
    ...body,
    ...readHeader(
      rows.slice(0, first).filter((_, row) => fits[row] !== "summary"),
      body,
    ),
  };
}

const isData = (cell: Row[number]): boolean => ["number", "stamp"].includes(kindOf(cell));
const isComment = (row: Row): boolean =>
  typeof row[0] === "string" && /^\s*(#|\/\/)/.test(row[0]) && kindOf(row[0]) === "text";
const textOf = (row: Row): string => row.map(clean).join(" ").trim();

/** Takes the commonest shape of row in a sample, weighted by how much data it holds. */
function findPattern(rows: readonly Row[]): Pattern {
  const stride = Math.ceil(rows.length / 150);
  const shapes = new Map<string, { kinds: Kind[]; weight: number }>();
  const sample = rows.filter((row) => widthOf(row) > 0).filter((_, index) => index % stride === 0 || index < 5);
  for (const row of sample) {
    const kinds = row.slice(0, widthOf(row)).map(kindOf);
    const shape = shapes.get(kinds.join()) ?? { kinds, weight: 0 };
    const data = kinds.filter((kind) => kind === "number" || kind === "stamp").length;
    if (kinds.includes("number")) shape.weight += Math.min(data, 12) * (kinds[0] === "text" ? 0.5 : 1);
    shapes.set(kinds.join(), shape);
  }
  // Of equal shapes the later wins, since metadata comes before data.
  const best = [...shapes.values()].sort((a, b) => a.weight - b.weight).at(-1);
  if (!best) throw new DataError("The file is empty.");
  if (best.weight === 0) throw new DataError("The file has no rows of numbers.");
  const columns = best.kinds.map((kind, index) => ({ index, kind }));
  return columns.filter(({ kind }) => kind === "number" || kind === "stamp").slice(0, 8);
}

function fitOf(row: Row, pattern: Pattern): Fit {
  let [matches, clashes] = [0, 0];
  for (const { index, kind } of pattern) {
    const found = kindOf(row[index]);
    if (found === kind) matches++;
    else if (found !== "empty" && found !== "missing") clashes++;
  }
  if (matches === pattern.length && pattern[0].index === 0) return "data";
  if (widthOf(row) === 0) return "empty";
  if (isComment(row)) return "text";
  const lead = row[pattern[0].index];
  const labelled = row.slice(0, pattern[0].index + 3).some((cell) => summaryWord.test(clean(cell)));
  // A dated row may well say "Peak" or "Total" in a column of its own.
  if (labelled && row.some(isData) && (kindOf(lead) !== pattern[0].kind || pattern.length === 1)) return "summary";
  if (clashes === 0) return matches > 0 ? "data" : row.some((cell) => kindOf(cell) === "text") ? "text" : "blank";
  // The stamps may follow the values.
  if (
    pattern.some(
      ({ index, kind }) => kind === "stamp" && index > 0 && kindOf(row[index]) === kind && /:/.test(String(row[index])),
    )
  )
    return "damaged";
  return kindOf(lead) === pattern[0].kind && (pattern[0].kind === "stamp" || matches > clashes) ? "damaged" : "text";
}

/** The first and last data row of the longest table. */
function findBody(
  { rows, lines }: Sheet,
  fits: readonly Fit[],
  pattern: Pattern,
  warnings: Warning[],
): [number, number] {
  const isAlone = (row: number): boolean => fits[row] === "data" && rows[row].length === 1;
  // A date alone on its line is a title or a footer. Four in a row are data whose other columns are left off.
  const isCaption = (row: number): boolean =>
    rows[row].length === 1 && ![0, 1, 2, 3].some((back) => [0, 1, 2, 3].every((on) => isAlone(row - back + on)));
  const runs: Run[] = [];
  let above = -1;
  let broken = true;
  fits.forEach((fit, row) => {
    if (fit === "text") [above, broken] = [row, true];
    if (fit !== "data" && fit !== "damaged") return;
    if (pattern.length > 1 && isCaption(row)) return;
    if (broken) runs.push({ first: row, last: row, size: 0, header: above < 0 ? "" : textOf(rows[above]) });
    const run = runs[runs.length - 1];
    [run.last, run.size, broken] = [row, run.size + 1, false];
  });
  if (runs.length === 0) throw new DataError("The file has no rows of numbers.");

  const tables: Run[] = [];
  for (const run of runs) {
    const table = tables.at(-1);
    if (!table || startsTable(run, table, run === runs.at(-1), rows, pattern)) tables.push({ ...run });
    else [table.last, table.size] = [run.last, table.size + run.size];
  }
  // Of two tables as long as each other the first is read, unless it is as short as metadata.
  const longest = tables.reduce((a, b) => (b.size > a.size || (b.size === a.size && a.size <= 2) ? b : a));
  for (const table of tables.filter((other) => other !== longest && other.size > 12).slice(0, 3))
    warnings.push({
      code: "skipped-rows",
      message: `Lines ${lines[table.first]} to ${lines[table.last]} are another table and were left out.`,
    });

  let { first, last } = longest;
  while (fits[first - 1] === "blank" && rows[first - 1].every((cell) => !/^\s*[-–—*#.]{2,}\s*$|^-$/.test(String(cell))))
    first--;
  while (fits[last + 1] === "blank" && !/^[-–—*#.]{3,}/.test(textOf(rows[last + 1]))) last++;
  const unheaded =
    fits[first - 1] !== "text" || isComment(rows[first - 1]) || widthOf(rows[first - 1]) < widthOf(rows[first]);
  const dated = pattern.some(({ kind }) => kind === "stamp");
  if (unheaded && isNumberedHeader(rows[first], rows.slice(first + 1, last + 1), dated)) {
    if (clean(rows[first][0]) !== "")
      warnings.push({ code: "skipped-rows", message: `Line ${lines[first]} was taken for the names of the columns.` });
    first++;
  }
  return [first, last];
}

/** Whether the text before a run makes it another table, rather than the rest of the one above. */
function startsTable(run: Run, above: Run, isLast: boolean, rows: readonly Row[], pattern: Pattern): boolean {
  if (above.header === run.header) return false;
  const between = rows.slice(above.last + 1, run.first);
  const names = between.filter(
    (row) => widthOf(row) > 1 && pattern.every(({ index }) => index >= widthOf(row) || kindOf(row[index]) === "text"),
  );
  const apart = between.some((row) => widthOf(row) === 0);
  const otherShape = widthOf(rows[above.last]) !== widthOf(rows[run.first]);
  const stamp = pattern.find(({ kind }) => kind === "stamp");
  if (above.size <= 2) return names.length > 0 || otherShape || (apart && !stamp);
  if (!stamp || otherShape) return (names.length > 0 && (apart || otherShape)) || (apart && run.size <= 2 && isLast);
  // Dates that go on in the same spelling belong together, unless a new header brings its own unit.
  const [earlier, later] = [above.first, run.first].map((row) => clean(rows[row][stamp.index]));
  const restarts = earlier === later || earlier.includes(":") !== later.includes(":");
  return names.length > 0 && (restarts || names.some((row) => row.some((cell) => unitInName(clean(cell)))));
}

/** Whether the last row is a total with no label: it lacks the stamp that others have, or is the sum of those above. */
function isUnlabelledTotal(rows: readonly Row[], kept: readonly number[], pattern: Pattern): boolean {
  const last = rows[kept[kept.length - 1]];
  const stamps = pattern.filter(({ kind }) => kind === "stamp");
  if (stamps.length > 0) return stamps.every(({ index }) => kindOf(last[index]) === "empty") && last.some(isData);
  const { index } = pattern[pattern.length - 1];
  const valueOf = (row: Row): number => Number(String(row[index]).replace(",", ".")) || 0;
  const [total, previous] = [valueOf(last), valueOf(rows[kept[kept.length - 2]])];
  if (kept.length < 24 || total <= 5 * previous) return false;
  const above = kept.slice(0, -1).map((row) => valueOf(rows[row]));
  const sum = above.reduce((a, b) => a + b);
  return Math.abs(sum - total) < 1e-3 * total && above.every((value) => value < total / 5);
}
