// How generators and converters are used, as tables of text.
import { nameOf } from "@mg/simulator";
import type { SizingProblem } from "@mg/sizing";
import { formatNumber, formatShare } from "../format.js";
import { boughtOf, partsWith, type Result, sizeIn } from "../results.js";
import type { Table } from "../table.js";

/**
 * A row for each generator that has a size: its yearly hours, starts and fuel, and its mean load while it runs. The
 * purchases of one generator are added up, and their mean load is that of a running unit.
 */
export function generatorTable(problem: SizingProblem, result: Result): Table {
  const built = partsWith(problem, "dispatchable").filter((generator) => sizeIn(generator, result) > 0);
  const rows = built.map((generator) => {
    const { hours, starts, fuel, energy } = result.usage[nameOf(generator)];
    const units = boughtOf(generator, result).filter(({ size }) => size > 0);
    const share = units.every(({ size }) => size === units[0].size) && hours > 0;
    return [
      nameOf(generator),
      units.map(({ size }) => formatNumber(size)).join(" + "),
      ...[hours, starts, fuel].map((value) => formatNumber(value)),
      hours > 0 ? formatNumber(energy / hours) : "–",
      share ? formatShare(energy / hours / units[0].size, 2) : "–",
    ];
  });
  const columns = ["Generator", "Size (kW)", "Running (hours/year)", "Starts (a year)", "Fuel (L/year)"];
  return { columns: [...columns, "Mean load (kW)", "Mean load (of size)"], rows };
}

/** A row for each converter that has a size: all that is bought of it, what passes it and is lost, and its peak. */
export function converterTable(problem: SizingProblem, result: Result): Table {
  const built = partsWith(problem, "converter").filter((converter) => sizeIn(converter, result) > 0);
  const rows = built.map((converter) => {
    const { energy, losses, peak } = result.usage[nameOf(converter)];
    return [nameOf(converter), ...[sizeIn(converter, result), peak, energy, losses].map((each) => formatNumber(each))];
  });
  return { columns: ["Converter", "Size (kW)", "Peak (kW)", "Passed (kWh/year)", "Losses (kWh/year)"], rows };
}
