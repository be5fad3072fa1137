import { measure, type Measured, type Reading } from "./align/measure.js";
import { temperatureUnit } from "./read/meaning/assume-unit.js";
import { convert, parseUnit } from "./read/meaning/units.js";
import { type Column, valuesIn } from "./read/table/columns.js";
import { DataError, type ReadOptions, type Warning } from "./read/types.js";
import { summarize } from "./statistics.js";
import { count, quote } from "./text.js";

/** One column of numbers, over every row that has a value. */
export interface ColumnSummary {
  /** The file's own name for it, or "column 1". */
  readonly name: string;
  /** The library's unit where the file's converts to it (kW, kW/kW, kW/m², m/s, °C), else the file's; null if unknown. */
  readonly unit: string | null;
  /** Null in a column without values. */
  readonly mean: number | null;
  readonly min: number | null;
  readonly max: number | null;
  /** Rows without a value. */
  readonly missing: number;
  /** Height of a wind measurement, m, where the file states it. */
  readonly height?: number;
}

/** @param reading - The file with its rows placed in time, if they can be. */
export function summarizeColumn(
  column: Column,
  options: ReadOptions,
  timestep: number | null,
  reading: Reading | undefined,
  warnings: Warning[],
): ColumnSummary {
  const { name, height } = column;
  const { fault } = column.read();
  if (fault) warnings.push({ code: "unreadable-value", message: `Line ${fault.line}: ${fault.message}` });
  const guessable = column.role === "temperature" && column.read().values.some(Number.isFinite);
  const given = options.unit ?? (guessable ? temperatureUnit(column, warnings) : column.unit);
  const values = valuesIn(column, given);
  const byStep =
    reading && !fault
      ? asInProject(
          column,
          given,
          { ...reading, options: { ...reading.options, unit: given, counter: options.counter } },
          warnings,
        )
      : undefined;
  const stated = byStep?.unit ?? given;
  const unit = parseUnit(stated ?? "");
  // A percentage is an output per kW only in a column that is one.
  const converts =
    unit &&
    !(unit.perStep && timestep === null) &&
    (stated !== "%" || options.unit !== undefined || column.role === "output");
  const scale = options.scale ?? 1;
  const converted = byStep?.values ?? (converts ? convert(values, unit, timestep ?? 1) : values);
  const { mean, min, max } = summarize(converted.map((value) => value * scale));
  const { missing } = summarize(values);
  if (missing > 0 && column.role !== "other" && (column.role || !stated || converts))
    warnings.push({ code: "missing-values", message: `${quote(name)} has no value in ${count(missing, "row")}.` });
  const figures = Number.isNaN(mean) ? { mean: null, min: null, max: null } : { mean, min, max };
  return {
    name,
    unit: converts ? unit.quantity : (stated ?? null),
    ...figures,
    missing,
    ...(height !== undefined && { height }),
  };
}

/** A column whose rows are not its steps, as those of a counter or of uneven rows are not, read as a project reads it. */
function asInProject(
  column: Column,
  unit: string | undefined,
  reading: Reading,
  warnings: Warning[],
): Measured | undefined {
  const { quantity, perStep } = parseUnit(unit ?? "kWh") ?? {};
  const kind =
    quantity &&
    ({ kW: "load", "kW/kW": "output", "kW/m²": "irradiance", "m/s": "wind-speed", "°C": undefined } as const)[quantity];
  const isMetered = unit !== undefined || column.role === undefined || column.role === "load";
  if (!kind || !isMetered || !(perStep || reading.timeline.spans)) return undefined;
  const own: Warning[] = [];
  try {
    const measured = measure(column, kind, { ...reading, warnings: own });
    if (measured.counter) warnings.push(...own);
    return measured.counter || (reading.timeline.spans && unit !== undefined) ? measured : undefined;
  } catch (error) {
    // The rows as they stand are still worth showing.
    if (error instanceof DataError) return undefined;
    throw error;
  }
}
