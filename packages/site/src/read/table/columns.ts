import { listSome, quote } from "../../text.js";
import { clean, splitNumber } from "./cells.js";
import { textOf } from "../formats/metadata.js";
import { type Numbers, readNumbers, removeCodes } from "./numbers.js";
import { heightOf, roleOf, wordsOf } from "../meaning/roles.js";
import type { TimeColumns } from "../time/time-columns.js";
import {
  type Cell,
  DataError,
  type ReadOptions,
  type Recognised,
  type Role,
  type Row,
  type Table,
  type Warning,
} from "../types.js";
import { isUnitLabel, parseUnit, unitInName } from "../meaning/units.js";

/** A column of measurements. */
export interface Column {
  readonly name: string;
  /** Position in the file, from 0. */
  readonly index: number;
  /** The unit as the file states it. */
  readonly unit?: string;
  readonly role?: Role;
  /** Height of a wind measurement, m, where the file states it. */
  readonly height?: number;
  readonly stamp?: "start" | "end";
  /** The values in the file's unit and order. Columns are read only when asked for. */
  readonly read: () => Numbers;
}

export function findColumns(
  { table, facts }: Recognised,
  time: TimeColumns,
  options: ReadOptions,
  warnings: Warning[],
): Column[] {
  const indices = time.kinds.flatMap((kind, index) =>
    !time.all.has(index) && (kind === "number" || kind === "missing") ? [index] : [],
  );
  const commonUnit = facts.describe ? undefined : unitOfTable(table, time);
  const used = new Set<string>();
  return indices.map((index) => {
    const { title, label } = headingOf(table, index, warnings);
    const known = facts.describe?.(title, index);
    const bareLabel = label.replace(/^[([](.*)[)\]]$/, "$1");
    const own =
      known?.unit ??
      (parseUnit(bareLabel) ? bareLabel : unitInName(label)) ??
      unitInName(title) ??
      splitNumber(clean(table.rows[0][index]))?.unit ??
      (bareLabel || undefined);
    const bookkeeping =
      indices.length > 1 &&
      own === undefined &&
      ((index === indices[0] && countsRows(table, index)) || isIdentifier(table.rows, index));
    const role = known?.role ?? (bookkeeping ? "other" : roleOf(title, parseUnit(own ?? "")?.quantity));
    const declared = [facts.missing, options.missing];
    // No wind blows at 99 m/s, and no air is that warm.
    const isCode = (value: number): boolean =>
      declared.includes(value) ||
      value >= (known?.missingFrom ?? Infinity) ||
      ((role === "windSpeed" || role === "temperature") && value >= 99 && /^(99\.99?|999(\.9+)?)$/.test(String(value)));
    let numbers: Numbers | undefined;
    const base = title || label || `column ${index + 1}`;
    const name = used.has(base) ? `${base} (column ${index + 1})` : base;
    used.add(name);
    return {
      name,
      index,
      unit: own ?? (role === undefined || role === "load" ? commonUnit : undefined),
      role,
      height: role === "windSpeed" ? (known?.height ?? heightOf(title)) : undefined,
      stamp: known?.stamp,
      read: () => {
        if (!numbers) removeCodes((numbers = readNumbers(table, index, options.decimal)).values, isCode);
        return numbers;
      },
    };
  });
}

/** A column's name, and what the units row says of it. */
function headingOf({ names, labels }: Table, index: number, warnings: Warning[]): { title: string; label: string } {
  const [title, label] = [names[index], labels[index]];
  // A phrase in the units row is a name, and what stands above it a title.
  if (/^\p{L}{4,} \p{L}+$/u.test(label) && !isUnitLabel(label) && !unitInName(label))
    return { title: label, label: "" };
  const before = labels[index - 1];
  const runsOn = label === "" && before && before === labels[index - 2] && unitInName(before) && !unitInName(title);
  if (!runsOn || roleOf(title, undefined) !== undefined) return { title, label };
  warnings.push({
    code: "assumed-unit",
    message: `${quote(title)} has no unit, so it was given that of the columns before it, ${unitInName(before)}.`,
  });
  return { title, label: before };
}

function countsRows({ rows }: Table, index: number): boolean {
  const first = Number(rows[0][index]);
  return (
    rows.length > 2 &&
    (first === 0 || first === 1) &&
    rows.every((row, position) => Number(row[index]) === first + position)
  );
}

/** Whether a column holds a meter's or an account's number: a long one, the same in the first row and the last. */
export function isIdentifier(rows: readonly Row[], index: number): boolean {
  const [first, last] = [rows[0], rows[rows.length - 1]].map((row) => clean(row[index]));
  // Spreadsheets save a long number as 5.414E+17.
  return rows.length > 2 && first === last && /^(\d{7,}|\d([.,]\d+)?E\+[12]\d)$/i.test(first);
}

/** A unit of power or energy stated once for the table: in a column of its own, or in a title. */
function unitOfTable({ rows, lines, preamble }: Table, { kinds }: TimeColumns): string | undefined {
  const isPower = (text: string | undefined): boolean =>
    parseUnit(text ?? "")?.quantity === "kW" && /w/i.test(text ?? "");
  // The cell is a unit, or ends in one: "Active import (kWh)".
  const unitOf = (cell: Cell): string => /\(([^()]*)\)$/.exec(clean(cell))?.[1] ?? clean(cell);
  const column = kinds.findIndex(
    (kind, index) => kind === "text" && isPower(unitOf(rows[0][index])) && clean(rows[0][index]) !== "w",
  );
  if (column >= 0) {
    const unit = unitOf(rows[0][column]);
    const other = rows.findIndex(
      (row) => row[column] !== rows[0][column] && ![unit.toLowerCase(), ""].includes(unitOf(row[column]).toLowerCase()),
    );
    if (other < 0) return unit;
    if (unit.length > 1)
      throw new DataError(
        `The unit changes from ${unit} to ${quote(rows[other][column])}. Keep the rows of one unit.`,
        lines[other],
      );
  }
  const stated = [
    ...textOf(preamble).matchAll(/(?:\b(?:units?|uom|einheit|unité|unidad|in|en)\b[ :=]*|[([])([a-z]+)\b(?!\/)/gi),
  ];
  const below = preamble
    .slice(0, 200)
    .flatMap((row, line) =>
      row.map((cell, index) =>
        /^(unit[sé]?|unite|uom|einheit)$/i.test(clean(cell)) ? clean(preamble[line + 1]?.[index]) : "",
      ),
    );
  const units = new Set([...stated.map((match) => match[1]), ...below].filter(isPower));
  return units.size === 1 ? [...units][0] : undefined;
}

/** The column that the user names, with or without its unit, or by its position. */
export function namedColumn(columns: readonly Column[], wanted: string | number): Column {
  const withoutUnit = (name: string): string => wordsOf(name.replace(/\s*(\([^()]*\)|\[[^[\]]*\])$/, ""));
  const text = clean(wanted);
  const tests: ((column: Column) => boolean)[] = [
    ({ name }) => typeof wanted === "string" && name === text,
    ({ name }) => typeof wanted === "string" && wordsOf(name) === wordsOf(text),
    ({ name }) => typeof wanted === "string" && withoutUnit(name) === wordsOf(text),
    ({ index }) => index + 1 === Number(wanted),
    ({ name }) => name === text,
  ];
  const found = tests.map((test) => columns.filter(test)).find((matches) => matches.length > 0) ?? [];
  if (found.length === 1) return found[0];
  const problem = found.length === 0 ? "no column of numbers" : "several columns";
  throw new DataError(
    `The file has ${problem} called ${quote(wanted)}. ${chooseFrom(found.length > 0 ? found : columns)}`,
  );
}

export function chooseFrom(columns: readonly Column[]): string {
  return `Set \`column\` to one of: ${listSome(
    columns.map(({ name }) => quote(name)),
    20,
  )}.`;
}
