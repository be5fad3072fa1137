import { checkNumber, checkSeries, type Range } from "../solar/check.js";
import { fitMonthlyMeans, hoursInYear, monthOf } from "./calendar.js";
import { checkShape, persistences } from "./check.js";
import { imposeDistribution, seededNoise } from "./noise.js";
import type { WindStatistics } from "./types.js";

/** What {@link windFromMonthly} needs. */
export interface MonthlyWind {
  /** Mean wind speed of each month from January, m/s. */
  readonly monthly: ArrayLike<number>;
  /** 1 by default. */
  readonly seed?: number;
}

const means: Range = { min: 0, max: 35, unit: "m/s" };
export const weibullRange: Range = { min: 0.5, max: 20 };

/**
 * 8,760 hourly wind speeds in m/s, in local time from 1 January, with exactly the monthly means given. Speeds follow
 * a Weibull distribution of shape 2, are 8% above the mean at 15:00, and come in calm and windy spells.
 */
export function windFromMonthly({ monthly, seed = 1 }: MonthlyWind): Float64Array {
  checkSeries("monthly", monthly, 12, means);
  const shape = Array.from({ length: 24 }, (_, hour) => 1 + 0.08 * Math.cos(((hour + 0.5 - 15) * Math.PI) / 12));
  const weibullShapes = new Array<number>(12).fill(2);
  return synthesizeWind({ monthly: Array.from(monthly), shape, weibullShapes, persistence: 0.3 }, seed);
}

export function checkWindStatistics(statistics: WindStatistics): void {
  checkSeries("wind.monthly", statistics?.monthly, 12, means);
  checkShape("wind.shape", statistics.shape);
  checkSeries("wind.weibullShapes", statistics.weibullShapes, 12, weibullRange);
  checkNumber("wind.persistence", statistics.persistence, persistences);
}

/** A persistent random process, given a Weibull distribution in each month and then the daily shape. */
export function synthesizeWind(statistics: WindStatistics, seed: number): Float64Array {
  const { monthly, shape, weibullShapes, persistence } = statistics;
  const wind = seededNoise(seed, "wind")(hoursInYear, persistence ** (1 / 24));
  // Hourly means change more smoothly than a first-order process does.
  for (let hour = 1; hour < hoursInYear; hour++) wind[hour] = (wind[hour] + wind[hour - 1]) / 2;
  for (let month = 0; month < 12; month++) {
    const exponent = 1 / weibullShapes[month];
    imposeDistribution(monthOf(wind, month), (probability) => (-Math.log1p(-probability)) ** exponent);
  }
  for (let hour = 0; hour < hoursInYear; hour++) wind[hour] *= shape[hour % 24];
  fitMonthlyMeans(wind, monthly);
  return wind;
}
