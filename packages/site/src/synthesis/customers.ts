// The hourly demand of a class of customers.
import { day } from "../time.js";
import type { CustomerShape } from "./customer-shapes.js";
import { seededNoise } from "./noise.js";

/** The days that a demand is made for. */
export interface Period {
  /** Local midnight of the first, in milliseconds. */
  readonly start: number;
  readonly days: number;
  /** Degrees north. */
  readonly latitude: number;
}

const RADIANS = Math.PI / 180;

/** The share of each hour of a day in which the sun is down, taking noon to be at 12:00. */
function darkness(date: Date, latitude: number): number[] {
  const sinceSolstice = (+date - Date.UTC(date.getUTCFullYear() - 1, 11, 21)) / day;
  const declination = -23.44 * RADIANS * Math.cos((2 * Math.PI * sinceSolstice) / 365.25);
  const cosine = -Math.tan(latitude * RADIANS) * Math.tan(declination);
  const halfDay = (12 / Math.PI) * Math.acos(Math.max(-1, Math.min(1, cosine)));
  return Array.from(
    { length: 24 },
    (_, hour) => 1 - Math.max(0, Math.min(hour + 1, 12 + halfDay) - Math.max(hour, 12 - halfDay)),
  );
}

/**
 * Relative demand in each hour: the shape's hour, weekday and month, times a log-normal departure. Customers depart
 * independently, so the variance of their mean is that of one over their count.
 */
export function customerPattern(shape: CustomerShape, count: number, period: Period, seed: number): Float64Array {
  const { hours, weekdays, months, seasonal, spread } = shape;
  const { start, days, latitude } = period;
  const deviation = Math.sqrt(Math.log1p(spread ** 2 / Math.max(1, count)));
  const pattern = seededNoise(seed, "load")(24 * days, 0.7);
  const monthShift = seasonal && latitude < 0 ? 6 : 0;
  for (let index = 0; index < days; index++) {
    const date = new Date(start + index * day);
    const level =
      (weekdays?.[(date.getUTCDay() + 6) % 7] ?? 1) * (months?.[(date.getUTCMonth() + monthShift) % 12] ?? 1);
    (hours === "dark" ? darkness(date, latitude) : hours).forEach((weight, hour) => {
      // Appliances have ratings, so a departure levels off at two deviations.
      const departure = 2 * Math.tanh(pattern[24 * index + hour] / 2);
      pattern[24 * index + hour] = level * weight * Math.exp(deviation * departure);
    });
  }
  return pattern;
}
