import { listSome, quote } from "../../text.js";
import { wordsOf } from "../meaning/roles.js";
import { DataError, type ReadOptions } from "../types.js";
import { clean } from "./cells.js";
import type { Column } from "./columns.js";

/** The columns that `column` names. In a list, one that is `vacant` adds nothing. */
export function namedColumns(
  columns: readonly Column[],
  wanted: NonNullable<ReadOptions["column"]>,
  vacant: readonly string[] = [],
): Column[] {
  if (typeof wanted !== "object") return [namedColumn(columns, wanted)];
  const isVacant = (name: string | number): boolean =>
    vacant.some((own) => [wordsOf(own), withoutUnit(own)].includes(wordsOf(String(name)))) &&
    !columns.some((column) => column.name === name);
  const filled = wanted.filter((name) => !isVacant(name));
  const found = (filled.length > 0 ? filled : wanted).map((name) => namedColumn(columns, name));
  const twice = found.find((column, index) => found.indexOf(column) < index);
  if (twice) throw new DataError(`\`column\` lists ${quote(twice.name)} twice.`);
  return found;
}

const withoutUnit = (name: string): string => wordsOf(name.replace(/\s*(\([^()]*\)|\[[^[\]]*\])$/, ""));

/** The column that the user names, with or without its unit, or by its position. */
function namedColumn(columns: readonly Column[], wanted: string | number): Column {
  const text = clean(wanted);
  const tests: ((column: Column) => boolean)[] = [
    ({ name }) => typeof wanted === "string" && name === text,
    ({ name }) => typeof wanted === "string" && wordsOf(name) === wordsOf(text),
    ({ name }) => typeof wanted === "string" && withoutUnit(name) === wordsOf(text),
    ({ index }) => index + 1 === Number(wanted),
    ({ name }) => name === text,
    ({ aliases = [] }) => aliases.some((alias) => [wordsOf(alias), withoutUnit(alias)].includes(wordsOf(text))),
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
