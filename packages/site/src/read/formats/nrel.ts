// The formats of NREL: TMY3, NSRDB, the System Advisor Model (SAM) and PVWatts.
import { clean } from "../table/cells.js";
import { roleOf } from "../meaning/roles.js";
import type { ColumnFacts, Recognised, Row, Table } from "../types.js";
import { unitInName } from "../meaning/units.js";
import { fromColumns } from "./json-table.js";
import { dig, isRecord, labelled, placeOf, textOf, toNumber } from "./metadata.js";

/** The first run of `length` numbers from a position on: a delimiter in a place's name moves them along. */
function numbersFrom(row: Row, from: number, length: number): (number | undefined)[] {
  const numbers = row.slice(from, from + length + 3).map(toNumber);
  const at = numbers.findIndex(
    (_, start) => numbers.slice(start, start + length).filter(Number.isFinite).length === length,
  );
  return at < 0 ? [] : numbers.slice(at);
}

/** A station line (number, name, state, zone, latitude, longitude, elevation) above the header. */
export function tmy3(table: Table): Recognised | undefined {
  const { names, preamble } = table;
  if (!names.some((name) => /^GHI source$/i.test(name)) || !names.some((name) => /^ETR\b/i.test(name)))
    return undefined;
  const station = preamble.map((row) => numbersFrom(row, 3, 3)).findLast((numbers) => numbers.length > 0);
  const [zone, latitude, longitude] = station ?? [];
  return {
    table,
    facts: {
      format: "tmy3",
      latitude,
      longitude,
      offset: zone,
      localOffset: zone,
      stamp: "end",
      missing: -9900,
      usualWindHeight: 10,
    },
  };
}

/** The units that SAM takes for granted. */
function samUnit(name: string): ColumnFacts | undefined {
  if (unitInName(name)) return undefined;
  const role = roleOf(name.replace(/^clearsky /i, "").replace(/^(dew point|tdew|twet)$/i, "temperature"), undefined);
  if (role === "temperature") return { unit: "°C" };
  if (role === "windSpeed") return { unit: "m/s" };
  return role && /Horizontal|Normal|inPlane/.test(role) ? { unit: "W/m2" } : undefined;
}

/** SAM's CSV for solar and for wind, as NSRDB and the WIND Toolkit also write it: labelled metadata, then the table. */
export function samCsv(table: Table): Recognised | undefined {
  const { names, preamble } = table;
  const place = placeOf(preamble);
  const zone = labelled(preamble, /^(data )?(time ?zone|tz)$/i);
  if (place.latitude === undefined || zone === undefined || preamble.length > 6) return undefined;
  const solar = names.some((name) => /Horizontal|Normal|inPlane/.test(roleOf(name, undefined) ?? ""));
  const nsrdb = /NSRDB/i.test(textOf(preamble));
  const local = labelled(preamble, /^(local|site) time ?zone$/i);
  return {
    table,
    facts: {
      format: nsrdb ? "nsrdb" : solar ? "sam" : "sam-wind",
      ...place,
      offset: zone,
      localOffset: local ?? (zone === 0 ? undefined : zone),
      stamp: names.some((name) => /^min(ute)?$/i.test(name)) ? "instant" : undefined,
      usualWindHeight: nsrdb ? 2 : undefined,
      describe: samUnit,
    },
  };
}

/** SAM's older wind format: a location, a description, then rows of names, units and heights. */
export function srw(table: Table): Recognised | undefined {
  const { names, preamble, rows, lines } = table;
  const own = /^(temp(erature)?|pres(sure)?|speed|velocity|dir(ection)?)$/i;
  if (names.length < 4 || !names.every((name) => own.test(name)) || preamble.length === 0 || rows.length < 2)
    return undefined;
  const heights = rows[0].map(toNumber);
  const [year, ...place] = numbersFrom(preamble[0], 4, 3);
  const [latitude, longitude] = year! > 1900 ? place : preamble[0].slice(5).map(toNumber);
  return {
    table: {
      ...table,
      rows: rows.slice(1),
      lines: lines.slice(1),
      names: names.map((name, index) => `${name} ${heights[index]} m`),
    },
    facts: { format: "sam-wind", latitude, longitude, describe: samUnit },
  };
}

function pvwattsColumn(name: string): ColumnFacts | undefined {
  return /^AC\b/i.test(name) ? { role: "output" } : /^DC\b/i.test(name) ? { role: "other" } : undefined;
}

/** PVWatts' hourly results, in local standard time. */
export function pvwattsText(table: Table): Recognised | undefined {
  const { names, preamble } = table;
  if (!names.some((name) => /^AC System Output/i.test(name))) return undefined;
  const text = textOf(preamble);
  // The line that names the weather's source signs its coordinates; the labelled ones count west or south as positive.
  const pair = /Lat, ?L(?:on|ng): ?(-?\d+\.?\d*), ?(-?\d+\.?\d*)/i.exec(text);
  const signed = (label: RegExp, reversed: RegExp): number | undefined => {
    const value = labelled(preamble, label);
    return value !== undefined && reversed.test(text) ? -value : value;
  };
  return {
    table,
    facts: {
      format: "pvwatts",
      latitude: pair ? +pair[1] : signed(/^lat(itude)?\b/i, /^Lat\w* \(deg S\)/im),
      longitude: pair ? +pair[2] : signed(/^(lon|long|lng|longitude)\b/i, /^Long\w* \(deg W\)/im),
      stamp: "start",
      ratedPower: labelled(preamble, /^DC System Size/i),
      tilt: labelled(preamble, /^Array Tilt/i),
      azimuth: labelled(preamble, /^Array Azimuth/i),
      describe: pvwattsColumn,
    },
  };
}

/** The answer of PVWatts' web service, with `timeframe=hourly`. */
export function pvwattsJson(json: unknown): Recognised | undefined {
  const outputs = dig(json, "outputs");
  if (!isRecord(outputs) || !Array.isArray(outputs.ac)) return undefined;
  const units = {
    ac: "W",
    dc: "W",
    dn: "W/m2",
    df: "W/m2",
    gh: "W/m2",
    poa: "W/m2",
    tamb: "°C",
    tcell: "°C",
    wspd: "m/s",
  };
  const number = (...path: string[]): number | undefined => toNumber(dig(json, ...path));
  return {
    table: fromColumns(Object.fromEntries(Object.keys(units).map((name) => [name, outputs[name]])), (name) =>
      dig(units, name),
    ),
    facts: {
      format: "pvwatts",
      latitude: number("station_info", "lat"),
      longitude: number("station_info", "lon"),
      offset: number("station_info", "tz"),
      localOffset: number("station_info", "tz"),
      ratedPower: number("inputs", "system_capacity"),
      tilt: number("inputs", "tilt"),
      azimuth: number("inputs", "azimuth"),
      describe: (name) => pvwattsColumn(clean(name)),
    },
  };
}
