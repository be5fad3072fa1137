import { type Cell, formatNumber, type Table } from "@mg/report";
import type { ComponentChildren, JSX } from "preact";

interface DataTableProps extends Table {
  readonly label: string;
  /** Stresses the last row. */
  readonly total?: boolean;
  /** A heading for one more column, and each row's control in it. */
  readonly actions?: readonly [heading: string, control: (row: number) => ComponentChildren];
}

const textOf = (cell: Cell): string => (typeof cell === "number" ? formatNumber(cell) : (cell ?? ""));

/** One of the report's tables. Where it is too wide it scrolls under its first column, or on a phone is stacked. */
export function DataTable({ label, columns, rows, total, actions }: DataTableProps): JSX.Element {
  // Headings may wrap, and so need not squeeze the rows' names.
  const longest = Math.max(0, ...rows.map(([first]) => textOf(first).length));
  return (
    <div class="scroll" tabindex={0} role="region" aria-label={label}>
      <table
        class={`data ${total ? "totalled" : ""} ${columns.length > 4 ? "wide" : ""}`}
        style={{ "--first": `${Math.min(24, longest)}ch` }}
      >
        <thead>
          <tr>
            {[...columns, ...(actions ? [actions[0]] : [])].map((heading, index) => (
              <th key={index}>{heading}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(([first, ...cells], row) => (
            <tr key={row}>
              <th scope="row" data-label={/^[\d.]/.test(textOf(first)) ? columns[0] : undefined}>
                {textOf(first)}
              </th>
              {cells.map((cell, index) => (
                <td key={index} class={textOf(cell) === "–" ? "none" : undefined} data-label={columns[index + 1]}>
                  {textOf(cell)}
                </td>
              ))}
              {actions && <td>{actions[1](row)}</td>}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
