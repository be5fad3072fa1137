import { textWidth } from "./charts/legend.js";
import { escapeText } from "./escape.js";
import { formatNumber } from "./format.js";
import { STYLE } from "./style.js";
import { type Cell, checkTable, type Table } from "./table.js";

/** A chart with its caption. */
export interface Figure {
  /** From one of this package's charts. It is the only part of a page that is not escaped. */
  readonly svg: string;
  readonly caption: string;
}

/** A figure that the reader should see first. */
export interface Highlight {
  readonly label: string;
  readonly value: string;
  readonly note?: string;
}

/**
 * A part of a section. A `"notice"` is text that stands out. A table's numbers go through `formatNumber`, and `total`
 * stresses its last row. A `"gallery"` sets figures two abreast: draw them 360 pixels wide.
 */
export type Block =
  | { readonly type: "text" | "notice" | "heading"; readonly text: string }
  | { readonly type: "list"; readonly items: readonly string[] }
  | { readonly type: "highlights"; readonly items: readonly Highlight[] }
  | ({ readonly type: "table"; readonly caption?: string; readonly total?: boolean } & Table)
  | ({ readonly type: "figure" } & Figure)
  | { readonly type: "gallery"; readonly figures: readonly Figure[] };

/** A part of a page, listed in its contents. */
export interface Section {
  readonly heading: string;
  readonly blocks: readonly Block[];
}

/** A document, as plain data. */
export interface Page {
  readonly title: string;
  readonly subtitle?: string;
  readonly sections: readonly Section[];
  readonly footer?: string;
}

const element = (name: string, text: string | undefined, attributes = ""): string =>
  text === undefined ? "" : `<${name}${attributes}>${escapeText(text)}</${name}>`;

function classes(names: Record<string, boolean | undefined>): string {
  const list = Object.keys(names).filter((name) => names[name]);
  return list.length ? ` class="${list.join(" ")}"` : "";
}

const readsAsNumber = (cell: Cell): boolean =>
  typeof cell !== "string" || cell === "" || /^[-+−<≤≥≈$€£]? ?[\d∞–][\d,.e+-]*( ?\S+)?$/.test(cell);

/** The pixels that a table has on a narrow phone, and those of padding in a cell there. */
const [PHONE_ROOM, CELL_PADDING] = [320, 8];

/** How much wider a heading's bold letters are. */
const BOLD = 1.18;

const widest = (texts: readonly string[]): number => texts.reduce((most, text) => Math.max(most, textWidth(text)), 0);

const textOf = (cell: Cell): string => (typeof cell === "number" ? formatNumber(cell) : (cell ?? ""));

/** Whether a table fits a phone with no word or number broken. */
function fitsPhone({ columns, rows }: Table, numeric: readonly boolean[]): boolean {
  const widths = columns.map((heading, column) => {
    const texts = rows.map((row) => textOf(row[column]));
    const unbroken = numeric[column] ? texts : texts.flatMap((text) => text.split(" "));
    return Math.max(BOLD * widest(heading.split(" ")), widest(unbroken));
  });
  return widths.reduce((sum, width) => sum + width + CELL_PADDING, 0) <= PHONE_ROOM;
}

function tableHtml(table: Extract<Block, { type: "table" }>): string {
  checkTable(table);
  const { columns, rows, caption, total } = table;
  const numeric = columns.map((_, column) => column > 0 && rows.every((row) => readsAsNumber(row[column])));
  // On a phone, each row of such a table becomes a block of labelled cells.
  const stacked = columns.length > 2 && !fitsPhone(table, numeric);
  const cellHtml = (cell: Cell, column: number, scope?: string): string => {
    const text = textOf(cell);
    const style = classes({ number: numeric[column], long: /\S{24}/.test(text), prose: stacked && text.length > 24 });
    const isLabelled = stacked && scope !== "col" && (column > 0 || (readsAsNumber(cell) && text !== ""));
    const label = isLabelled ? ` data-label="${escapeText(columns[column])}"` : "";
    return scope ? element("th", text, ` scope="${scope}"${style}${label}`) : element("td", text, style + label);
  };
  const head = columns.map((heading, column) => cellHtml(heading, column, "col")).join("");
  const body = rows.map((row, index) => {
    const cells = row.map((cell, column) => cellHtml(cell, column, column ? undefined : "row"));
    return `<tr${classes({ total: total && index === rows.length - 1 })}>${cells.join("")}</tr>`;
  });
  const wide = columns.length > 8;
  const shape = classes({ short: rows.length <= (wide ? 32 : 16), wide, stacked, pairs: columns.length === 2 });
  return (
    `<div class="scroll"><table${shape}>` +
    `${element("caption", caption)}<thead><tr>${head}</tr></thead><tbody>\n${body.join("\n")}\n</tbody></table></div>`
  );
}

const figureHtml = ({ svg, caption }: Figure): string => `<figure>${element("figcaption", caption)}${svg}</figure>`;

const highlightHtml = ({ label, value, note }: Highlight): string =>
  `<div>${element("dt", label)}${element("dd", value)}${element("dd", note)}</div>`;

function blockHtml(block: Block): string {
  switch (block.type) {
    case "text":
      return element("p", block.text);
    case "notice":
      return element("p", block.text, ' class="notice" role="note"');
    case "heading":
      return element("h3", block.text);
    case "list":
      return `<ul>${block.items.map((item) => element("li", item)).join("")}</ul>`;
    case "highlights":
      return `<dl>${block.items.map(highlightHtml).join("")}</dl>`;
    case "table":
      return tableHtml(block);
    case "figure":
      return figureHtml(block);
    case "gallery":
      return `<div class="gallery">${block.figures.map(figureHtml).join("\n")}</div>`;
    default:
      throw new RangeError(
        `A block's type is ${JSON.stringify((block as Block).type)}, but must be text, notice, heading, list, highlights, table, figure or gallery.`,
      );
  }
}

/** A page as one HTML file that runs no script and loads nothing. All text is escaped. */
export function htmlPage({ title, subtitle, sections, footer }: Page): string {
  const links = sections.map(({ heading }, i) => element("a", heading, ` href="#section-${i + 1}"`));
  const parts = sections.map(
    ({ heading, blocks }, i) =>
      `<section id="section-${i + 1}">${element("h2", heading)}\n${blocks.map(blockHtml).join("\n")}\n</section>`,
  );
  return `<!doctype html>
<html lang="en-GB">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
${element("title", title)}
<style>${STYLE}
</style>
</head>
<body>
<header>${element("h1", title)}${element("p", subtitle)}</header>
${links.length > 3 ? `<nav aria-label="Contents">${links.join("")}</nav>` : ""}
<main>
${parts.join("\n")}
</main>
${element("footer", footer)}
</body>
</html>
`;
}
