import { clean, widthOf } from "../table/cells.js";
import { type ColumnFacts, DataError, type Recognised, type Role, type Sheet } from "../types.js";
import { labelled, toNumber } from "./metadata.js";

/** The fields after the date and the flags: name, unit, the code for a missing value, and role. */
const fields: [string, string, number, Role?][] = [
  ["Dry Bulb Temperature", "°C", 99.9, "temperature"],
  ["Dew Point Temperature", "°C", 99.9],
  ["Relative Humidity", "%", 999],
  ["Atmospheric Station Pressure", "Pa", 999_999],
  ["Extraterrestrial Horizontal Radiation", "W/m2", 9999],
  ["Extraterrestrial Direct Normal Radiation", "W/m2", 9999],
  ["Horizontal Infrared Radiation Intensity", "W/m2", 9999],
  ["Global Horizontal Radiation", "W/m2", 9999, "globalHorizontal"],
  ["Direct Normal Radiation", "W/m2", 9999, "directNormal"],
  ["Diffuse Horizontal Radiation", "W/m2", 9999, "diffuseHorizontal"],
  ["Global Horizontal Illuminance", "lx", 999_900],
  ["Direct Normal Illuminance", "lx", 999_900],
  ["Diffuse Horizontal Illuminance", "lx", 999_900],
  ["Zenith Luminance", "cd/m2", 9999],
  ["Wind Direction", "°", 999],
  ["Wind Speed", "m/s", 999, "windSpeed"],
  ["Total Sky Cover", "tenths", 99],
  ["Opaque Sky Cover", "tenths", 99],
];
const leading = ["Year", "Month", "Day", "Hour", "Minute", "Flags"];

function describe(_: string, index: number): ColumnFacts | undefined {
  const field = fields[index - leading.length];
  return field && { unit: field[1], missingFrom: field[2], role: field[3] ?? "other" };
}

/** EnergyPlus weather: eight header lines, then fields known by position. Hour 1 ends at 01:00. */
export function epw({ rows, lines, delimiter }: Sheet): Recognised | undefined {
  const head = rows.slice(0, 60);
  const find = (keyword: string): number => head.findIndex((row) => clean(row[0]).toUpperCase() === keyword);
  const [location, periods] = [head[find("LOCATION")], find("DATA PERIODS")];
  if (!location || periods < 0) return undefined;
  const data = rows.flatMap((row, index) =>
    index > periods && widthOf(row) > 6 && /^\d+$/.test(clean(row[0])) ? [index] : [],
  );
  if (data.length === 0) throw new DataError("The file has no rows of numbers.");
  const names = [...leading, ...fields.map(([name]) => name)];
  const perHour = toNumber(head[periods][2]) ?? 1;
  const body = data.map((index) => {
    const row = rows[index].slice(0, names.length);
    // The minute at which the step ends; hourly files put either 0 or 60.
    const end = perHour > 1 ? Number(row[4]) || 60 : 60;
    row.splice(3, 2, Number(row[3]) - 1, end - 60 / Math.max(1, perHour));
    return row;
  });
  const [latitude, longitude, zone] = location.slice(0, widthOf(location)).slice(-4).map(toNumber);
  // PVGIS states the local zone, yet writes its rows in UTC.
  const irradianceOffset = labelled(head, /^Irradiance Time Offset/i);
  const fromPvgis =
    irradianceOffset !== undefined || (clean(location[4]) === "ECMWF/ERA" && clean(location[1]) === "unknown");
  return {
    table: {
      rows: body,
      lines: data.map((index) => lines[index]),
      delimiter,
      names,
      labels: names.map(() => ""),
      preamble: [],
    },
    facts: {
      format: "epw",
      latitude,
      longitude,
      offset: fromPvgis ? 0 : zone,
      localOffset: fromPvgis ? undefined : zone,
      stamp: "start",
      sampledAfter: irradianceOffset === undefined ? undefined : 1 + irradianceOffset,
      usualWindHeight: 10,
      describe,
    },
  };
}
