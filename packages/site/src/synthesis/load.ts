import { checkNumber, checkSeries } from "../solar/check.js";
import { daysInYear, fitMonthlyMeans, hoursInYear, seasonalCurve } from "./calendar.js";
import { checkShape, loads, persistences } from "./check.js";
import { loadShapes, type LoadShapeName } from "./load-shapes.js";
import { seededNoise } from "./noise.js";
import type { LoadStatistics } from "./types.js";

/** What {@link loadFromMonthly} needs. */
export interface MonthlyLoad {
  /** Mean load of each month from January, kW. */
  readonly monthly: ArrayLike<number>;
  /** A name, or 24 relative values from midnight; `"residential"` by default. */
  readonly shape?: LoadShapeName | ArrayLike<number>;
  /** 1 by default. */
  readonly seed?: number;
}

/**
 * 8,760 hourly loads in kW, in local time from 1 January, with exactly the monthly means given. Days vary by 8% and
 * hours by a further 6%, except with the shape `"flat"`, which is constant in each month. There are no weekends.
 */
export function loadFromMonthly({ monthly, shape = "residential", seed = 1 }: MonthlyLoad): Float64Array {
  checkSeries("monthly", monthly, 12, loads);
  if (typeof shape === "string" && !Object.hasOwn(loadShapes, shape)) {
    throw new RangeError(`shape is "${shape}"; it must be 24 numbers or one of ${Object.keys(loadShapes).join(", ")}.`);
  }
  if (shape === "flat") {
    const load = new Float64Array(hoursInYear).fill(1);
    fitMonthlyMeans(load, monthly);
    return load;
  }
  const weights = typeof shape === "string" ? loadShapes[shape] : shape;
  checkShape("shape", weights);
  const daily = { spread: 0.08, persistence: 0.6 };
  const hourly = { spread: 0.06, persistence: 0.5 };
  return synthesizeLoad({ monthly: Array.from(monthly), shape: Array.from(weights), daily, hourly }, seed);
}

export function checkLoadStatistics(statistics: LoadStatistics): void {
  checkSeries("load.monthly", statistics?.monthly, 12, loads);
  checkShape("load.shape", statistics.shape);
  for (const scale of ["daily", "hourly"] as const) {
    checkNumber(`load.${scale}.spread`, statistics[scale]?.spread, { min: 0, max: 100 });
    checkNumber(`load.${scale}.persistence`, statistics[scale].persistence, persistences);
  }
  if (statistics.peak === undefined) return;
  checkNumber("load.peak", statistics.peak, { ...loads, min: Math.max(...statistics.monthly) });
}

/** Season times daily shape, times log-normal departures for the day and for the hour. */
export function synthesizeLoad({ monthly, shape, daily, hourly, peak }: LoadStatistics, seed: number): Float64Array {
  const noise = seededNoise(seed, "load");
  const season = seasonalCurve(monthly);
  const days = noise(daysInYear, daily.persistence);
  const [dailyDeviation, hourlyDeviation] = [daily, hourly].map(({ spread }) => Math.sqrt(Math.log1p(spread ** 2)));
  const load = noise(hoursInYear, hourly.persistence).map((departure, hour) => {
    const day = Math.floor(hour / 24);
    return season[day] * shape[hour % 24] * Math.exp(dailyDeviation * days[day] + hourlyDeviation * departure);
  });
  fitMonthlyMeans(load, monthly, peak === undefined ? undefined : new Float64Array(hoursInYear).fill(peak));
  return load;
}
