import type { SeriesField } from "@mg/simulator/internal";
import { align, type Steps, stepsOf } from "../../align/align.js";
import type { Series } from "../../align/series.js";
import { stepOfYear } from "../../align/step.js";
import { describeOffset } from "../../align/zones.js";
import { fieldName } from "../../issues.js";
import { limits } from "../../limits.js";
import { DataError } from "../../read/types.js";
import { count, figure } from "../../text.js";
import { day, describeDuration, hour } from "../../time.js";
import type { Reading, ReadSeries } from "./column-series.js";
import { areCustomers, customerLoad } from "./customers.js";
import { fileSeries, type Heights } from "./file-series.js";
import { listSeries, monthlySeries } from "./inline-series.js";
import type { Input } from "../inputs.js";
import type { Remember } from "../memory.js";
import { type Place, weatherSeries } from "./weather.js";

/** What every series of a project is resolved against. */
export interface Setting {
  readonly place: Place;
  readonly readings: ReadonlyMap<Input, Reading>;
  readonly remember: Remember;
  /** `project.timestep`, if it is given. */
  readonly timestep?: number;
}

/** A series with one value for each step. */
export interface Resolved {
  readonly values: Float64Array;
  readonly origin: string;
  readonly column?: string;
  readonly fileUnit?: string;
  readonly time?: string;
  readonly height?: number;
}

const isList = (value: Input["value"]): value is readonly number[] => Array.isArray(value);

/** Milliseconds from a series' clock to the site's. */
function shiftOf({ offset }: Series, { place }: Setting, { notes }: Input): number {
  if (offset === undefined || offset === place.offset) return 0;
  if (place.offset === undefined)
    throw new DataError(
      `The file is in ${describeOffset(offset)}, but the load is in local time. Set \`site.timezone\`.`,
    );
  notes.push(`Moved from ${describeOffset(offset)} to the site's standard time, ${describeOffset(place.offset)}.`);
  return Math.round((place.offset - offset) * hour);
}

/** All that an input's file holds for it, before it is matched to the load. */
function wholeSeries(input: Input, setting: Setting, heights: Heights): ReadSeries & { height?: number } {
  const { place, readings, remember } = setting;
  const { value, kind } = input;
  const reading = readings.get(input)!;
  const { measurementHeight, hubHeight, roughnessLength, shearExponent } = heights;
  const context = [place, reading.timeline.step, measurementHeight, hubHeight, roughnessLength, shearExponent];
  return remember(input, context, () =>
    typeof value === "object" && "weather" in value
      ? weatherSeries(reading, value, place)
      : fileSeries(kind as SeriesField["kind"], reading, place, heights),
  );
}

/**
 * The load, and the steps that it sets. A constant load takes the length of another series' list, or else a year.
 * @param usual - Steps to keep, unless the load is a file, or a list of another length.
 */
export function resolveLoad(input: Input, inputs: readonly Input[], setting: Setting, usual?: Steps): Steps & Resolved {
  const { value, warnings } = input;
  const reading = setting.readings.get(input);
  if (reading) {
    const series = wholeSeries(input, setting, {});
    if (setting.timestep !== undefined && Math.abs((setting.timestep * hour) / series.step - 1) > 0.01)
      warnings.push({
        code: "timestep",
        message: `The load sets the step, ${describeDuration(series.step)}; \`project.timestep\`, ${setting.timestep}, is not used.`,
      });
    const steps = stepsOf(series, shiftOf(series, setting, input), reading.options, warnings);
    return { ...steps, origin: input.reference!.file, column: series.column, fileUnit: series.unit, time: series.time };
  }
  const listed = isList(value)
    ? value
    : typeof value === "number"
      ? inputs.map((other) => other.value).find(isList)
      : undefined;
  if (usual && (!listed || listed.length === usual.times.length))
    return {
      times: usual.times,
      step: usual.step,
      yearKnown: usual.yearKnown,
      ...resolveSeries(input, usual, setting, {})!,
    };
  const step = Math.max(1, Math.round((setting.timestep ?? 1) * 3600)) * 1000;
  const length = listed?.length ?? Math.max(1, Math.round((365 * day) / step));
  if (length > limits.rows || length * step > 200 * 366 * day)
    throw new DataError(
      `There would be ${count(length, "step")} of ${describeDuration(step)}; the limits are ${figure(limits.rows)} steps and 200 years. Check \`project.timestep\`.`,
    );
  if (isList(value) && setting.timestep === undefined && (stepOfYear(length) ?? hour) < hour)
    warnings.push({
      code: "assumed-timestep",
      message: `The ${figure(length)} values were taken to be hours. If they are one year, set \`project.timestep\`.`,
    });
  const steps = stepsOf(listSeries(isList(value) ? value : new Float64Array(length), step), 0, {}, warnings);
  return isList(value) ? { ...steps, origin: "list" } : { ...steps, ...resolveSeries(input, steps, setting, {})! };
}

/** A series on the load's steps. Without steps, as when the load has a fault, it is only checked. */
export function resolveSeries(
  input: Input,
  steps: Steps | undefined,
  setting: Setting,
  heights: Heights,
): Resolved | undefined {
  const { value, warnings, notes } = input;
  const kind = input.kind as SeriesField["kind"];
  const reading = setting.readings.get(input);
  if (typeof value === "number")
    return steps && { values: new Float64Array(steps.times.length).fill(value), origin: "constant" };
  if (areCustomers(value)) {
    const shape = typeof value.shape === "string" ? `our own generic shape "${value.shape}"` : "the shape given";
    notes.push(`${figure(value.count)} × ${figure(value.daily)} kWh a day, in ${shape}; it is not measured.`);
    if (value.shape === "households" && value.daily >= 100)
      warnings.push({
        code: "implausible",
        message: `daily is ${figure(value.daily)}. It is the kWh that each household uses, not the Wh or the kWh of them all.`,
      });
    const name = `${fieldName(input.path).replace(/\.sum.*/, "")} ${input.name}`;
    return steps && { values: customerLoad(value, name, steps, setting.place.latitude), origin: "customers" };
  }
  if (isList(value)) return steps && { values: resolveList(value, steps, input), origin: "list" };
  if ("monthly" in value) {
    const { latitude } = setting.place;
    if (latitude === undefined && (kind === "solar-output" || kind === "irradiance"))
      warnings.push({
        code: "assumed-latitude",
        message: "Every day was given 12 hours of sun. For days of the right length, set `site.latitude`.",
      });
    const series = monthlySeries(kind, value, latitude);
    notes.push(
      kind === "output"
        ? "Constant in each month."
        : "A synthetic year that keeps the monthly averages; it is not measured.",
    );
    return steps && { values: align(series, 0, steps, {}, warnings), origin: "monthly averages" };
  }
  const series = wholeSeries(input, setting, heights);
  if (!steps) return undefined;
  if (series.step !== steps.step)
    notes.push(
      `Taken from steps of ${describeDuration(series.step)} to the load's ${describeDuration(steps.step)}, keeping the means.`,
    );
  if (kind === "wind-speed" && series.step > 3 * hour)
    warnings.push({
      code: "coarse-step",
      message: `The file has one speed for ${describeDuration(series.step)}, which hides gusts and calms. Hourly data gives a truer output.`,
    });
  // Undated rows that match a short load's go with it row for row.
  const short =
    !reading!.file.stamps &&
    series.values.length === steps.times.length &&
    series.step === steps.step &&
    series.values.length * series.step < 364 * day;
  const placed = short ? { ...series, start: steps.times[0], yearKnown: steps.yearKnown, offset: undefined } : series;
  const values = align(placed, shiftOf(placed, setting, input), steps, reading!.options, warnings);
  const { column, unit, time, height } = series;
  return { values, origin: input.reference!.file, column, fileUnit: unit, time, height };
}

/** A series times its input's scale. */
export function scaled<Values extends Resolved>(series: Values, { scale, notes }: Input): Values {
  if (scale === 1) return series;
  notes.push(`Scaled by ${figure(scale, 10)}.`);
  return { ...series, values: series.values.map((value) => value * scale) };
}

export function sumOf([first, ...others]: readonly Resolved[]): Resolved {
  const values = first.values.map((value, step) => others.reduce((sum, part) => sum + part.values[step], value));
  return { values, origin: "sum" };
}

/** A list as long as the load goes with it step for step; one that is a whole year is matched by date. */
function resolveList(list: readonly number[], steps: Steps, { warnings, notes }: Input): Float64Array {
  if (list.length === steps.times.length) return Float64Array.from(list);
  const step = list.length >= 8760 ? stepOfYear(list.length) : undefined;
  if (step === undefined)
    throw new DataError(
      `The list has ${count(list.length, "value")}, but must have as many as the load, ${figure(steps.times.length)}, or be a whole year (8,760 hourly).`,
    );
  notes.push(`Read as steps of ${describeDuration(step)} from 1 January, and matched to the load by date.`);
  return align(listSeries(list, step), 0, steps, {}, warnings);
}
