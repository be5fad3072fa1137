import { toCsv, type Block, type Cell } from "@mg/report";
import { formatNumber } from "../output/format.js";
import type { Study } from "../study/study.js";

/** A heading, and for numbers how many decimals the page shows: by default those it has, up to three. */
export type Column = readonly [heading: string, decimals?: number];

export interface StudyTable {
  /** The name of its CSV file. */
  readonly name: string;
  readonly caption: string;
  readonly columns: readonly Column[];
  readonly rows: readonly (readonly Cell[])[];
}

export const percent = (fraction: number | null | undefined): number | null =>
  typeof fraction === "number" ? 100 * fraction : null;

export function tableBlock({ name, caption, columns, rows }: StudyTable): Block {
  const shown = (cell: Cell, column: number): Cell => {
    const decimals = columns[column][1];
    if (cell === null) return "–";
    if (typeof cell === "string") return cell;
    return decimals === undefined ? cell.toLocaleString("en-GB") : formatNumber(cell, decimals);
  };
  return {
    type: "table",
    caption: `${caption} (${name}.csv)`,
    columns: columns.map(([heading]) => heading),
    rows: rows.map((row) => row.map(shown)),
  };
}

/** Numbers are in full. A file may travel alone, so each row says which year and study it comes from. */
export function tableCsv({ columns, rows }: StudyTable, { year, quick }: Study): string {
  return toCsv({
    columns: [...columns.map(([heading]) => heading), "Our year", "Our study"],
    rows: rows.map((row) => [...row, year.kind, quick ? "quick" : "full"]),
  });
}
