import { fillGaps, place, type Series, spread } from "../../align/series.js";
import { temperatureUnit } from "../../read/meaning/assume-unit.js";
import { convert, parseUnit } from "../../read/meaning/units.js";
import type { Column } from "../../read/table/columns.js";
import { summarize } from "../../statistics.js";
import { count, figure, quote } from "../../text.js";
import type { Reading } from "./column-series.js";

/** Temperature or wind, which only cool the panels: what is missing or impossible becomes the mean of the rest. */
export function ambient(
  column: Column | undefined,
  unit: string,
  [low, high]: number[],
  base: Series,
  reading: Reading,
): Float64Array | undefined {
  const measured = column?.read().values.some(Number.isFinite);
  const own = parseUnit(
    measured && unit === "°C" ? temperatureUnit(column!, reading.warnings) : (column?.unit ?? unit),
  );
  if (!column || !own) return undefined;
  const rows = convert(column.read().values, own, 1).map((value) => (value >= low && value <= high ? value : NaN));
  const { mean, missing } = summarize(rows);
  if (missing > 0) reading.notes.push(`${quote(column.name)} lacks ${figure(missing)} values, which were estimated.`);
  const impossible = missing - summarize(column.read().values).missing;
  if (impossible > rows.length / 100)
    reading.warnings.push({
      code: "implausible",
      message: `${quote(column.name)} has ${count(impossible, "value")} outside ${low} to ${high} ${unit}, which were left out. Check the unit in its name.`,
    });
  const { timeline, file } = reading;
  const placed = spread(timeline, place(timeline, rows, file.table.lines, []), false, file.table.lines);
  const { values } = fillGaps(timeline, placed, false);
  return missing === rows.length
    ? undefined
    : base.values.map((_, slot) => (Number.isFinite(values[slot]) ? values[slot] : mean));
}
