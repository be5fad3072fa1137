// Series that the project file gives itself: lists and monthly averages.
import type { SeriesField } from "@mg/simulator/internal";
import type { Series } from "../../align/series.js";
import { DataError } from "../../read/types.js";
import { parseUnit } from "../../read/meaning/units.js";
import { loadFromMonthly, solarFromMonthly, windFromMonthly } from "../../synthesis/index.js";
import { figure } from "../../text.js";
import { commonYear, day, hour, leapYear } from "../../time.js";
import type { MonthlyAverages } from "../types.js";
import { outOfRange } from "./weather.js";

const monthHours = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31].map((days) => 24 * days);

/** Values from midnight on 1 January, `step` milliseconds apart. Exactly 366 days are a leap year. */
export function listSeries(list: ArrayLike<number>, step: number): Series {
  const year = list.length * step === 366 * day ? leapYear : commonYear;
  return { start: Date.UTC(year, 0), step, yearKnown: false, values: Float64Array.from(list) };
}

export function monthlySeries(kind: SeriesField["kind"], input: MonthlyAverages, latitude: number | undefined): Series {
  const { shape, seed } = input;
  const { factor = 1, perStep = false } = parseUnit(input.unit ?? "") ?? {};
  const monthly = input.monthly.map((value, month) => (value * factor) / (perStep ? monthHours[month] : 1));
  const solar = kind === "solar-output" || kind === "irradiance";
  if (solar && input.unit === undefined && Math.max(...monthly) > 1)
    throw new DataError(
      `The averages reach ${figure(Math.max(...monthly))}, so they need a \`unit\`: ${kind === "irradiance" ? "kWh/m2/day or W/m2" : "kWh/kWp/day, or kWh/kWp for a month's total"}.`,
    );
  const values = outOfRange(() => {
    if (kind === "load") return loadFromMonthly({ monthly, shape, seed });
    if (kind === "wind-speed") return windFromMonthly({ monthly, seed });
    if (kind === "output") return monthly.flatMap((value, month) => Array<number>(monthHours[month]).fill(value));
    return solarFromMonthly({ monthly, latitude, seed });
  });
  return listSeries(values, hour);
}
