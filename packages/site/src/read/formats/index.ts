import { checkSize } from "../sheet/delimited.js";
import { turnDown } from "../table/across.js";
import { splitChannels } from "../table/channels.js";
import { findTable } from "../table/table.js";
import type { Recognised, Sheet, Table, Warning } from "../types.js";
import { unpivot, upright } from "../table/wide.js";
import { anyJson } from "./any-json.js";
import { epw } from "./epw.js";
import { labelled, placeOf } from "./metadata.js";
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
  const meter = nem12(sheet, warnings);
  if (meter) return meter;
  const turned = turnDown(upright(sheet));
  checkSize(
    0,
    turned.rows.reduce((widest, row) => Math.max(widest, row.length), 0),
    0,
  );
  const table = { ...findTable(turned, warnings), ...(turned.aliases && { aliases: turned.aliases }) };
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
export function recogniseJson(json: unknown, warnings: Warning[]): Recognised {
  for (const format of jsonFormats) {
    const recognised = format(json);
    if (recognised) return recognised;
  }
  return { table: splitChannels(anyJson(json, warnings)), facts: { format: "json" } };
}
