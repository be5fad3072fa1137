// Solar series from the irradiance in a weather file.
import type { Column } from "../../read/table/columns.js";
import { namedColumns } from "../../read/table/named-columns.js";
import { candidates, onlyOne, windCandidates, withRole } from "../../read/meaning/pick.js";
import { DataError, type Role } from "../../read/types.js";
import { defaultAzimuth, defaultTilt } from "../../solar/panel.js";
import { solarOutput, sunPosition } from "../../solar/index.js";
import { summarize } from "../../statistics.js";
import { figure, quote } from "../../text.js";
import { hour } from "../../time.js";
import { ambient } from "./ambient.js";
import { columnSeries, type Reading, type ReadSeries } from "./column-series.js";
import { kilometresBetween, nearby } from "../distance.js";
import { daylightDoubts, facingDoubts } from "../doubts/sun-doubts.js";
import type { WeatherReference } from "../types.js";

/** The site, as far as it is known. */
export interface Place {
  readonly latitude?: number;
  readonly longitude?: number;
  /** Hours by which its standard time is ahead of UTC. */
  readonly offset?: number;
  /** What the project itself states. */
  readonly stated?: Pick<Place, "latitude" | "longitude">;
}

const lightRoles: readonly Role[] = [
  "inPlane",
  "inPlanePart",
  "globalHorizontal",
  "directNormal",
  "directHorizontal",
  "diffuseHorizontal",
];

export const hasIrradiance = (columns: readonly Column[]): boolean =>
  columns.some(({ role }) => role && lightRoles.includes(role));

/** The sum of some columns of irradiance. */
function light(columns: readonly Column[], reading: Reading): ReadSeries {
  const series = columnSeries(columns, "irradiance", reading);
  const { max } = summarize(series.values);
  if (max > 2)
    throw new DataError(
      `${quote(series.column)} reaches ${figure(max)} kW/m², more than sunlight can. Check its \`unit\`, or set \`missing\`.`,
    );
  return series;
}

/** The columns whose sum is the irradiance on the panel, and on the ground. */
function planes({ file: { columns }, options }: Reading): { inPlane?: Column[]; horizontal?: Column[] } {
  if (options.column !== undefined) {
    const named = namedColumns(columns, options.column);
    return named[0].role === "inPlane" || (named.length > 1 && named[0].role === "inPlanePart")
      ? { inPlane: named }
      : { horizontal: named };
  }
  const one = (role: Role): Column[] | undefined => {
    const found = withRole(columns, role);
    // Where a file has both, the mean over a step is better than a sample of it.
    const means = found.filter(({ stamp }) => stamp !== "centre");
    return found.length === 0 ? undefined : [onlyOne(means.length > 0 ? means : found, columns, "irradiance")];
  };
  const parts = withRole(columns, "inPlanePart");
  const [direct, diffuse] = [one("directHorizontal"), one("diffuseHorizontal")];
  if (!hasIrradiance(columns))
    return { horizontal: [onlyOne(candidates(columns, "globalHorizontal", ["kW/m²"]), columns, "irradiance")] };
  return {
    inPlane: one("inPlane") ?? (parts.length > 1 ? parts : undefined),
    horizontal: one("globalHorizontal") ?? (direct && diffuse && [...direct, ...diffuse]),
  };
}

/** Irradiance on the panel: the file's own, or else that on the ground. */
export function irradianceSeries(reading: Reading, site: Place): ReadSeries {
  const { inPlane, horizontal } = planes(reading);
  const columns = inPlane ?? horizontal ?? [onlyOne([], reading.file.columns, "irradiance")];
  if (columns[0].role === "globalHorizontal" && reading.options.column === undefined)
    reading.warnings.push({
      code: "flat-panel",
      message:
        "The irradiance is on the horizontal, so the panels lie flat. To tilt them, use `output: { weather, tilt }`.",
    });
  return followSun(light(columns, reading), reading, site);
}

/** Output per kW of panels under a file's weather. */
export function weatherSeries(reading: Reading, array: Omit<WeatherReference, "weather">, site: Place): ReadSeries {
  const { file, timeline, options, warnings, notes } = reading;
  const { latitude, longitude } = locate(reading, site);
  const { inPlane, horizontal } = planes(reading);
  // A direct or diffuse column with long gaps is left for the model to work out.
  const optional = (role: Role): ReadSeries | undefined => {
    const found = options.column === undefined ? withRole(file.columns, role) : [];
    const column = found.find(({ stamp }) => stamp !== "centre") ?? found.at(0);
    const series = column?.read().values.some(Number.isFinite) ? light([column], reading) : undefined;
    return horizontal && series?.values.some(Number.isNaN) ? undefined : series;
  };
  const [directNormal, diffuseHorizontal] = [optional("directNormal"), optional("diffuseHorizontal")];
  const ground = horizontal ?? (file.facts.tilt === 0 ? inPlane : undefined);
  const fixedPlane = !ground && !(directNormal && diffuseHorizontal);
  if (fixedPlane && !inPlane)
    throw new DataError(
      "The file has neither global irradiance, nor both direct and diffuse. Set `column` to the global horizontal irradiance.",
    );
  const sky = fixedPlane
    ? { inPlane: light(inPlane!, reading) }
    : { globalHorizontal: ground && light(ground, reading), directNormal, diffuseHorizontal };
  const base = Object.values(sky).find(Boolean)!;
  // Samples do not go with means, whose steps lie half a step away.
  const parts = Object.entries(sky).filter(
    (entry): entry is [string, ReadSeries] =>
      entry[1]?.start === base.start && entry[1].values.length === base.values.length,
  );
  if (parts.length < 2 && base === directNormal)
    throw new DataError(
      "The direct and the diffuse irradiance are not for the same steps. Use means for both, or samples.",
    );

  const tilt = (fixedPlane ? file.facts.tilt : undefined) ?? array.tilt ?? file.facts.tilt ?? defaultTilt(latitude);
  const azimuth =
    (fixedPlane ? file.facts.azimuth : undefined) ?? array.azimuth ?? file.facts.azimuth ?? defaultAzimuth(latitude);
  if (
    fixedPlane &&
    ((array.tilt ?? file.facts.tilt) !== file.facts.tilt ||
      (array.azimuth ?? file.facts.azimuth) !== file.facts.azimuth)
  )
    warnings.push({
      code: "fixed-plane",
      message: `The file gives irradiance on its own plane${file.facts.tilt === undefined ? "" : ` (tilt ${tilt}°, azimuth ${azimuth}°)`}, so \`tilt\` and \`azimuth\` cannot turn the panels. Use a file with horizontal irradiance.`,
    });
  notes.push(
    `Output worked out for a tilt of ${figure(tilt, 3)}° and an azimuth of ${figure(azimuth, 3)}°, with ${figure(100 * (array.losses ?? 0.14), 3)}% losses.`,
  );

  const toUtc = (base.offset ?? site.offset ?? Math.round(longitude / 15)) * hour;
  const times = base.values.map((_, slot) => base.start + slot * base.step + timeline.sampledAfter - toUtc);
  const computed = outOfRange(() =>
    solarOutput(
      {
        times,
        timestep: base.step / hour,
        ...Object.fromEntries(parts.map(([name, { values }]) => [name, values.map((value) => value || 0)])),
        temperature: ambient(withRole(file.columns, "temperature").at(0), "°C", [-90, 70], base, reading),
        windSpeed: ambient(
          windCandidates(file.columns, 10).find(({ role }) => role === "windSpeed"),
          "m/s",
          [0, 75],
          base,
          reading,
        ),
      },
      { latitude, longitude, tilt, azimuth, losses: array.losses },
    ),
  );
  warnings.push(...daylightDoubts(times, base.values, base.step / hour, latitude, longitude));
  if (!fixedPlane) warnings.push(...facingDoubts(latitude, tilt, azimuth));
  const values = computed.map((value, slot) =>
    parts.some(([, part]) => Number.isNaN(part.values[slot])) ? NaN : value,
  );
  return followSun({ ...base, values, column: parts.map(([, { column }]) => column).join(", ") }, reading, site);
}

/** Turns the range errors of the solar and synthesis models into faults of the input. */
export function outOfRange<Result>(run: () => Result): Result {
  try {
    return run();
  } catch (error) {
    throw error instanceof RangeError ? new DataError(error.message) : error;
  }
}

/** Where the sun is followed: where the weather was measured, unless that is far from where the project says. */
function locate({ file: { facts } }: Reading, site: Place): { latitude: number; longitude: number } {
  const own = { latitude: facts.latitude ?? site.latitude, longitude: facts.longitude ?? site.longitude };
  const stated = { ...own, ...site.stated };
  const { latitude, longitude } = kilometresBetween(own, stated) > nearby ? stated : own;
  if (latitude !== undefined && longitude !== undefined) return { latitude, longitude };
  throw new DataError("The file does not say where it was measured. Set `site.latitude` and `site.longitude`.");
}

/** Splits steps of more than three hours into hours that follow the height of the sun, keeping each step's energy. */
export function followSun(series: ReadSeries, reading: Reading, site: Place): ReadSeries {
  const hours = series.step / hour;
  if (hours <= 3 || !Number.isInteger(hours)) return series;
  const { latitude, longitude } = locate(reading, site);
  const start = series.start - (series.offset ?? site.offset ?? Math.round(longitude / 15)) * hour;
  const values = new Float64Array(series.values.length * hours).map((_, index) => {
    const { elevation } = outOfRange(() => sunPosition(start + (index + 0.5) * hour, latitude, longitude));
    return Math.max(0, Math.sin((elevation * Math.PI) / 180));
  });
  series.values.forEach((value, slot) => {
    const shape = values.subarray(slot * hours, (slot + 1) * hours);
    const { mean } = summarize(shape);
    shape.set(shape.map((weight) => (mean > 0 ? (value * weight) / mean : value)));
  });
  reading.warnings.push({
    code: "coarse-step",
    message: `The file has one value for ${hours} h, which was spread by the height of the sun. Hourly data would show passing clouds.`,
  });
  const origins = Uint8Array.from(values, (_, index) => series.origins?.[Math.floor(index / hours)] ?? 0);
  return { ...series, step: hour, values, origins };
}
