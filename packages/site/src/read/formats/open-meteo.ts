import { parseZone, standardOffset } from "../../align/zones.js";
import { type ColumnFacts, DataError, type Facts, type Recognised, type Table } from "../types.js";
import { fromColumns } from "./json-table.js";
import { dig, isRecord, labelled, placeOf, textOf, toNumber } from "./metadata.js";

/** Radiation is the mean of the step before its stamp, unless it is an instant or a day's sum. */
function describe(name: string): ColumnFacts | undefined {
  if (/^(wind_?speed|temperature)_\d+m_(max|min)/.test(name)) return { role: "other" };
  return /radiation|irradiance/.test(name) && !/_instant|_sum/.test(name) ? { stamp: "end" } : undefined;
}

/** Stamps keep one offset all year, that of the day of the download, so it need not be the site's standard time. */
function facts(seconds: number, zoneName: unknown, place: Pick<Facts, "latitude" | "longitude">): Facts {
  const zone = typeof zoneName === "string" ? parseZone(zoneName) : undefined;
  const localOffset = zone?.name === undefined ? undefined : standardOffset(zone);
  return { format: "open-meteo", ...place, offset: seconds / 3600, localOffset, stamp: "start", describe };
}

const severalPlaces = "This Open-Meteo file holds several places. Download the site alone.";

export function openMeteoText(table: Table): Recognised | undefined {
  const seconds = labelled(table.preamble, /^utc[ _]offset[ _]seconds$/i);
  if (seconds === undefined) return undefined;
  if (table.names[0] === "location_id" && table.rows.some((row) => row[0] !== table.rows[0][0]))
    throw new DataError(severalPlaces);
  return {
    table,
    facts: facts(seconds, /\b[A-Z]\w+\/[A-Z][\w/-]+/.exec(textOf(table.preamble))?.[0], placeOf(table.preamble)),
  };
}

export function openMeteoJson(json: unknown): Recognised | undefined {
  const place: unknown = Array.isArray(json) ? json[0] : json;
  const seconds = toNumber(dig(place, "utc_offset_seconds"));
  const key = ["hourly", "minutely_15", "daily"].find((name) => isRecord(dig(place, name)));
  if (seconds === undefined || key === undefined) return undefined;
  if (Array.isArray(json) && json.length > 1) throw new DataError(severalPlaces);
  return {
    table: fromColumns(dig(place, key) as Record<string, unknown>, (name) => dig(place, `${key}_units`, name)),
    facts: facts(seconds, dig(place, "timezone"), {
      latitude: toNumber(dig(place, "latitude")),
      longitude: toNumber(dig(place, "longitude")),
    }),
  };
}
