import type { ColumnFacts, Recognised, Table } from "../types.js";
import { textOf, toNumber } from "./metadata.js";

/** Renewables.ninja's CSV, in UTC, whose comments repeat the request: the place, the plant's size and its hub height. */
export function ninja(table: Table): Recognised | undefined {
  const text = textOf(table.preamble);
  if (!/Renewables\.ninja/i.test(text) || !table.names.includes("electricity")) return undefined;
  const parameter = (name: string): number | undefined =>
    toNumber(new RegExp(`\\b${name}[": ]+(-?[\\d.]+)`).exec(text)?.[1]);
  const columns = new Map<string, ColumnFacts>([
    ["electricity", { unit: "kW", role: "output" }],
    ["irradiance_direct", { unit: "kW/m2", role: "inPlanePart" }],
    ["irradiance_diffuse", { unit: "kW/m2", role: "inPlanePart" }],
    ["temperature", { unit: "°C" }],
    ["wind_speed", { unit: "m/s", height: parameter("height") }],
  ]);
  return {
    table,
    facts: {
      format: "renewables-ninja",
      latitude: parameter("lat"),
      longitude: parameter("lon"),
      offset: table.names[0] === "time" ? 0 : undefined,
      ratedPower: parameter("capacity"),
      describe: (name) => columns.get(name),
    },
  };
}
