// Solar series from the irradiance in a weather file.
import { fillGaps, place, type Series } from "../../align/series.js";
import { type Column, namedColumn } from "../../read/table/columns.js";
import { candidates, onlyOne, windCandidates, withRole } from "../../read/meaning/pick.js";
import { DataError, type Role } from "../../read/types.js";
import { convert, parseUnit } from "../../read/meaning/units.js";
import { defaultAzimuth, defaultTilt } from "../../solar/panel.js";
import { solarOutput, sunPosition } from "../../solar/index.js";
import { summarize } from "../../statistics.js";
import { figure, quote } from "../../text.js";
import { hour } from "../../time.js";
import { columnSeries, type Reading } from "./column-series.js";
import { daylightDoubts, facingDoubts } from "../doubts/sun-doubts.js";
import type { WeatherReference } from "../types.js";

/** A series, and the columns and unit that it came from. */
export type ReadSeries = Series & { readonly column: string; readonly unit: string };

/** The site, as far as it is known. */
export interface Place {
  readonly latitude?: number;
  readonly longitude?: number;
  /** Hours by which its standard time is ahead of UTC. */
  readonly offset?: number;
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
  const parts = columns.map((column) => columnSeries(column, "irradiance", reading));
  const values = parts[0].values.map((_, slot) => parts.reduce((sum, part) => sum + part.values[slot], 0));
  const column = columns.map(({ name }) => name).join(" + ");
  const { max } = summarize(values);
  if (max > 2)
    throw new DataError(
      `${quote(column)} reaches ${figure(max)} kW/m², more than sunlight can. Check its \`unit\`, or set \`missing\`.`,
    );
  return { ...parts[0], values, column };
}

/** The columns whose sum is the irradiance on the panel, and on the ground. */
function planes({ file: { columns }, options }: Reading): { inPlane?: Column[]; horizontal?: Column[] } {
  if (options.column !== undefined) {
    const column = namedColumn(columns, options.column);
    return column.role === "inPlane" ? { inPlane: [column] } : { horizontal: [column] };
  }
  const one = (role: Role): Column[] | undefined => {
    const found = withRole(columns, role);
    // Where a file has both, the mean over a step is better than a sample of it.
    const means = found.filter(({ name }) => !name.includes("_instant"));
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
    const column = found.find(({ name }) => !name.includes("_instant")) ?? found.at(0);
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
  const parts = Object.entries(sky).filter(
    (entry): entry is [string, ReadSeries] =>
      entry[1] !== undefined && entry[1].values.length === Object.values(sky).find(Boolean)!.values.length,
  );
  const base = parts[0][1];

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

/** Where the weather was measured, which is where the sun must be followed. */
function locate({ file: { facts } }: Reading, site: Place): { latitude: number; longitude: number } {
  const [latitude, longitude] = [facts.latitude ?? site.latitude, facts.longitude ?? site.longitude];
  if (latitude !== undefined && longitude !== undefined) return { latitude, longitude };
  throw new DataError("The file does not say where it was measured. Set `site.latitude` and `site.longitude`.");
}

/** Temperature or wind, which only cool the panels: what is missing or impossible becomes the mean of the rest. */
function ambient(
  column: Column | undefined,
  unit: string,
  [low, high]: number[],
  base: Series,
  reading: Reading,
): Float64Array | undefined {
  const own = parseUnit(column?.unit ?? unit);
  if (!column || !own) return undefined;
  const rows = convert(column.read().values, own, 1).map((value) => (value >= low && value <= high ? value : NaN));
  const { mean, missing } = summarize(rows);
  if (missing > 0) reading.notes.push(`${quote(column.name)} lacks ${figure(missing)} values, which were estimated.`);
  const { values } = fillGaps(reading.timeline, place(reading.timeline, rows, reading.file.table.lines, []), false);
  return missing === rows.length
    ? undefined
    : base.values.map((_, slot) => (Number.isFinite(values[slot]) ? values[slot] : mean));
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
