// What a project says of each series and power curve that it has read.
import type { Warning } from "@mg/simulator";
import type { Steps } from "../align/align.js";
import { fieldName } from "../issues.js";
import { readCurve } from "../read/meaning/curve.js";
import type { DataFile } from "../read/data-file.js";
import { DataError } from "../read/types.js";
import { summarize } from "../statistics.js";
import { figure } from "../text.js";
import { doubts } from "./doubts/plausibility.js";
import type { Input } from "./inputs.js";
import type { Reading } from "./series/column-series.js";
import { areCustomers, typicalDay } from "./series/customers.js";
import type { Resolved } from "./series/resolve-series.js";
import type { DataSource } from "./types.js";

const units = {
  load: "kW",
  "solar-output": "kW/kW",
  output: "kW/kW",
  irradiance: "kW/m²",
  "wind-speed": "m/s",
  "power-curve": "kW",
};

function identify({ path, component, kind }: Input): Pick<DataSource, "field" | "component" | "kind" | "unit"> {
  return { field: fieldName(path), ...(component !== undefined && { component }), kind, unit: units[kind] };
}

export function resolveCurve(input: Input, file: DataFile, component: Record<string, unknown>): DataSource {
  const reference = input.reference!;
  const { speeds, powers, column, unit } = readCurve(file, { ...reference, year: undefined }, input.warnings);
  const peak = powers.reduce((a, b) => Math.max(a, b));
  const { ratedPower = peak } = reference;
  if (reference.ratedPower === undefined)
    input.warnings.push({
      code: "assumed-size",
      message: `The turbine's rating was taken to be its highest power, ${figure(peak)} kW. If not, set \`ratedPower\`.`,
    });
  if (peak > 2 * ratedPower || peak < ratedPower / 2)
    input.warnings.push({
      code: "implausible",
      message: `The curve peaks at ${figure(peak)} kW, but \`ratedPower\` is ${figure(ratedPower)}. Check the unit.`,
    });
  component.curve = { speeds, powers, ratedPower };
  const notes = [
    `Rated at ${figure(ratedPower)} kW; no output below ${figure(speeds[0])} or above ${figure(speeds[speeds.length - 1])} m/s.`,
  ];
  return {
    ...identify(input),
    origin: reference.file,
    format: "power-curve",
    ...(file.sheet !== undefined && { sheet: file.sheet }),
    column,
    fileUnit: unit,
    synthetic: false,
    peak,
    notes,
  };
}

export function describe(
  input: Input,
  { values, origin, column, fileUnit, time }: Resolved,
  steps: Steps,
  reading: Reading | undefined,
  hasOtherDemand = false,
): DataSource {
  const { mean, max } = summarize(values);
  if (fieldName(input.path) === "load" && max === 0 && !hasOtherDemand)
    throw new DataError("The load sums to 0, but must hold some demand.");
  if (!Number.isFinite(8760 * mean)) throw new DataError("The values are too large to add up.");
  if (input.kind === "irradiance" && max > 2)
    throw new DataError(`The irradiance reaches ${figure(max)} kW/m², more than sunlight can.`);
  const source = {
    ...identify(input),
    origin,
    ...(reading && { format: reading.file.facts.format, column, fileUnit, time }),
    ...(reading?.file.sheet !== undefined && { sheet: reading.file.sheet }),
    synthetic: !reading && (origin === "monthly averages" || origin === "customers"),
    ...(input.kind !== "wind-speed" && { yearly: 8760 * mean }),
    mean,
    peak: max,
    ...(input.name !== undefined && {
      part: {
        name: input.name,
        typicalDay: typicalDay(values, steps),
        ...(areCustomers(input.value) && { count: input.value.count }),
      },
    }),
    notes: [...new Set(input.notes)],
  };
  input.warnings.push(...doubts(source, values, steps));
  return source;
}

export function labelledWarnings({ path, reference, warnings }: Input): Warning[] {
  const label = `${fieldName(path)}${reference ? ` (${reference.file})` : ""}`;
  return [
    ...new Map(warnings.map(({ code, message }) => [message, { code, message: `${label}: ${message}` }])).values(),
  ];
}
