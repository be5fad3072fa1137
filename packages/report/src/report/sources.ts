import type { Block } from "../page.js";
import type { ReportInput, ReportSource } from "./input.js";

const SERIES: Record<string, string> = { load: "demand", speed: "wind speed", curve: "power curve" };

/** Such as "demand" or "wind speed (turbine)". */
export function sourceName({ field, component }: ReportSource): string {
  const key = field.split(".").at(-1)!;
  const series = Object.hasOwn(SERIES, key) ? SERIES[key] : key;
  return component === undefined ? series : `${series} (${component})`;
}

function reading({ format, column, fileUnit, notes = [] }: ReportSource): string {
  const facts = [format && `Format: ${format}.`, column && `Column: ${column}.`, fileUnit && `Unit: ${fileUnit}.`];
  return [...facts.filter(Boolean), ...notes].join(" ") || "As given.";
}

export function sourceBlocks({ sources = [] }: ReportInput): Block[] {
  if (!sources.length) return [{ type: "text", text: "The origin of the data was not recorded." }];
  const rows = sources.map((source) => [
    sourceName(source).replace(/^./, (first) => first.toUpperCase()),
    // A report goes to other people, who need not learn how the author's folders are named.
    source.origin.replace(/^([A-Za-z]:|~)?[\\/](.*[\\/])?/, "") + (source.synthetic ? " (synthetic)" : ""),
    reading(source),
  ]);
  return [{ type: "table", caption: "Data sources", columns: ["Data", "Origin", "How it was read"], rows }];
}
