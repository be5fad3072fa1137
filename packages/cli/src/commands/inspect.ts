import { formatNumber } from "@mg/report/text";
import type { Inspection, ReadOptions } from "@mg/site";
import { inspectFile } from "@mg/site/node";
import { columns } from "../columns.js";
import { describeStep } from "../describe.js";
import { EXIT, UsageError } from "../errors.js";
import { type Paragraph, print, printJson, warn } from "../terminal.js";

function describeFile(path: string, inspection: Inspection): Paragraph[] {
  const { format, sheet, steps, timestep, site, timezone, time, first, last, ratedPower, picks, load } = inspection;
  // A typical year takes each month from another year.
  const mixed = first && last && last < first ? ", in months of different years" : "";
  const facts = [
    ["Format", format],
    ["Sheet", sheet],
    ["Rows", formatNumber(steps) + (timestep === null ? "" : `, ${describeStep(timestep)} apart`)],
    ["Stamps", first && `${first} to ${last}${mixed}`.replaceAll("T", " ")],
    ["Time zone", timezone ?? (first && "not stated; taken to be the site's")],
    ["Placed as", time],
    ["Site", site && `latitude ${site.latitude}, longitude ${site.longitude}`],
    ["Rated power", ratedPower && `${formatNumber(ratedPower, 6)} kW`],
    ...Object.entries(picks).map(([use, name]) => [`Column for ${use}`, name]),
    [
      "As a load",
      load &&
        `${formatNumber(load.yearly)} kWh a year, peak ${formatNumber(load.peak)} kW, from "${load.column}" in ${load.unit}`,
    ],
  ].filter((row): row is string[] => Boolean(row[1]));
  const rows = inspection.columns.map(({ name, unit, mean, min, max, missing }) => {
    // Only a power adds up to an energy.
    const yearly = mean !== null && timestep !== null && unit && /^kW(\/|$)/.test(unit);
    return [
      name,
      unit ?? "?",
      ...[mean, min, max, missing].map((value) => (value === null ? "-" : formatNumber(value, 4))),
      yearly ? `${formatNumber(8760 * mean)} ${unit.replace("kW", "kWh")}` : "",
    ];
  });
  return [
    [path, ...columns(facts, 2)],
    ["Columns", ...columns([["Name", "Unit", "Mean", "Min", "Max", "Missing", "In a year"], ...rows], 2)],
  ];
}

export async function runInspect(
  path: string,
  { json, ...options }: ReadOptions & { readonly json?: boolean },
): Promise<number> {
  if (/\.ya?ml$/i.test(path))
    throw new UsageError(`${path} is a project, not a data file. mg size and mg simulate show what they read from it.`);
  const inspection = await inspectFile(path, options);
  if (json) printJson(inspection);
  else print(describeFile(path, inspection));
  warn(inspection.warnings);
  return EXIT.done;
}
