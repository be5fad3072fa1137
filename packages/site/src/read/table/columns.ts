import { quote } from "../../text.js";
import { clean, splitNumber } from "./cells.js";
import { textOf } from "../formats/metadata.js";
import { lightUnitInTitle, statedUnits } from "../meaning/column-units.js";
import { type Numbers, readNumbers, removeCodes } from "./numbers.js";
import {
  exclusionOf,
  heightOf,
  isLight,
  isSample,
  roleOf,
  subjectIn,
  temperatureScale,
  wordsOf,
} from "../meaning/roles.js";
import { isDuration } from "../time/row-ends.js";
import type { TimeColumns } from "../time/time-columns.js";
import {
  type ColumnFacts,
  type ReadOptions,
  type Recognised,
  type Role,
  type Row,
  type Table,
  type Warning,
} from "../types.js";
import { isUnitLabel, parseUnit, unitInName } from "../meaning/units.js";

/** A column of measurements. */
export interface Column extends Pick<ColumnFacts, "stamp" | "aliases" | "margins"> {
  readonly name: string;
  /** Position in the file, from 0. */
  readonly index: number;
  /** The unit as the file states it. */
  readonly unit?: string;
  readonly role?: Role;
  /** Height of a wind measurement, m, where the file states it. */
  readonly height?: number;
  /** What it is, if that bars it from being taken unless it is named: "gas", say. */
  readonly excluded?: string;
  /** The values in the file's unit and order. Columns are read only when asked for. */
  readonly read: () => Numbers;
}

export function findColumns(
  { table, facts }: Recognised,
  time: TimeColumns,
  options: ReadOptions,
  warnings: Warning[],
  sheet = "",
): Column[] {
  const indices = time.kinds.flatMap((kind, index) =>
    !time.all.has(index) && (kind === "number" || kind === "missing") ? [index] : [],
  );
  const statedUnit = facts.describe ? undefined : statedUnits(table, time.kinds);
  const lightUnit = facts.describe ? undefined : lightUnitInTitle(table);
  const subject = `${subjectOf(table, time)} ${subjectIn(`${sheet}\n${textOf(table.preamble)}`)}`.trim();
  const used = new Set<string>();
  return indices.map((index) => {
    const { title, label } = headingOf(table, index, warnings);
    const known = facts.describe?.(title, index);
    const bareLabel = label.replace(/^[([](.*)[)\]]$/, "$1");
    const aliases = [...(known?.aliases ?? []), ...(table.aliases?.[index] ?? [])];
    const own =
      known?.unit ??
      (parseUnit(bareLabel) ? bareLabel : unitInName(label)) ??
      unitInName(title) ??
      aliases.map(unitInName).find(Boolean) ??
      splitNumber(clean(table.rows.find((row) => row[index] !== "")?.[index]))?.unit ??
      temperatureScale(title) ??
      (bareLabel || undefined);
    const bookkeeping =
      indices.length > 1 &&
      own === undefined &&
      ((index === indices[0] && countsRows(table, index)) || isIdentifier(table.rows, index));
    const excluded = exclusionOf([title, ...aliases, subject].join(" "));
    const quantity = parseUnit(own ?? "")?.quantity;
    const named = roleOf(title, quantity) ?? aliases.map((alias) => roleOf(alias, quantity)).find(Boolean);
    const role = known?.role ?? (bookkeeping || excluded || isDuration(title) ? "other" : named);
    const common =
      own === undefined && (role === undefined || role === "load" || role === "output" || excluded)
        ? statedUnit?.(index)
        : undefined;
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
      unit: own ?? common?.unit ?? (isLight(role) ? lightUnit : undefined),
      role,
      height: role === "windSpeed" ? (known?.height ?? heightOf(title)) : undefined,
      stamp: known?.stamp ?? (isSample(title, role) ? "centre" : undefined),
      aliases,
      margins: known?.margins,
      excluded,
      read: () => {
        if (!numbers) removeCodes((numbers = readNumbers(table, index, options.decimal)).values, isCode);
        return { ...numbers, fault: numbers.fault ?? common?.fault };
      },
    };
  });
}

/** A column's values for reading in `unit`. A cell that shows 60% holds 0.6, unless the unit is itself %. */
export function valuesIn(column: Column, unit: string | undefined): Float64Array {
  const { values, unit: typed } = column.read();
  return typed === "%" && unit?.trim() !== "%" ? values.map((value) => value / 100) : values;
}

/** What every row is said to measure, in a column such as "Type" whose text never changes. */
function subjectOf({ names, rows }: Table, { kinds }: TimeColumns): string {
  const label =
    /^(type|channel|entity id|register|(flow )?direction|flow|fuel( type)?|commodity|(reading|read|meter) type)$/;
  const isSubject = (name: string, index: number): boolean =>
    kinds[index] === "text" && label.test(wordsOf(name)) && rows.every((row) => row[index] === rows[0][index]);
  return clean(rows[0][names.findIndex(isSubject)]);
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
