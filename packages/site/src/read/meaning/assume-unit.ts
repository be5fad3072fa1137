// The units of columns that state none. Each is a guess, and draws a warning.
import type { SeriesField } from "@mg/simulator/internal";
import { summarize } from "../../statistics.js";
import { figure, quote } from "../../text.js";
import { hour } from "../../time.js";
import type { Column } from "../table/columns.js";
import { DataError, type Warning } from "../types.js";
import { unitsOf } from "./series-units.js";

/** No panel gives more than this for each kW installed. */
export const highestOutput = 1.5;

export const namesEnergy = (name: string): boolean => /energ|cumul|register|meter.?reading/i.test(name);

/** What is known of a column besides its name. */
export interface Evidence {
  readonly kind: SeriesField["kind"];
  readonly peak: number;
  /** Milliseconds. */
  readonly step: number;
  /** Whether the plant's size is known. */
  readonly rated: boolean;
  readonly counts: boolean;
}

/** The unit of a column that states none, where its values leave one likely reading. */
export function assumeUnit(name: string, { kind, peak, step, rated, counts }: Evidence, warnings: Warning[]): string {
  const perKw = rated ? (counts ? "kWh" : "kW") : peak <= highestOutput && !counts ? "kW/kW" : undefined;
  const light = step > 3 * hour || counts ? undefined : peak <= 2 ? "kW/m2" : peak > 100 ? "W/m2" : undefined;
  const load = counts || namesEnergy(name) ? "kWh" : "kW";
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

/** The unit of air temperatures. No place averages 42 °C, and none has passed 57 °C or fallen to 150 K. */
export function temperatureUnit({ name, unit, read }: Column, warnings: Warning[]): string {
  if (unit !== undefined) return unit;
  const { values } = read();
  const { mean, missing } = summarize(values);
  const hot = values.filter((value) => value > 57).length > (values.length - missing) / 100;
  const assumed = mean > 150 ? "K" : mean > 42 || hot ? "°F" : "°C";
  warnings.push({
    code: "assumed-unit",
    message: `${quote(name)} has no unit and averages ${figure(mean, 3)}, so it was read as ${assumed}. If not, add (°C), (°F) or (K) to its name.`,
  });
  return assumed;
}
