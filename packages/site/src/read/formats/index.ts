import { splitChannels } from "../table/channels.js";
import { findTable } from "../table/table.js";
import { DataError, type Recognised, type Sheet, type Table, type Warning } from "../types.js";
import { unpivot, upright } from "../table/wide.js";
import { epw } from "./epw.js";
import { fromColumns, fromRecords } from "./json-table.js";
import { isRecord, labelled, placeOf } from "./metadata.js";
import { nasaPowerJson, nasaPowerText } from "./nasa-power.js";
import { nem12 } from "./nem12.js";
import { ninja } from "./ninja.js";
import { pvwattsJson, pvwattsText, samCsv, srw, tmy3 } from "./nrel.js";
import { openMeteoJson, openMeteoText } from "./open-meteo.js";
import { pvgisJson, pvgisText } from "./pvgis.js";

const tableFormats = [pvgisText, tmy3, nasaPowerText, openMeteoText, pvwattsText, ninja, srw, samCsv, homer];
const jsonFormats = [pvgisJson, nasaPowerJson, openMeteoJson, pvwattsJson];

/** HOMER's time series export. The demand is the primary load; what was served of it is a result. */
function homer(table: Table): Recognised | undefined {
  if (!table.names.some((name) => /^([AD]C Prim(ary|\.) Load|Total Electrical Load Served)\b/i.test(name)))
    return undefined;
  const hasPrimary = table.names.some((name) => /Prim(ary|\.) Load(?! Served)/i.test(name));
  const isResult = (name: string): boolean =>
    /renewable|operating|capacity/i.test(name) || (hasPrimary && /served/i.test(name));
  return { table, facts: { format: "homer", describe: (name) => (isResult(name) ? { role: "other" } : undefined) } };
}

/** Finds the table in a sheet, and its format from the content. */
export function recogniseSheet(sheet: Sheet, warnings: Warning[]): Recognised {
  const positional = epw(sheet);
  if (positional) return positional;
  const meter = nem12(sheet);
  if (meter) return { table: splitChannels(unpivot(meter)), facts: { format: "nem12" } };
  const table = findTable(upright(sheet), warnings);
  for (const format of tableFormats) {
    const recognised = format(table);
    if (recognised) return recognised;
  }
  return {
    table: splitChannels(unpivot(table)),
    facts: {
      format: sheet.delimiter ? "delimited" : "xlsx",
      ...placeOf(table.preamble),
      missing: labelled(table.preamble, /\b(no ?data|missing|fill)[ _]value\b/i),
    },
  };
}

/** Reads the JSON of a known service, or else a list of numbers, a list of records, or lists by name. */
export function recogniseJson(json: unknown): Recognised {
  for (const format of jsonFormats) {
    const recognised = format(json);
    if (recognised) return recognised;
  }
  const facts = { format: "json" } as const;
  const lists = Array.isArray(json) ? [json] : isRecord(json) ? Object.values(json).filter(Array.isArray) : [];
  const records = lists.filter((list) => isRecord(list[0]));
  if (records.length === 1) return { table: fromRecords(records[0]), facts };
  if (lists.length > 0 && records.length === 0)
    return { table: fromColumns(Array.isArray(json) ? { "": json } : (json as Record<string, unknown>)), facts };
  throw new DataError(
    "This JSON holds no hourly or daily series of PVGIS, NASA POWER, Open-Meteo or PVWatts, and no plain list.",
  );
}
