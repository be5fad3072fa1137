import { clean } from "../table/cells.js";
import type { ColumnFacts, Facts, Recognised, Table } from "../types.js";
import { fromRecords } from "./json-table.js";
import { dig, isRecord, labelled, placeOf, textOf, toNumber } from "./metadata.js";

function describe(name: string): ColumnFacts | undefined {
  if (/^(P|EPV)$/i.test(name)) return { unit: "W", role: "output" };
  if (/^(G[bdr]?|IR)\([ihn]\)$/i.test(name)) return { unit: "W/m2", role: /^IR/i.test(name) ? "other" : undefined };
  const units: Record<string, string> = { t2m: "°C", ws10m: "m/s", rh: "%", sp: "Pa", wd10m: "°", h_sun: "°" };
  const key = name.toLowerCase();
  return Object.hasOwn(units, key) ? { unit: units[key] } : undefined;
}

/** PVGIS stamps are in UTC, and its azimuth is measured from south. */
function facts(typical: boolean, header: Omit<Facts, "format">): Facts {
  const azimuth = header.azimuth === undefined ? undefined : (header.azimuth + 540) % 360;
  return { ...header, format: typical ? "pvgis-tmy" : "pvgis-hourly", offset: 0, stamp: "instant", azimuth, describe };
}

export function pvgisText(table: Table): Recognised | undefined {
  const { names, preamble, rows } = table;
  const ownColumns = names.some((name) => /^(G[bd]?\([ih]\)|H_sun|G_i|EPV)$/i.test(name));
  const ownHeader = /decimal degrees|PVGIS/.test(textOf(preamble)) || /^\d{8}:\d{4}$/.test(clean(rows[0][0]));
  if (!ownColumns || !ownHeader) return undefined;
  return {
    table,
    facts: facts(
      names.some((name) => name.toLowerCase() === "g(h)"),
      {
        ...placeOf(preamble),
        sampledAfter: labelled(preamble, /^Irradiance Time Offset/i),
        ratedPower: labelled(preamble, /^Nominal power[^:]*/i),
        tilt: labelled(preamble, /^Slope/i),
        azimuth: labelled(preamble, /^Azimuth/i),
      },
    ),
  };
}

export function pvgisJson(json: unknown): Recognised | undefined {
  const typical = dig(json, "outputs", "tmy_hourly");
  const records = typical ?? dig(json, "outputs", "hourly");
  if (!Array.isArray(records)) return undefined;
  const input = (...path: string[]): number | undefined => toNumber(dig(json, "inputs", ...path));
  const mounting = dig(json, "inputs", "mounting_system", "fixed");
  return {
    table: fromRecords(records),
    facts: facts(typical !== undefined, {
      latitude: input("location", "latitude"),
      longitude: input("location", "longitude"),
      sampledAfter: input("location", "irradiance_time_offset"),
      ratedPower: input("pv_module", "peak_power"),
      ...(isRecord(mounting) && {
        tilt: toNumber(dig(mounting, "slope", "value")),
        azimuth: toNumber(dig(mounting, "azimuth", "value")),
      }),
    }),
  };
}
