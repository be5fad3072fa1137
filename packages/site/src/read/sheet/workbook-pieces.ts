// read-excel-file copies all the rows so far after each few that it reads, and past some 200,000 overflows the stack.
// So it is given a long workbook in pieces.
import { strFromU8, strToU8 } from "fflate";

/** The files of an unpacked workbook, by path. */
export type Parts = Readonly<Record<string, Uint8Array>>;

export const ROWS_IN_A_PIECE = 50_000;

/** The row number that a row or a cell states. */
const PLACE = /\sr\s*=\s*["'][A-Za-z]*(\d+)["']/;

/** A sheet's XML for each run of `ROWS_IN_A_PIECE` row numbers, each numbered from 1, and last that of no rows. */
function cut(xml: string): string[] {
  const tags = [...xml.matchAll(/<(?:\w+:)?row\b[^>]*>/g)];
  const end = xml.search(/<\/(?:\w+:)?sheetData>/);
  if (!tags.length || end < 0) return [xml];
  const rows: string[][] = [];
  let number = 0;
  tags.forEach(({ 0: tag, index }, i) => {
    const cells = xml.slice(index + tag.length, tags[i + 1]?.index ?? end);
    const stated = PLACE.exec(tag);
    number = Math.max(1, Number((stated ?? PLACE.exec(cells))?.[1] ?? number + 1));
    const piece = Math.floor((number - 1) / ROWS_IN_A_PIECE);
    const renumbered = tag.replace(stated?.[0] ?? "", "").replace("row", `row r="${number - piece * ROWS_IN_A_PIECE}"`);
    (rows[piece] ??= []).push(renumbered, cells);
  });
  const [head, tail] = [xml.slice(0, tags[0].index), xml.slice(end)];
  return [...rows, undefined].map((piece) => head + (piece?.join("") ?? "") + tail);
}

/** Workbooks that hold the first rows of every sheet, then the next, and so on. */
export function* piecesOf(parts: Parts): Generator<Parts> {
  const sheets = Object.entries(parts)
    .map(([path, bytes]) => ({ path, pieces: cut(strFromU8(bytes)) }))
    .filter(({ pieces }) => pieces.length > 1);
  const count = Math.max(1, ...sheets.map(({ pieces }) => pieces.length - 1));
  for (let i = 0; i < count; i++)
    yield {
      ...parts,
      ...Object.fromEntries(sheets.map(({ path, pieces }) => [path, strToU8(pieces[i] ?? pieces.at(-1))])),
    };
}
