import { stringify } from "csv-stringify/browser/esm/sync";

/** Text, a number, or `null` for an empty cell. */
export type Cell = string | number | null;

/** A table, for a page or for CSV. */
export interface Table {
  /** The headings, with their units. */
  readonly columns: readonly string[];
  /** Each has one cell for each column. */
  readonly rows: readonly (readonly Cell[])[];
}

export function checkTable({ columns, rows }: Table): void {
  const index = rows.findIndex((row) => row.length !== columns.length);
  if (index >= 0)
    throw new RangeError(`rows[${index}] has ${rows[index].length} cells, but must have ${columns.length}.`);
}

/**
 * A table as CSV, with numbers in full. Text that a spreadsheet would run as a formula, such as `=1+1`, gets a leading
 * apostrophe, so give negative numbers as numbers.
 */
export function toCsv(table: Table): string {
  checkTable(table);
  // Spreadsheets in many languages split at semicolons, and some trim a cell before they read it.
  return stringify([table.columns, ...table.rows], { escape_formulas: true, quoted_match: [/[;\t]/, /^\s/] });
}
