import { Unzip, UnzipInflate, zipSync } from "fflate";
import readWorkbook from "read-excel-file/universal";
import { limits } from "../../limits.js";
import { figure, listSome, quote } from "../../text.js";
import { day } from "../../time.js";
import { checkSize } from "./delimited.js";
import { type Cell, DataError, type ReadOptions, type Sheet, type Warning } from "../types.js";
import { type Parts, piecesOf, ROWS_IN_A_PIECE } from "./workbook-pieces.js";

/** The rows of the chosen sheet of an xlsx file; by default, of the sheet with most numbers. */
export async function readSheet(bytes: Uint8Array, { sheet }: ReadOptions, warnings: Warning[]): Promise<Sheet> {
  let sheets;
  try {
    sheets = await readSheets(unpack(bytes));
  } catch (error) {
    if (error instanceof DataError) throw error;
    throw new DataError("The workbook is damaged and cannot be read. Save it again as .xlsx or CSV.");
  }
  const sized = sheets.map(({ sheet: name, data }) => {
    const numbers = data.reduce((sum, row) => sum + row.filter((cell) => /^-?\d/.test(String(cell))).length, 0);
    return { name, data, numbers };
  });
  const names = listSome(sized.map(({ name }) => quote(name)));
  const chosen =
    sheet === undefined
      ? sized.toSorted((a, b) => b.numbers - a.numbers).at(0)
      : (sized.find(({ name }) => name.trim().toLowerCase() === String(sheet).trim().toLowerCase()) ??
        sized[+sheet - 1]);
  if (!chosen)
    throw new DataError(`The workbook has no sheet ${quote(sheet ?? 1)}. Set \`sheet\` to one of: ${names}.`);
  if (sheet === undefined && sized.filter(({ numbers }) => numbers > chosen.numbers / 10).length > 1)
    warnings.push({
      code: "assumed-sheet",
      message: `Sheet ${quote(chosen.name)} was read. To read another, set \`sheet\` to one of: ${names}.`,
    });
  return { rows: chosen.data.map((row) => row.map(toCell)), lines: chosen.data.map((_, index) => index + 1) };
}

async function readSheets(parts: Parts): Promise<{ sheet: string; data: unknown[][] }[]> {
  const sheets: { sheet: string; data: unknown[][] }[] = [];
  let rowsBefore = 0;
  for (const piece of piecesOf(parts)) {
    // Packed again without compression, so that the reader sees exactly what was measured.
    const read = await readWorkbook(zipSync(piece, { level: 0 }).buffer as ArrayBuffer);
    read.forEach(({ sheet, data }, i) => {
      const rows = (sheets[i] ??= { sheet, data: [] }).data;
      while (data.length && rows.length < rowsBefore) rows.push([]);
      for (const row of data) rows.push(row);
    });
    rowsBefore += ROWS_IN_A_PIECE;
  }
  // Each piece comes only as wide as its own cells.
  for (const { data } of sheets) {
    const width = data.reduce((widest, row) => Math.max(widest, row.length), 0);
    for (const row of data) while (row.length < width) row.push(null);
  }
  return sheets;
}

function toCell(value: unknown): Cell {
  if (!(value instanceof Date))
    return typeof value === "number" && Number.isFinite(value) ? value : String(value ?? "");
  const time = Math.round(value.getTime() / 1000) * 1000;
  if (!(Math.abs(time) < 1e14)) return "#DATE";
  const text = new Date(time).toISOString().slice(0, 19);
  // A time of day is stored as a time on the workbook's day zero, which is in 1899 or 1904.
  const sinceZero = [Date.UTC(1899, 11, 30), Date.UTC(1904, 0, 1)]
    .map((zero) => time - zero)
    .find((gap) => gap >= 0 && gap <= day);
  return sinceZero === undefined ? text : sinceZero === day ? "24:00" : text.slice(11);
}

/** Unpacks a little at a time and counts, because the sizes that an archive declares may be false. */
function unpack(bytes: Uint8Array): Record<string, Uint8Array> {
  const parts: Record<string, Uint8Array> = {};
  let [total, unfinished] = [0, 0];
  const refuseSize = (): never => {
    throw new DataError(
      `The workbook unpacks to more than ${figure(limits.unpackedBytes / 1e6)} MB, which is the limit.`,
    );
  };
  const archive = new Unzip((file) => {
    if (!/^xl\/(?!charts|drawings|theme).*\.(xml|rels)$/.test(file.name)) return;
    if (total + (file.originalSize ?? 0) > limits.unpackedBytes) refuseSize();
    const chunks: Uint8Array[] = [];
    unfinished++;
    file.ondata = (error, chunk, final) => {
      if (error) throw error;
      if ((total += chunk.length) > limits.unpackedBytes) refuseSize();
      chunks.push(chunk);
      if (!final) return;
      parts[file.name] = join(chunks);
      unfinished--;
    };
    file.start();
  });
  archive.register(UnzipInflate);
  for (let at = 0; at < bytes.length; at += 16_384)
    archive.push(bytes.subarray(at, at + 16_384), at + 16_384 >= bytes.length);
  if (unfinished > 0) throw new DataError("The workbook is cut short. Save or download it again.");
  if (!parts["xl/workbook.xml"])
    throw new DataError("This archive is not an xlsx workbook. Unpack it, or save the data as .xlsx or CSV.");
  let cells = 0;
  for (const part of Object.values(parts)) {
    const [rows, columns] = extent(new TextDecoder().decode(part));
    checkSize(rows, columns, (cells += rows * columns));
  }
  return parts;
}

function join(chunks: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(chunks.reduce((sum, chunk) => sum + chunk.length, 0));
  chunks.reduce((at, chunk) => (whole.set(chunk, at), at + chunk.length), 0);
  return whole;
}

/** The last row and column that a sheet addresses: one far cell would have the reader fill all the space before it. */
function extent(xml: string): [number, number] {
  let [rows, columns] = [0, 0];
  if (!xml.includes("sheetData")) return [0, 0];
  for (const [, letters, digits] of xml.matchAll(/\sr\s*=\s*["']([A-Za-z]*)(\d+)["']/g)) {
    rows = Math.max(rows, +digits);
    let column = 0;
    for (let at = 0; at < letters.length; at++) column = 26 * column + (letters.charCodeAt(at) & 31);
    columns = Math.max(columns, column);
  }
  return [rows, columns];
}
