import { type ColumnFacts, DataError, type Facts, type Recognised, type Table } from "../types.js";
import { fromColumns } from "./json-table.js";
import { dig, isRecord, labelled, placeOf, textOf, toNumber } from "./metadata.js";

function describe(name: string, stated: unknown): ColumnFacts {
  // Some communities leave the square metre out of a radiation's unit: "MJ/hr".
  const unit = typeof stated === "string" ? stated.replace(/^(MJ|Wh?|kWh)\/(hr|day)$/i, "$1/m2/$2") : undefined;
  const used = /^(ALLSKY_SFC_SW_(DWN|DNI|DIFF)|T2M|WS\d+M)$/i.test(name);
  return { unit, role: used ? undefined : "other" };
}

/** Local solar time, the default, is the time of the 15-degree band in which the site lies. */
function facts(utc: boolean, header: Omit<Facts, "format">): Facts {
  const band = header.longitude === undefined ? undefined : Math.round(header.longitude / 15);
  return { ...header, format: "nasa-power", offset: utc ? 0 : band, stamp: "start" };
}

const keyOf = (name: string): string => name.toUpperCase().replaceAll(" ", "_");

function refuseMonthly(): never {
  throw new DataError(
    "This NASA POWER file holds monthly averages. Download hourly data, or give the averages as `monthly`.",
  );
}

export function nasaPowerText(table: Table): Recognised | undefined {
  const { names, preamble } = table;
  const text = textOf(preamble);
  if (!/NASA\/POWER|-BEGIN HEADER-/.test(text)) return undefined;
  if (names.includes("JAN")) refuseMonthly();
  const unitOf = (name: string): string | undefined =>
    text
      .split("\n")
      .find((line) => line.split(/\s/, 1)[0] === keyOf(name))
      ?.match(/\(([^()]*)\)$/)?.[1];
  return {
    table,
    facts: facts(/\bin UTC\b/i.test(text), {
      ...placeOf(preamble),
      missing: labelled(preamble, /availability range/i),
      describe: (name) => describe(keyOf(name), unitOf(name)),
    }),
  };
}

export function nasaPowerJson(json: unknown): Recognised | undefined {
  const parameters = dig(json, "properties", "parameter");
  const first = isRecord(parameters) ? Object.values(parameters)[0] : undefined;
  if (!isRecord(parameters) || !isRecord(first)) return undefined;
  const time = Object.keys(first);
  if (time.some((key) => !/^\d{8}(\d\d)?$/.test(key))) refuseMonthly();
  const columns = Object.entries(parameters).map(([name, values]) => [name, time.map((key) => dig(values, key))]);
  return {
    table: fromColumns({ time, ...Object.fromEntries(columns) }),
    facts: facts(/^\s*UTC/i.test(String(dig(json, "header", "time_standard")).normalize("NFKC")), {
      latitude: toNumber(dig(json, "geometry", "coordinates", 1)),
      longitude: toNumber(dig(json, "geometry", "coordinates", 0)),
      missing: toNumber(dig(json, "header", "fill_value")),
      describe: (name) => describe(name, dig(json, "parameters", name, "units")),
    }),
  };
}
