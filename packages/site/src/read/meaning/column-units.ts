// Units that a table states apart from its names: in a column of units, or in a title.
import { quote } from "../../text.js";
import { textOf } from "../formats/metadata.js";
import { clean, type Kind, kindOf } from "../table/cells.js";
import { type Cell, DataError, type Table } from "../types.js";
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

/** For a column of numbers, the unit in the column of units that goes with it, or else in a title. */
export function statedUnits(table: Table, kinds: readonly Kind[]): (index: number) => StatedUnit {
  const columns = kinds.map((kind, index) => (kind === "text" ? unitInColumn(table, index) : undefined));
  const places = [...columns.keys()].filter((index) => columns[index]);
  const title = places.length > 0 ? undefined : unitInTitle(table);
  // Of several columns of units, each follows its numbers, or each leads them.
  const side = kinds[places[0] - 1] === "number" && kinds[places.at(-1)! - 1] === "number" ? 1 : -1;
  return (index) => (places.length > 1 ? columns[index + side] : columns[places[0]]) ?? { unit: title };
}
