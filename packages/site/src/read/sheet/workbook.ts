import { listSome, quote } from "../../text.js";
import { day } from "../../time.js";
import { subjectIn } from "../meaning/roles.js";
import { DataError, type ReadOptions, type Sheet, type Warning } from "../types.js";
import { unpack } from "./archive.js";
import { dayZero, formatsOf } from "./cell-formats.js";
import { type Book, readStrings, readWorksheet, type Worksheet } from "./worksheet.js";
import { elementsOf, isTrue } from "./xml.js";

/** A sheet of a workbook, with its name. */
export type NamedSheet = Sheet &
  Pick<Worksheet, "uncalculatedRow"> & {
    readonly name: string;
    /** Days by which its count of dates starts later than the usual one. */ readonly daysLate: number;
  };

interface Tab {
  readonly name: string;
  readonly hidden: boolean;
  /** Absent for a sheet without cells, such as a chart. */
  readonly read?: () => Worksheet;
}

/** The rows of the chosen sheet of an xlsx file; by default, of the visible sheet with most numbers. */
export async function readSheet(bytes: Uint8Array, { sheet }: ReadOptions, warnings: Warning[]): Promise<NamedSheet> {
  try {
    const tabs = tabsOf(unpack(bytes));
    const {
      name,
      rows,
      uncalculatedRow,
      dayZero: zero,
    } = sheet === undefined ? fullest(tabs, warnings) : named(tabs, sheet);
    return {
      name,
      rows,
      lines: rows.map((_, index) => index + 1),
      uncalculatedRow,
      daysLate: (zero - dayZero[1900]) / day,
    };
  } catch (error) {
    if (error instanceof DataError) throw error;
    throw new DataError("The workbook is damaged and cannot be read. Save it again as .xlsx or CSV.");
  }
}

function tabsOf(parts: Readonly<Record<string, Uint8Array>>): Tab[] {
  const elements = elementsOf(parts["xl/workbook.xml"]);
  const links = elementsOf(parts["xl/_rels/workbook.xml.rels"]);
  const partAt = (target = ""): Uint8Array | undefined => parts[`xl/${target.replace(/^(\.\.)?\/?xl\/|^\.\//, "")}`];
  const part = (type: string): Uint8Array | undefined =>
    partAt(links.find(({ Type }) => Type?.endsWith(`/${type}`))?.Target ?? `${type}.xml`);
  const book: Book = {
    strings: readStrings(part("sharedStrings")),
    formats: formatsOf(elementsOf(part("styles"))),
    dayZero: dayZero[elements.some(({ date1904 }) => isTrue(date1904)) ? 1904 : 1900],
    recalculates: elements.some(({ fullCalcOnLoad }) => isTrue(fullCalcOnLoad)),
  };
  const linkOf = new Map(links.map((link) => [link.Id, link]));
  const seen = new Set<Uint8Array>();
  return elements
    .filter(({ tag }) => tag === "sheet")
    .map(({ name = "", state = "", id }) => {
      const link = linkOf.get(id)!;
      const tab = { name, hidden: /hidden/i.test(state) };
      if (!link.Type?.endsWith("/worksheet")) return tab;
      const bytes = partAt(link.Target);
      if (!bytes || seen.has(bytes)) throw new RangeError("A sheet has no cells of its own.");
      seen.add(bytes);
      return { ...tab, read: () => readWorksheet(bytes, book) };
    });
}

function choices(tabs: readonly Tab[]): string {
  const names = tabs.filter(({ read }) => read).map(({ name, hidden }) => quote(name) + (hidden ? " (hidden)" : ""));
  return `\`sheet\` to one of: ${listSome(names)}.`;
}

function named(tabs: readonly Tab[], sheet: string | number): Worksheet & { name: string } {
  const key = (name: string | number): string => String(name).trim().toLowerCase();
  const tab = tabs.find(({ name }) => key(name) === key(sheet)) ?? (tabs[+sheet - 1] as Tab | undefined);
  if (!tab) throw new DataError(`The workbook has no sheet ${quote(sheet)}. Set ${choices(tabs)}`);
  if (!tab.read) throw new DataError(`Sheet ${quote(tab.name)} is a chart, and has no cells. Set ${choices(tabs)}`);
  return { name: tab.name, ...tab.read() };
}

function fullest(tabs: readonly Tab[], warnings: Warning[]): Worksheet & { name: string } {
  let best: (Worksheet & { name: string }) | undefined;
  const counts: number[] = [];
  const worth = ({ name, numbers }: NonNullable<typeof best>): number => (subjectIn(name) ? numbers / 100 : numbers);
  for (const { name, hidden, read } of tabs) {
    const sheet = hidden ? undefined : read?.();
    if (sheet) counts.push(sheet.numbers);
    if (sheet && (!best || worth({ name, ...sheet }) > worth(best))) best = { name, ...sheet };
  }
  const anyHidden = tabs.some(({ hidden, read }) => hidden && read);
  if (!best || (best.numbers === 0 && anyHidden))
    throw new DataError(`No visible sheet holds numbers.${anyHidden ? ` Set ${choices(tabs)}` : ""}`);
  if (anyHidden || counts.filter((numbers) => numbers > best.numbers / 10).length > 1)
    warnings.push({
      code: "assumed-sheet",
      message: `Sheet ${quote(best.name)} was read. To read another, set ${choices(tabs)}`,
    });
  return best;
}
