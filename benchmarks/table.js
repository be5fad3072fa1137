/** A number to three significant digits. */
export const short = (value) => Number(value.toPrecision(3)).toLocaleString("en-US", { maximumFractionDigits: 6 });

/** Prints a titled table in Markdown, with its columns aligned. */
export function printTable(title, header, rows) {
  const cells = [header, ...rows].map((row) =>
    row.map((cell) => (typeof cell === "number" ? short(cell) : (cell ?? ""))),
  );
  const widths = header.map((_, i) => Math.max(3, ...cells.map((row) => row[i].length)));
  const line = (row) => `| ${row.map((cell, i) => cell.padEnd(widths[i])).join(" | ")} |`;
  const [head, ...body] = cells.map(line);
  console.log(["", title, "", head, line(widths.map((width) => "-".repeat(width))), ...body].join("\n"));
}
