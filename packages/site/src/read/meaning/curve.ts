import { figure } from "../../text.js";
import type { Column } from "../table/columns.js";
import { namedColumns } from "../table/named-columns.js";
import type { DataFile } from "../data-file.js";
import { onlyOne } from "./pick.js";
import { wordsOf } from "./roles.js";
import { DataError, type ReadOptions, type Warning } from "../types.js";
import { convert, parseUnit } from "./units.js";

const isPower = ({ unit, name }: Column): boolean =>
  unit === undefined
    ? /\b(power|p|leistung|puissance|output)\b/.test(wordsOf(name)) && !/coef/i.test(name)
    : parseUnit(unit)?.quantity === "kW";

function speedColumn({ columns }: DataFile): Column {
  return columns.find(({ role }) => role === "windSpeed") ?? columns[0];
}

/** Whether a file is a turbine's power curve: no dates, and a short column of rising speeds beside one of power. */
export function isPowerCurve(file: DataFile): boolean {
  const { columns, stamps, table } = file;
  if (stamps || columns.length < 2 || table.rows.length < 3 || table.rows.length > 1000) return false;
  const column = speedColumn(file);
  const speeds = column.read().values.filter(Number.isFinite);
  const rising = speeds.every((speed, row) => speed < 150 && !(speed < speeds[row - 1]));
  if (column.role === "windSpeed" || /^(v|u|speed)\b/i.test(column.name))
    return rising && (columns.some(isPower) || columns.length === 2);
  // Without names, 24 rows that count the hours are a day's load.
  return rising && table.names.every((name) => name === "") && speeds.length !== 24 && speeds[speeds.length - 1] <= 40;
}

/** Speeds in m/s and powers in kW. `column` and `unit` are those of the power. */
export function readCurve(
  file: DataFile,
  options: ReadOptions,
  warnings: Warning[],
): { speeds: number[]; powers: number[]; column: string; unit: string } {
  const speed = speedColumn(file);
  const others = file.columns.filter((column) => column !== speed);
  if (others.length === 0 || file.stamps)
    throw new DataError("A power curve needs a column of wind speeds and one of power, and no dates.");
  const powered = others.filter(isPower);
  const power =
    options.column === undefined
      ? onlyOne(powered.length > 0 ? powered : others, others, "power")
      : namedColumns(others, options.column)[0];
  const unit = options.unit ?? power.unit ?? "kW";
  const [speedUnit, powerUnit] = [parseUnit(speed.unit ?? "m/s"), parseUnit(unit)];
  if (speedUnit?.quantity !== "m/s")
    throw new DataError(`The speeds are in ${speed.unit}, but must be in m/s, km/h, mph or knots.`);
  if (powerUnit?.quantity !== "kW" || powerUnit.perStep)
    throw new DataError(`The power is in ${unit}. Set \`unit\` to W, kW or MW.`);
  if ((options.unit ?? power.unit) === undefined)
    warnings.push({
      code: "assumed-unit",
      message: "The file gives no unit for the power, so it was read as kW. If not, set `unit`.",
    });
  const fault = speed.read().fault ?? power.read().fault;
  if (fault) throw fault;
  const [speeds, powers] = [convert(speed.read().values, speedUnit, 1), convert(power.read().values, powerUnit, 1)];
  const rows = [...speeds.keys()].filter((row) => Number.isFinite(speeds[row] + powers[row]));
  if (speeds[rows[0]] > speeds[rows[rows.length - 1]]) rows.reverse();
  // A table may mark the cut-out by giving its speed twice, the second time with no power.
  if (rows.length > 2 && speeds[rows.at(-1)!] === speeds[rows.at(-2)!] && powers[rows.at(-1)!] === 0) rows.pop();
  if (rows.length < 2) throw new DataError("A power curve needs at least two rows.");
  const bad = rows.find((row, index) => speeds[row] < 0 || speeds[row] <= speeds[rows[index - 1]]);
  if (bad !== undefined)
    throw new DataError(`The speed ${figure(speeds[bad])} m/s is not above the one before it.`, file.table.lines[bad]);
  return {
    speeds: rows.map((row) => speeds[row]),
    powers: rows.map((row) => powers[row] * (options.scale ?? 1)),
    column: power.name,
    unit,
  };
}
