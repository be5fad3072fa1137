// Headers of several rows, and headers that look like data.
import { stepOfYear } from "../../align/step.js";
import { roleOf } from "../meaning/roles.js";
import { isUnitLabel, unitInName } from "../meaning/units.js";
import type { Row } from "../types.js";
import { clean, type Kind, kindOf, widthOf } from "./cells.js";

const mostRows = 5;

/**
 * Names that tell the columns apart, with the help of the header's rows above them.
 * @returns The names, and for each column the other texts that it answers to.
 */
export function stackNames(
  names: readonly string[],
  above: readonly Row[],
  kinds: readonly Kind[],
): { names: string[]; aliases: string[][] } {
  const numeric = [...kinds.keys()].filter((index) => kinds[index] === "number");
  const distinct = (texts: readonly string[]): number => new Set(numeric.map((index) => texts[index] ?? "")).size;
  const tiers: string[][] = [];
  for (const row of above.slice(-mostRows).reverse()) {
    const cells = row.map(clean);
    const headsTimes = /^$|date|time|zeit|datum/i.test(cells[0] ?? "") && !/zone|creat|export/i.test(cells[0] ?? "");
    const isTier =
      widthOf(row) > 1 &&
      widthOf(row) <= Math.max(kinds.length, names.length) &&
      numeric.some((index) => cells[index]) &&
      cells.every((cell) => !cell.endsWith(":") && kindOf(cell) !== "stamp") &&
      (headsTimes || distinct(names) < numeric.length);
    if (!isTier) break;
    // A cell that is merged over several columns has its text in the first.
    for (const index of numeric) if (names[index] && numeric.includes(index - 1)) cells[index] ||= cells[index - 1];
    tiers.push(cells);
  }
  let stacked = kinds.map((_, index) => names[index] || (tiers.find((tier) => tier[index])?.[index] ?? ""));
  // A row that says the same of every column, and is no name or unit, is dropped.
  const [common] = numeric.map((index) => stacked[index]);
  const idle = distinct(stacked) === 1 && !unitInName(common) && !roleOf(common, undefined);
  for (const tier of tiers) {
    const joined = stacked.map((name, index) => {
      if (!numeric.includes(index) || !tier[index] || tier[index] === name) return name;
      return idle && name === common ? tier[index] : `${tier[index]} ${name}`;
    });
    if (distinct(joined) > distinct(stacked)) stacked = joined;
  }
  const aliases = kinds.map((_, index) => {
    const texts = [names, ...tiers].map((tier) => tier[index]).filter(Boolean);
    if (tiers.length === 0 || texts.length === 0) return [];
    const repeated = names.indexOf(names[index]) < index;
    return [...texts, texts.toReversed().join(" "), ...(repeated ? [`${names[index]} (column ${index + 1})`] : [])];
  });
  return { names: stacked, aliases };
}

/** Joins again the names that a delimiter cut in two: "Load, kW" or "Load (kW, mean)". */
export function rejoinNames(names: readonly string[], width: number, delimiter = ","): string[] {
  const joined: string[] = [];
  let spare = widthOf(names) - width;
  for (const name of names) {
    const last = joined.at(-1) ?? "";
    const isRest =
      /\([^)]*$|\[[^\]]*$/.test(last.slice(-200)) || (last !== "" && isUnitLabel(name) && !unitInName(last));
    if (isRest && spare-- > 0) joined[joined.length - 1] += `${delimiter} ${name}`;
    else joined.push(name);
  }
  return joined;
}

/**
 * Whether the first of some rows of numbers is their header: it numbers its columns or gives their years, and has no
 * entry where the others have an index or a stamp, or is the one row too many for a year.
 */
export function isNumberedHeader(first: Row, rest: readonly Row[], dated: boolean): boolean {
  const cells = first.slice(0, widthOf(first)).map(clean);
  const indexed = cells[0] === "";
  const names = cells.slice(indexed ? 1 : 0);
  if (rest.length === 0 || names.length === 0 || !names.every((name) => /^\d+$/.test(name))) return false;
  if (indexed) return rest.slice(0, 50).every((row) => clean(row[0]) !== "");
  if (dated) return false;
  const counts = names.every((name, index) => +name === +names[0] + index);
  const plain = counts && (+names[0] <= 1 || (+names[0] > 1950 && +names[0] < 2100));
  const oneTooMany = stepOfYear(rest.length) !== undefined && stepOfYear(rest.length + 1) === undefined;
  const unlikeRest = names.length > 1 && rest.slice(0, 50).every((row) => /[.,]/.test(String(row[names.length - 1])));
  return plain && (oneTooMany || (unlikeRest && (rest.length % 24 === 0 || names.length > 3)));
}
