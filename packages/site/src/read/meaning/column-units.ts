// Units that a table states apart from its names: in a column of units, or in a title.
import { quote } from "../../text.js";
import { labelled, textOf, toNumber } from "../formats/metadata.js";
import { clean, type Kind, kindOf } from "../table/cells.js";
import { type Cell, DataError, type Table, type Warning } from "../types.js";
import { parseUnit } from "./units.js";

/** A unit of power or energy, and the first row that contradicts it. */
export interface StatedUnit {
  readonly unit?: string;
  readonly fault?: DataError;
}

const isPower = (text: string | undefined): boolean =>
  parseUnit(text ?? "")?.quantity === "kW" && /w/i.test(text ?? "");

/** The cell is a unit, or ends in one: "Active import (kWh)". */
const unitOf = (cell: Cell): string => /\(([^()]*)\)$/.exec(clean(cell))?.[1] ?? clean(cell);
const isBlank = (cell: Cell): boolean => ["empty", "missing"].includes(kindOf(cell));

function unitInColumn({ rows, lines }: Table, column: number): StatedUnit | undefined {
  const first = rows.find((row) => !isBlank(row[column]))?.[column] ?? "";
  const unit = unitOf(first);
  if (!isPower(unit) || clean(first) === "w") return undefined;
  const other = rows.findIndex(
    (row) => row[column] !== first && !isBlank(row[column]) && unitOf(row[column]).toLowerCase() !== unit.toLowerCase(),
  );
  if (other < 0) return { unit };
  const message = `The unit changes from ${unit} to ${quote(rows[other][column])}. Keep the rows of one unit.`;
  return unit.length > 1 ? { unit, fault: new DataError(message, lines[other]) } : undefined;
}

function unitInTitle({ preamble }: Table): string | undefined {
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

/** Irradiation in each step, where a title says so and names no irradiance, as that of CAMS does. */
export function lightUnitInTitle({ preamble }: Table): string | undefined {
  const title = textOf(preamble);
  return /\bWh\/m[2²]/.test(title) && !/\bW\/m[2²]/.test(title) ? "Wh/m2" : undefined;
}

/** A warning where a name or a title gives a factor on the values, which may or may not be in them already. */
export function factorDoubts(name: string, { preamble, names, rows }: Table): Warning[] {
  const label = /\b(multiplier|multiplying factor|(ct|transformer) ratio|meter constant|wandlerfaktor)\b/i;
  const stated = labelled(preamble, label) ?? toNumber(rows[0][names.findIndex((other) => label.test(other))]);
  const inName = /(?<!\p{L})[x×*] ?(10+)(?![\d.])|[([](0[.,]0*1|10+) ?[x×]? ?[kM]?Wh?[)\]]/u.exec(name.slice(0, 200));
  const factor = inName?.[1] ?? inName?.[2] ?? stated;
  if (factor === undefined || factor === 1) return [];
  const message = `The file states a factor of ${factor}, which was not applied to ${quote(name)}. Set \`scale\` to it, or to 1 if the values already include it.`;
  return [{ code: "assumed-unit", message }];
}

/** For a column of numbers, the unit in the column of units that goes with it, or else in a title. */
export function statedUnits(table: Table, kinds: readonly Kind[]): (index: number) => StatedUnit {
  const columns = kinds.map((kind, index) => (kind === "text" ? unitInColumn(table, index) : undefined));
  const places = [...columns.keys()].filter((index) => columns[index]);
  const title = places.length > 0 ? undefined : unitInTitle(table);
  // Of several columns of units, each follows its numbers, or each leads them.
  const side = kinds[places[0] - 1] === "number" && kinds[places.at(-1)! - 1] === "number" ? 1 : -1;
  return (index) => (places.length > 1 ? columns[index + side] : columns[places[0]]) ?? { unit: title };
}
