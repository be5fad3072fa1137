import { checkNumber, checkSeries, latitudes, type Range } from "../solar/check.js";
import { dailyMeans, hoursInYear, mean, monthlyMeans, monthOf, seasonalCurve } from "./calendar.js";
import { loads, persistences } from "./check.js";
import { clearSky } from "./clear-sky.js";
import type { Fluctuation, LoadStatistics, SolarStatistics, WindStatistics, Year, YearStatistics } from "./types.js";
import { weibullRange } from "./wind.js";

const rounded = (value: number): number => Number(value.toPrecision(4));
const within = (value: number, { min, max }: Range): number => Math.min(max, Math.max(min, value));
/** Where nothing is expected, there is no departure from it. */
const ratio = (value: number, expected: number): number => (expected > 0 ? value / expected : 1);
const highest = (values: Float64Array): number => values.reduce((first, second) => Math.max(first, second));

/** A checked copy of a series, without 29 February. */
function commonYear(field: string, series: ArrayLike<number>, range: Range): Float64Array {
  const leap = series?.length === hoursInYear + 24;
  checkSeries(field, series, leap ? series.length : hoursInYear, range);
  const values = Float64Array.from(series);
  return leap ? values.copyWithin(59 * 24, 60 * 24).subarray(0, hoursInYear) : values;
}

/** Spread of ratios about 1, and their correlation `lag` values apart. */
function fluctuation(ratios: Float64Array, lag = 1): Fluctuation {
  const centre = mean(ratios);
  const departures = ratios.map((value) => value - centre);
  const variance = mean(departures.map((value) => value ** 2));
  if (variance < 1e-20) return { spread: 0, persistence: 0 };
  const covariance = mean(departures.subarray(lag).map((value, index) => value * departures[index]));
  return { spread: rounded(Math.sqrt(variance)), persistence: rounded(within(covariance / variance, persistences)) };
}

/** Each value relative to the mean of its month. */
function relativeToMonth(series: Float64Array, perDay: number): Float64Array {
  const ratios = series.slice();
  for (let month = 0; month < 12; month++) {
    const values = monthOf(ratios, month, perDay);
    const monthMean = mean(values);
    values.set(values.map((value) => ratio(value, monthMean)));
  }
  return ratios;
}

/** The mean day, relative to its own mean. */
function dailyShape(series: Float64Array): number[] {
  const totals = new Array<number>(24).fill(0);
  series.forEach((value, hour) => (totals[hour % 24] += value));
  return totals.map((total) => rounded(ratio(total, mean(totals))));
}

function summarizeLoad(load: Float64Array): LoadStatistics {
  const monthly = monthlyMeans(load);
  const season = seasonalCurve(monthly);
  const days = dailyMeans(load);
  const shape = dailyShape(load);
  return {
    monthly: monthly.map(rounded),
    shape,
    daily: fluctuation(days.map((value, day) => ratio(value, season[day]))),
    hourly: fluctuation(load.map((value, hour) => ratio(value, days[Math.floor(hour / 24)] * shape[hour % 24]))),
    peak: rounded(highest(load)),
  };
}

/** The hour on which the day's light is centred. It is a mean round the clock, since in UTC a day may span midnight. */
function solarNoon(solar: Float64Array): number {
  const component = (wave: (angle: number) => number): number =>
    mean(solar.map((value, hour) => value * wave((((hour % 24) + 0.5 - 12) * Math.PI) / 12)));
  return rounded(12 + (Math.atan2(component(Math.sin), component(Math.cos)) * 12) / Math.PI);
}

function summarizeSolar(solar: Float64Array, latitude: number): SolarStatistics {
  const noon = solarNoon(solar);
  const clearDays = dailyMeans(clearSky(latitude, noon));
  const clearness = dailyMeans(solar).map((value, day) => ratio(value, clearDays[day]));
  const { persistence } = fluctuation(relativeToMonth(clearness, 1));
  return { monthly: monthlyMeans(solar).map(rounded), latitude, noon, peak: rounded(highest(solar)), persistence };
}

function summarizeWind(wind: Float64Array): WindStatistics {
  const shape = dailyShape(wind);
  const weather = relativeToMonth(wind, 24).map((value, hour) => ratio(value, shape[hour % 24]));
  const { persistence } = fluctuation(weather, 24);
  // The moment estimate of Justus et al. (1978).
  const weibullShapes = Array.from({ length: 12 }, (_, month) =>
    rounded(within(fluctuation(monthOf(weather, month)).spread ** -1.086, weibullRange)),
  );
  return { monthly: monthlyMeans(wind).map(rounded), shape, weibullShapes, persistence };
}

/**
 * Reduces an hourly year to about a hundred numbers of four digits, for {@link synthesizeYear}. No hour can be
 * recovered from them. A leap year loses its 29 February. `latitude` is in degrees north.
 */
export function summarizeYear(year: Year<ArrayLike<number>>, site: { readonly latitude: number }): YearStatistics {
  checkNumber("latitude", site?.latitude, latitudes);
  const solar = commonYear("solar", year.solar, { min: 0, max: 2, unit: "kW per kW or kW/m²" });
  return {
    load: summarizeLoad(commonYear("load", year.load, loads)),
    solar: summarizeSolar(solar, site.latitude),
    wind: summarizeWind(commonYear("wind", year.wind, { min: 0, max: 120, unit: "m/s" })),
  };
}
