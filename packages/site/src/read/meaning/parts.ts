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
const isShare = ({ name }: Column): boolean =>
  /\b(self ?consum\w*|consumed directly|direct consumption|(eigen|direkt)verbrauch|autoconso\w*|autoconsumo)\b/.test(
    wordsOf(name),
  );

/** Whether a column holds the highest or lowest value in each step. "15 min" is a duration. */
export const isExtreme = ({ name }: Column): boolean =>
  /\b(max|maximum|minimum)\b|(?<!\d |per )\bmin\b/.test(wordsOf(name));

const plainWord =
  /^(load|demand[ae]?|consum\w*|consommation|conso|usage|verbrauch|last|lastgang|carga|total|site|house|home|village|electric\w*|strom|active|real|power|energy|avg|average|mean|in|[km]?wh?)$/;

/** Whether a name says "the load", with no word that narrows it. */
const namesWhole = ({ name }: Column): boolean =>
  wordsOf(name.replace(/[kM]Wh?/g, " "))
    .split(" ")
    .every((word) => plainWord.test(word));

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

/** What the site's own panels cover is already in a column that is named as the whole load. */
export const withoutShares = (found: Column[]): Column[] =>
  found.some(namesWhole) ? found.filter((column) => !isShare(column)) : found;

/** A warning where the column that was taken for the load has the look of one part among others. */
export function partDoubts(load: Column, columns: readonly Column[]): Warning[] {
  const doubt = (rest: string): Warning[] => [
    { code: "assumed-column", message: `${quote(load.name)} was taken for the ${rest}` },
  ];
  const others = columns.filter(
    (column) =>
      column !== load &&
      !isExtreme(column) &&
      (column.role === undefined || column.role === "output") &&
      (column.unit === load.unit || parseUnit(column.unit ?? "")?.quantity === "kW"),
  );
  const unnamed = others.filter(({ role }) => !role);
  const isHeat = /\b(heat|heating|cooling|wärme\w*)\b(?! pump)/.test(wordsOf(load.name));
  const electric = isElectric(load) ? undefined : (unnamed.find(isElectric) ?? (isHeat ? unnamed[0] : undefined));
  if (electric) return doubt(`load, and not ${quote(electric.name)}. If that is wrong, set \`column\`.`);
  if (isExtreme(load)) return doubt("load, though its name says that it is each step's extreme and not its mean.");
  if (/\breceived\b/.test(wordsOf(load.name)))
    return doubt("load, though what a utility has received is an export. If that is wrong, set `column`.");
  const isSibling = (column: Column): boolean => {
    if (isShare(load)) return !column.role;
    if (isSource(column)) return isSource(load) || (isPart(column) && !column.role);
    return !column.role && (isPart(column) || (!namesWhole(load) && column.unit !== undefined));
  };
  const parts = others.filter(isSibling);
  if (parts.length === 0 && isShare(load)) return doubt("whole load, though it leaves out what the grid gave.");
  if (parts.length === 0 || namesTotal(load) || (!isPart(load) && addsUp(load, parts))) return [];
  return doubt(`whole load. If it is only a part, write ${listOf([load, ...parts])}.`);
}

/** What a column that was taken for a source's output or for the wind may be instead, by its name. */
const narrower: [named: RegExp, what: string][] = [
  [/\b(gusts?|max|maximum|minimum)\b|(?<!\d |per )\bmin\b/, "each step's extreme, and not its mean"],
  [/^[uv] ?\d*m?\b|\b[uv] (component|wind)\b|\b(east|north)ward\b/, "one component of the wind"],
  [/\b(expected|predicted|theoretical)\b/, "an estimate, and not a measurement"],
  [/\bto (battery|consumers|loads?|home|house)\b/, "only the part of the output that goes one way"],
];
const isString = ({ name }: Column): boolean => /\b(pv|mppt|string|inverter|inv) ?\d\b/.test(wordsOf(name));

/** A warning where the column that was taken for an output or a speed looks like less than that, or like something else. */
export function sourceDoubts(source: Column, columns: readonly Column[]): Warning[] {
  const strings = columns.filter((column) => isString(column) && column.unit === source.unit);
  const what = narrower.find(([named]) => named.test(wordsOf(source.name)))?.[1];
  const doubt =
    strings.length > 1 && strings.includes(source)
      ? `was taken for the whole output. If it is only a part, write ${listOf(strings)}.`
      : what && `was taken, though by its name it is ${what}. If that is wrong, set \`column\`.`;
  return doubt ? [{ code: "assumed-column", message: `${quote(source.name)} ${doubt}` }] : [];
}
