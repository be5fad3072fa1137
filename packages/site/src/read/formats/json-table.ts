import { checkSize } from "../sheet/delimited.js";
import { type Cell, DataError, type Table } from "../types.js";
import { isRecord } from "./metadata.js";

function toCell(value: unknown): Cell {
  if (typeof value === "number" || typeof value === "string") return value;
  return value === null || value === undefined ? "" : typeof value;
}

/** A table from one array for each column. JSON has no useful lines, so rows are numbered from 1. */
export function fromColumns(columns: Record<string, unknown>, units: (name: string) => unknown = () => ""): Table {
  const entries = Object.entries(columns).filter((entry): entry is [string, unknown[]] => Array.isArray(entry[1]));
  const length = entries[0]?.[1].length ?? 0;
  if (length === 0) throw new DataError("The file has no rows of numbers.");
  const short = entries.find(([, values]) => values.length !== length);
  if (short) throw new DataError(`"${short[0]}" has ${short[1].length} values, but "${entries[0][0]}" has ${length}.`);
  checkSize(length, entries.length, length * entries.length);
  const rows = Array.from({ length }, (_, row) => entries.map(([, values]) => toCell(values[row])));
  const names = entries.map(([name]) => name);
  const labels = names.map(units).map((unit) => (typeof unit === "string" ? unit.trim() : ""));
  return { rows, lines: rows.map((_, row) => row + 1), names, labels, preamble: [], delimiter: "," };
}

/** A table from one object for each row. */
export function fromRecords(records: readonly unknown[]): Table {
  const names = [...new Set(records.slice(0, 100).flatMap((record) => (isRecord(record) ? Object.keys(record) : [])))];
  checkSize(records.length, names.length, records.length * names.length);
  return fromColumns(
    Object.fromEntries(names.map((name) => [name, records.map((record) => (isRecord(record) ? record[name] : null))])),
  );
}
