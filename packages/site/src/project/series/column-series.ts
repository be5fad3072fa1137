// From a column of a file to a series in the library's unit.
import type { Warning } from "@mg/simulator";
import type { SeriesField } from "@mg/simulator/internal";
import { fillGaps, place, type Series } from "../../align/series.js";
import type { Timeline } from "../../align/timeline.js";
import type { Column } from "../../read/table/columns.js";
import type { DataFile } from "../../read/data-file.js";
import { DataError, type ReadOptions } from "../../read/types.js";
import { convert, parseUnit } from "../../read/meaning/units.js";
import { summarize } from "../../statistics.js";
import { count, figure, quote } from "../../text.js";
import { hour } from "../../time.js";
import { unitsOf } from "../file/series-schema.js";

/** An open file, and where to leave word of what is done with it. */
export interface Reading {
  readonly file: DataFile;
  readonly timeline: Timeline;
  readonly options: ReadOptions;
  readonly warnings: Warning[];
  readonly notes: string[];
}

type Kind = SeriesField["kind"];

/** No panel gives more than this for each kW installed. */
const highestOutput = 1.5;

/** The unit of a column that states none, where its values leave one likely reading. */
function assumeUnit({ name }: Column, kind: Kind, peak: number, reading: Reading): string {
  const { file, options, warnings } = reading;
  const rated = (options.ratedPower ?? file.facts.ratedPower) !== undefined;
  const perKw = rated ? "kW" : peak <= highestOutput ? "kW/kW" : undefined;
  const light = reading.timeline.step > 3 * hour ? undefined : peak <= 2 ? "kW/m2" : peak > 100 ? "W/m2" : undefined;
  const load = /energ|cumul|register|meter.?reading/i.test(name) ? "kWh" : "kW";
  const unit = { load, "wind-speed": "m/s", irradiance: light, output: perKw, "solar-output": perKw }[kind];
  if (unit === undefined)
    throw new DataError(
      `${quote(name)} has no unit, and reaches ${figure(peak)}. Set \`unit\` to one such as ${unitsOf[kind].examples.slice(0, 3).join(", ")}${kind === "irradiance" ? "" : ", or set `ratedPower` if it is a plant's power in kW"}.`,
    );
  warnings.push({
    code: "assumed-unit",
    message: `${quote(name)} has no unit, so it was read as ${unit}. If not, set \`unit\`.`,
  });
  return unit;
}

/** Whether values are a meter's running total: they go on rising, and fall only by a fault. */
function isRunningTotal(values: Float64Array, name: string): boolean {
  const known = values.filter(Number.isFinite);
  const changes = known.subarray(1).map((value, slot) => value - known[slot]);
  const rises = changes.filter((change) => change > 0);
  const falls = changes.filter((change) => change < 0).length;
  if (known.length < 6 || rises.length <= known.length / 4 || falls > rises.length / 100) return false;
  const named = /cumul|reading|register|counter|index|stand\b/i.test(name);
  const dwarfsRises = known.length >= 24 && known[0] > 1000 * rises.toSorted()[rises.length >> 1];
  return named || dwarfsRises || (known.length >= 500 && falls === 0);
}

/** The energy from each reading of a running total to the next. */
function betweenReadings(totals: Float64Array, name: string, { file, timeline, warnings }: Reading): Float64Array {
  const amounts = totals.subarray(1).map((total, slot) => total - totals[slot]);
  const fall = amounts.findIndex((amount) => amount < 0);
  if (fall >= 0)
    throw new DataError(
      `${quote(name)} is a meter's running total, but falls here from ${figure(totals[fall], 9)} to ${figure(totals[fall + 1], 9)}. Correct it, or empty the cell.`,
      file.table.lines[timeline.slots.indexOf(fall + 1)],
    );
  warnings.push({
    code: "running-total",
    message: `${quote(name)} never falls, so it was read as a meter's running total.`,
  });
  return amounts;
}

/** A column on the file's grid, in the library's unit and with its short gaps filled. */
export function columnSeries(column: Column, kind: Kind, reading: Reading): Series & { unit: string } {
  const { file, timeline, options, warnings, notes } = reading;
  const { values: rows, fault } = column.read();
  if (fault) throw fault;
  const { min, max } = summarize(rows);
  if (Number.isNaN(max)) throw new DataError(`${quote(column.name)} has no values.`);
  const stated = options.unit ?? column.unit ?? assumeUnit(column, kind, max, reading);
  const unit = parseUnit(stated);
  if (!unit || !unitsOf[kind].quantities.includes(unit.quantity))
    throw new DataError(
      `${quote(column.name)} is in ${quote(stated)}. Choose another \`column\`, or set \`unit\` to one such as ${unitsOf[kind].examples.slice(0, 5).join(", ")}.`,
    );
  // Inverters draw a little at night, and sensors read a little under zero.
  if (min < (kind === "load" ? 0 : -0.1 * max)) {
    const row = rows.findIndex((value) => value < (kind === "load" ? 0 : -0.1 * max));
    throw new DataError(
      `${quote(column.name)} is ${figure(rows[row], 6)}, but must not be negative. If that marks a missing value, set \`missing\` to it.`,
      file.table.lines[row],
    );
  }
  if (min < 0)
    notes.push(
      `${count(rows.filter((value) => value < 0).length, "small negative value")} in ${quote(column.name)} counted as 0.`,
    );

  let values = place(timeline, rows, file.table.lines, warnings);
  if (unit.perStep && isRunningTotal(values, column.name)) values = betweenReadings(values, column.name, reading);
  values = convert(values, unit, timeline.step / hour);
  const divisor = unit.quantity === "kW" && kind !== "load" ? ratingOf(column, summarize(values).max, reading) : 1;
  const scale = options.scale ?? 1;
  if (scale !== 1) notes.push(`Scaled by ${scale}.`);
  values = values.map((value) => (Math.max(0, value) / divisor) * scale);
  const start = timeline.start - (column.stamp === "end" && options.stamp === undefined ? timeline.step : 0);
  return {
    ...fillGaps({ ...timeline, start }, values, kind === "irradiance" || kind === "solar-output", options.maxGap),
    unit: stated,
  };
}

/** The size of the plant whose power, in kW, peaks at `peak`. */
function ratingOf({ name }: Column, peak: number, { file, options, warnings, notes }: Reading): number {
  const rated = options.ratedPower ?? file.facts.ratedPower;
  if (rated !== undefined) notes.push(`Divided by the plant's size, ${figure(rated)} kW.`);
  else if (peak * (options.scale ?? 1) > highestOutput)
    throw new DataError(
      `${quote(name)} reaches ${figure(peak)} kW, so it is not the output of 1 kW installed. Set \`ratedPower\` to the plant's size in kW.`,
    );
  else if (options.unit === undefined)
    warnings.push({
      code: "assumed-size",
      message: `${quote(name)} was read as the power of 1 kW installed. If not, set \`ratedPower\`.`,
    });
  return rated ?? 1;
}
