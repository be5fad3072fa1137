// From a column's rows to a mean for each step, in the library's unit. Projects and inspections both read through this.
import type { SeriesField } from "@mg/simulator/internal";
import type { DataFile } from "../read/data-file.js";
import { assumeUnit, namesEnergy } from "../read/meaning/assume-unit.js";
import { amountsOf, asCounter, judgeCounter, knownSlots, type Readings } from "../read/meaning/counters.js";
import { unitsOf } from "../read/meaning/series-units.js";
import { convert, parseUnit, type Quantity } from "../read/meaning/units.js";
import { type Column, valuesIn } from "../read/table/columns.js";
import { DataError, type ReadOptions, type Warning } from "../read/types.js";
import { summarize } from "../statistics.js";
import { count, figure, quote } from "../text.js";
import { day, hour } from "../time.js";
import { place, spread } from "./series.js";
import type { Timeline } from "./grid.js";

/** An open file, and where to leave word of what is done with it. */
export interface Reading {
  readonly file: DataFile;
  readonly timeline: Timeline;
  readonly options: ReadOptions;
  readonly warnings: Warning[];
  readonly notes: string[];
}

export interface Measured {
  /** One for each step of the timeline; NaN in gaps. */
  readonly values: Float64Array;
  /** The unit in which the file was read. */
  readonly unit: string;
  readonly quantity: Quantity;
  readonly counter: boolean;
  /** How many steps at the start and at the end lie outside the column's own span. */
  readonly margins: readonly [first: number, last: number];
}

export function measure(column: Column, kind: SeriesField["kind"], reading: Reading): Measured {
  const { file, timeline, options, warnings } = reading;
  const { name } = column;
  const { fault } = column.read();
  if (fault) throw fault;
  const given = options.unit ?? column.unit;
  const rows = valuesIn(column, given);
  const { max: peak } = summarize(rows);
  if (Number.isNaN(peak)) throw new DataError(`${quote(name)} has no values.`);
  const { step, slots } = timeline;
  const points = place(timeline, rows, file.table.lines, warnings);
  const readings: Readings = {
    values: points,
    step,
    name,
    isEnergy: given === undefined ? namesEnergy(name) : parseUnit(given)?.perStep === true,
    dated: file.stamps !== undefined,
    atMidnight: (slot) => (file.stamps?.times[slots.indexOf(slot)] ?? timeline.start + slot * step) % day === 0,
  };
  const counts = options.counter ?? (kind !== "wind-speed" && isCounter(readings, given, warnings));
  const rated = (options.ratedPower ?? file.facts.ratedPower) !== undefined;
  const stated = given ?? assumeUnit(name, { kind, peak, step, rated, counts }, warnings);
  const unit = parseUnit(stated);
  if (!unit || !unitsOf[kind].quantities.includes(unit.quantity))
    throw new DataError(
      `${quote(name)} is in ${quote(stated)}. Choose another \`column\`, or set \`unit\` to one such as ${unitsOf[kind].examples.slice(0, 5).join(", ")}.`,
    );
  if (counts && !unit.perStep)
    throw new DataError(`${quote(name)} is in ${stated}, but a \`counter\` counts energy. Set \`unit\`, such as kWh.`);
  const { values, margins } = counts
    ? betweenReadings(readings, reading)
    : {
        values: spread(timeline, points, unit.perStep === true, file.table.lines),
        margins: [0, 0] as const,
      };
  const [before, after] = column.margins ?? [0, 0];
  return {
    values: convert(values, unit, step / hour),
    unit: stated,
    quantity: unit.quantity,
    counter: counts,
    margins: [margins[0] + before / step, margins[1] + after / step],
  };
}

function isCounter(readings: Readings, unit: string | undefined, warnings: Warning[]): boolean {
  const verdict = judgeCounter(readings);
  const mayCount = unit === undefined || readings.isEnergy;
  if ((verdict === "plain" || verdict === "likely") && mayCount) return true;
  if (verdict === "plain" || (verdict === "possible" && mayCount))
    warnings.push({
      code: "possible-counter",
      message: `${quote(readings.name)} keeps rising, as a meter's running total does, but was not read as one. If it is one, set \`counter\` to true and \`unit\` to its energy, such as kWh.`,
    });
  if (verdict === "balance")
    warnings.push({
      code: "possible-counter",
      message: `${quote(readings.name)} keeps falling, as a prepaid balance does, but was read as the energy of each step. Check that it is.`,
    });
  return false;
}

function betweenReadings(
  readings: Readings,
  { file, timeline, options, warnings }: Reading,
): Pick<Measured, "values" | "margins"> {
  const { values: totals, name, step } = readings;
  const counter = asCounter(readings);
  const [fall] = counter.faults;
  if (fall !== undefined) {
    const before = knownSlots(totals.subarray(0, fall)).at(-1)!;
    const remedy =
      totals[fall] === 0 ? "If 0 marks a missing reading, set `missing` to 0" : "Correct it, or empty the cell";
    throw new DataError(
      `${quote(name)} is a meter's running total, but falls here from ${figure(totals[before], 9)} to ${figure(totals[fall], 9)}. ${remedy}. If it is no running total, set \`counter\` to false.`,
      file.table.lines[timeline.slots.indexOf(fall)],
    );
  }
  const longest = timeline.spans?.reduce((a, b) => Math.max(a, b)) ?? 1;
  const reach = Math.max(longest, (Math.min(3, options.maxGap ?? 3) * hour) / step);
  const amounts = amountsOf(readings, counter, timeline.marks === "end", reach);
  const how =
    counter.restarts.length > 0 ? `rises, and restarts ${count(counter.restarts.length, "time")}` : "never falls";
  if (options.counter === undefined)
    warnings.push({
      code: "running-total",
      message: `${quote(name)} ${how}, so it was read as a meter's running total. If not, set \`counter\` to false.`,
    });
  const outside = amounts.margins[0] + amounts.margins[1] - 1;
  if (outside > 0 && !timeline.spans)
    warnings.push({
      code: "missing-values",
      message: `${quote(name)} lacks its first or last readings, so it covers ${count(outside, "step")} fewer than the file.`,
    });
  if (amounts.shared > 0 && !timeline.spans)
    warnings.push({
      code: "filled-gaps",
      message: `${quote(name)} lacks readings, so the energy between those round them was spread over ${count(amounts.shared, "step")}.`,
    });
  return amounts;
}
