import { capitalized, formatNumber } from "../format.js";
import type { Block } from "../page.js";
import type { ReportInput, ReportSource } from "./input.js";

const SERIES: Record<string, string> = { load: "demand", speed: "wind speed", curve: "power curve" };

/** Such as "demand" or "wind speed (turbine)". */
export function sourceName({ scenario, ...source }: ReportSource): string {
  if (scenario !== undefined) return `${sourceName(source)}, in the scenario "${scenario}"`;
  const { field, component, part } = source;
  if (part) return `demand (${part.name})`;
  const key = field.split(".").at(-1)!;
  const series = Object.hasOwn(SERIES, key) ? SERIES[key] : key;
  return component === undefined ? series : `${series} (${component})`;
}

// A report goes to other people, who need not learn how the author's folders are named.
const originOf = ({ origin }: ReportSource): string => origin.replace(/^([A-Za-z]:|~|\.\.)?[\\/](.*[\\/])?/, "");

/** A warning for a reader who has not seen the project file: its series is named in words, and its file without folders. */
export function warningText(message: string, sources: readonly ReportSource[] = []): string {
  const about = sources.find(({ field, origin }) => message.startsWith(`${field} (${origin}): `));
  const text = about
    ? `${capitalized(sourceName(about))}, from ${about.origin}${message.slice(`${about.field} (${about.origin})`.length)}`
    : message;
  return sources.reduce((shown, source) => shown.replaceAll(source.origin, () => originOf(source)), text);
}

function reading({ format, sheet, column, fileUnit, time, unit, yearly, peak, notes = [] }: ReportSource): string {
  const facts = Object.entries({ Format: format, Sheet: sheet, Column: column, Unit: fileUnit, Time: time })
    .filter(([, value]) => value)
    .map(([label, value]) => `${label}: ${value}.`);
  if (format && unit && peak !== undefined) {
    const energy = yearly === undefined ? "" : `${formatNumber(yearly)} ${unit.replace("kW", "kWh")} a year, with `;
    facts.push(`It gives ${energy}a peak of ${formatNumber(peak)} ${unit}.`);
  }
  return [...facts, ...notes].join(" ") || "As given.";
}

export function sourceBlocks({ sources = [] }: ReportInput): Block[] {
  if (!sources.length) return [{ type: "text", text: "The origin of the data was not recorded." }];
  const rows = sources
    .filter(({ origin }) => origin !== "sum")
    .map((source) => [
      capitalized(sourceName(source)),
      originOf(source) + (source.synthetic ? " (synthetic)" : ""),
      reading(source),
    ]);
  return [{ type: "table", caption: "Data sources", columns: ["Data", "Origin", "How it was read"], rows }];
}
