// Loads that a file gives in parts: by phase, by tariff or by source.
import { quote } from "../../text.js";
import type { Column } from "../table/columns.js";
import type { Warning } from "../types.js";
import { wordsOf } from "./roles.js";
import { parseUnit } from "./units.js";

const partWord =
  /\b([pt]?l ?[123]|p[123]|t[1-4]|(ph|phase|fase) ?[123abcrst]|tariff? ?\d?|rate|(off|on) ?peak|peak|shoulder|day|night|ht|nt|h[pc]|controlled|feeder ?\d*|circuit ?\d*)\b/;
const sourceWord = /\b(grid|import|bezug|netzbezug|gen|genset|generator|diesel|battery|discharge|pv|solar)\b/;

const isPart = ({ name }: Column): boolean => partWord.test(wordsOf(name));
const isElectric = ({ name }: Column): boolean => /\b(electric\w*|électricité|elec|strom\w*)\b/.test(wordsOf(name));
const isSource = ({ name }: Column): boolean => sourceWord.test(wordsOf(name));

/** Whether one column is the sum of some others, within 2% over the file. */
function addsUp(total: Column, parts: readonly Column[]): boolean {
  const inKilowatts = ({ unit, read }: Column): Float64Array => {
    const factor = parseUnit(unit ?? "")?.factor ?? 1;
    return read().values.map((value) => (value || 0) * factor);
  };
  const rest = inKilowatts(total);
  const size = (): number => rest.reduce((sum, value) => sum + Math.abs(value), 0);
  const whole = size();
  for (const part of parts) inKilowatts(part).forEach((value, row) => (rest[row] -= value));
  return parts.length > 1 && size() < 0.02 * whole;
}

const namesTotal = ({ name }: Column): boolean => /\b(total|sum|summe|gesamt\w*|totale)\b/.test(wordsOf(name));

/** Of several candidates, the one that is named as their total and whose values are their sum. */
export function totalAmong(found: readonly Column[]): Column | undefined {
  const totals = found.filter(namesTotal);
  const parts = found.filter((column) => column !== totals[0]);
  return totals.length === 1 && addsUp(totals[0], parts) ? totals[0] : undefined;
}

const listOf = (parts: readonly Column[]): string =>
  `\`column: [${parts.map(({ name }) => JSON.stringify(name.slice(0, 200))).join(", ")}]\``;

/** The sentence that shows how to add up those of several candidates that look like parts of one whole. */
export function howToAdd(found: readonly Column[]): string {
  const others = found.filter((column) => !namesTotal(column));
  const parts =
    others.filter(isPart).length > 1 && others.some((column) => column.role !== "load")
      ? others.filter(isPart)
      : others;
  return parts.length < 2 || parts.length > 20 ? "" : ` To add them up, write ${listOf(parts)}.`;
}

/** A warning where the column that was taken for the load has the look of one part among others. */
export function partDoubts(load: Column, columns: readonly Column[]): Warning[] {
  const others = columns.filter(
    (column) =>
      column !== load &&
      (column.role === undefined || column.role === "output") &&
      (column.unit === load.unit || parseUnit(column.unit ?? "")?.quantity === "kW"),
  );
  const electric = isElectric(load) ? undefined : others.find((column) => !column.role && isElectric(column));
  if (electric)
    return [
      {
        code: "assumed-column",
        message: `${quote(load.name)} was taken for the load, and not ${quote(electric.name)}. If that is wrong, set \`column\`.`,
      },
    ];
  const parts = others.filter((column) => (isPart(column) && !column.role) || (isSource(load) && isSource(column)));
  if (parts.length === 0 || namesTotal(load) || addsUp(load, parts)) return [];
  const message = `${quote(load.name)} was taken for the whole load. If it is only a part, write ${listOf([load, ...parts])}.`;
  return [{ code: "assumed-column", message }];
}
