import { checkNumber, checkSeries, latitudes, type Range } from "../solar/check.js";
import { daysInYear, fitMonthlyMeans, hoursInYear, mean, monthOf } from "./calendar.js";
import { persistences } from "./check.js";
import { clearSky } from "./clear-sky.js";
import { imposeDistribution, seededNoise } from "./noise.js";
import type { SolarStatistics } from "./types.js";

/** What {@link solarFromMonthly} needs. */
export interface MonthlySolar {
  /** Mean of each month from January over day and night, in kW per kW or kW/m²: a day's kWh divided by 24. */
  readonly monthly: ArrayLike<number>;
  /** Degrees north; sets the length of the days. By default 0, where each lasts 12 hours. */
  readonly latitude?: number;
  /** 1 by default. */
  readonly seed?: number;
}

const means: Range = { min: 0, max: 0.6, unit: "kW per kW or kW/m²", hint: "If it is kWh a day, divide it by 24." };
/** Even the sunniest month has some cloud: its mean is at most this share of its clear days'. */
const clearestMonth = 0.92;

/**
 * 8,760 hourly values of solar output or irradiance, in the unit of `monthly` and with exactly its means. Time is
 * local, from 1 January, with the sun highest at 12:00. Clear and dull days come in runs.
 */
export function solarFromMonthly({ monthly, latitude = 0, seed = 1 }: MonthlySolar): Float64Array {
  checkSeries("monthly", monthly, 12, means);
  checkNumber("latitude", latitude, latitudes);
  return synthesizeSolar({ monthly: Array.from(monthly), latitude, noon: 12, peak: 0.9, persistence: 0.35 }, seed);
}

export function checkSolarStatistics(statistics: SolarStatistics): void {
  checkSeries("solar.monthly", statistics?.monthly, 12, means);
  checkNumber("solar.latitude", statistics.latitude, latitudes);
  checkNumber("solar.noon", statistics.noon, { min: 0, max: 24, unit: "hours" });
  checkNumber("solar.peak", statistics.peak, { min: Math.max(...statistics.monthly), max: 2, unit: means.unit });
  checkNumber("solar.persistence", statistics.persistence, persistences);
}

/**
 * Quantiles of a day's share of clear-sky energy, in a month whose mean share is given. The density is an exponential
 * cut off at both ends, the form that Bendt, Collares-Pereira and Rabl (1981) found for daily clearness.
 */
function dailyClearness(meanShare: number): (probability: number) => number {
  const dullest = Math.min(0.08, meanShare / 2);
  const target = (meanShare - dullest) / (1 - dullest);
  let [low, high] = [-200, 201];
  for (let halving = 0; halving < 30; halving++) {
    const rate = (low + high) / 2;
    if (-1 / Math.expm1(-rate) - 1 / rate < target) low = rate;
    else high = rate;
  }
  return (probability) => dullest + ((1 - dullest) * Math.log1p(probability * Math.expm1(low))) / low;
}

/** A cloudless year, dimmed by the clearness of each day and by passing clouds. */
export function synthesizeSolar(statistics: SolarStatistics, seed: number): Float64Array {
  const { monthly, latitude, noon, peak, persistence } = statistics;
  const noise = seededNoise(seed, "solar");
  const ceiling = clearSky(latitude, noon);
  const days = noise(daysInYear, persistence);
  monthly.forEach((wanted, month) => {
    const clear = monthOf(ceiling, month);
    const relative = mean(clear);
    if (wanted > 1.8 * relative + 0.005) {
      throw new RangeError(
        `monthly[${month}] is ${wanted}, far more sun than a cloudless month gives at latitude ${latitude} ` +
          `(about ${relative.toPrecision(2)}). Check the unit, the latitude's sign, and that January comes first.`,
      );
    }
    const level = Math.max(peak, wanted / (clearestMonth * relative));
    for (let hour = 0; hour < clear.length; hour++) clear[hour] *= level;
    imposeDistribution(monthOf(days, month, 1), dailyClearness(wanted === 0 ? 0 : wanted / (level * relative)));
  });
  const solar = noise(hoursInYear, 0.7).map((cloud, hour) => {
    const clearness = days[Math.floor(hour / 24)];
    const deviation = 0.5 * Math.sqrt(1 - clearness);
    return ceiling[hour] * Math.min(1, clearness * Math.exp(deviation * cloud - deviation ** 2 / 2));
  });
  fitMonthlyMeans(solar, monthly, ceiling);
  return solar;
}
