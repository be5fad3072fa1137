import { checkLoadStatistics, synthesizeLoad } from "./load.js";
import { checkSolarStatistics, synthesizeSolar } from "./solar.js";
import type { Year, YearStatistics } from "./types.js";
import { checkWindStatistics, synthesizeWind } from "./wind.js";

/**
 * Makes an hourly year with the given statistics, and exactly their monthly means. The three series share their
 * seasons, but their weather is independent. The same `seed` (1 by default) gives the same year.
 */
export function synthesizeYear(statistics: YearStatistics, { seed = 1 }: { readonly seed?: number } = {}): Year {
  checkLoadStatistics(statistics.load);
  checkSolarStatistics(statistics.solar);
  checkWindStatistics(statistics.wind);
  return {
    load: synthesizeLoad(statistics.load, seed),
    solar: synthesizeSolar(statistics.solar, seed),
    wind: synthesizeWind(statistics.wind, seed),
  };
}
