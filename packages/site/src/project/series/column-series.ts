// From a column of a file, or the sum of several, to a series.
import type { SeriesField } from "@mg/simulator/internal";
import { measure, type Measured, type Reading } from "../../align/measure.js";
import { fillGaps, type Series } from "../../align/series.js";
import { highestOutput } from "../../read/meaning/assume-unit.js";
import { factorDoubts } from "../../read/meaning/column-units.js";
import { parseUnit } from "../../read/meaning/units.js";
import type { Column } from "../../read/table/columns.js";
import { DataError } from "../../read/types.js";
import { summarize } from "../../statistics.js";
import { count, figure, quote } from "../../text.js";
import { describeTiming } from "../../align/timing.js";

export type { Reading };

/** A series, and the columns, unit and convention of time that it was read with. */
export type ReadSeries = Series & { readonly column: string; readonly unit: string; readonly time: string };

type Kind = SeriesField["kind"];

/** The sum of some columns on the file's grid, in the library's unit and with its short gaps filled. */
export function columnSeries(columns: readonly Column[], kind: Kind, reading: Reading): ReadSeries {
  const { file, timeline, options, warnings, notes } = reading;
  const name = columns.map((column) => column.name).join(" + ");
  for (const { name: own, excluded } of columns)
    if (excluded) warnings.push({ code: "doubtful-column", message: `By its name, ${quote(own)} is ${excluded}.` });
  const parts = measureAll(columns, kind, reading);
  if (
    parts.some(({ quantity }) => quantity !== parts[0].quantity) ||
    columns.some(({ stamp }) => stamp !== columns[0].stamp)
  )
    throw new DataError(`${name} cannot be added: they differ in what they measure, or in when.`);
  const total = parts.length > 1 ? add(parts, reading) : parts[0].values;
  const { min, max } = summarize(total);
  // Inverters draw a little at night, and sensors read a little under zero.
  const floor = kind === "load" ? -1e-9 * max : -0.1 * max;
  if (min < floor) {
    const row = timeline.slots.findIndex((slot) => total[slot] < floor);
    const value = columns.reduce((sum, column) => sum + (column.read().values[row] || 0), 0);
    throw new DataError(
      `${quote(name)} is ${figure(value, 6)}, but must not be negative. If that marks a missing value, set \`missing\` to it.`,
      file.table.lines[row],
    );
  }
  if (min < 0)
    notes.push(
      `${count(total.filter((value) => value < 0).length, "small negative value")} in ${quote(name)} counted as 0.`,
    );

  const divisor = parts[0].quantity === "kW" && kind !== "load" ? ratingOf(name, max, reading) : 1;
  const scale = options.scale ?? 1;
  if (options.scale === undefined) warnings.push(...factorDoubts(name, file.table));
  if (scale !== 1) notes.push(`Scaled by ${scale}.`);
  // A channel may start later or end sooner than the file, and a counter has one reading more than it has steps.
  const [first, last] = [0, 1].map((end) => Math.min(...parts.map(({ margins }) => margins[end])));
  const values = total.subarray(first, total.length - last).map((value) => (Math.max(0, value) / divisor) * scale);
  if (values.length === 0) throw new DataError(`${quote(name)} has too few readings to give a step.`);
  const { step, marks } = timeline;
  const own = options.stamp === undefined && marks === "start" && file.stamps ? columns[0].stamp : undefined;
  const start = timeline.start + first * step - (own === "end" ? step : own === "centre" ? step / 2 : 0);
  return {
    ...fillGaps({ ...timeline, start }, values, kind === "irradiance" || kind === "solar-output", options.maxGap),
    column: name,
    unit: [...new Set(parts.map(({ unit }) => unit))].join(", "),
    time: describeTiming(timeline, parts.some(({ counter }) => counter) ? "reading" : own),
  };
}

/** Beside a counter, a column that never falls is one too, however seldom it rises: the register of an idle tariff. */
function measureAll(columns: readonly Column[], kind: Kind, reading: Reading): Measured[] {
  const parts = columns.map((column) => measure(column, kind, reading));
  if (!parts.some(({ counter }) => counter)) return parts;
  const counting = { ...reading, options: { ...reading.options, counter: true } };
  return parts.map((part, at) => {
    const known = part.values.filter((value) => !Number.isNaN(value));
    const isIdle = parseUnit(part.unit)?.perStep && known.every((value, slot) => !(value < known[slot - 1]));
    return !part.counter && isIdle ? measure(columns[at], kind, counting) : part;
  });
}

/** A step that lacks a part is a gap, unless most do: then the parts take turns, as tariffs and sources do. */
function add(parts: readonly Measured[], { file, warnings }: Reading): Float64Array {
  const { length } = parts[0].values;
  const [sums, present] = [new Float64Array(length), new Uint16Array(length)];
  for (const { values } of parts)
    values.forEach((value, slot) => {
      if (Number.isNaN(value)) return;
      sums[slot] += value;
      present[slot]++;
    });
  const partial = present.filter((found) => found > 0 && found < parts.length).length;
  const byTurns =
    2 * partial > present.filter(Boolean).length &&
    file.facts.format !== "nem12" &&
    !parts.some(({ counter }) => counter);
  if (byTurns)
    warnings.push({
      code: "assumed-zero",
      message: `In ${count(partial, "step")} only some of the columns have a value, so the others were taken to be 0.`,
    });
  return sums.map((sum, slot) => (present[slot] >= (byTurns ? 1 : parts.length) ? sum : NaN));
}

/** The size of the plant whose power, in kW, peaks at `peak`. */
function ratingOf(name: string, peak: number, { file, options, warnings, notes }: Reading): number {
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
