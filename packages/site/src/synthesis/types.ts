/** 8,760 hourly values of each series, from midnight on 1 January. */
export interface Year<Series = Float64Array> {
  /** Demand, kW. */
  readonly load: Series;
  /** Solar output in kW per kW installed, or irradiance in kW/m². */
  readonly solar: Series;
  /** Wind speed, m/s. */
  readonly wind: Series;
}

/** Random departures from a mean. */
export interface Fluctuation {
  /** Standard deviation, as a share of the mean. */
  readonly spread: number;
  /** Correlation of one departure with the next, from 0 to 0.999. */
  readonly persistence: number;
}

/** A load, in summary. */
export interface LoadStatistics {
  /** Mean of each month, kW. */
  readonly monthly: readonly number[];
  /** Relative load in each of the 24 hours from midnight. */
  readonly shape: readonly number[];
  /** How days depart from their season. */
  readonly daily: Fluctuation;
  /** How hours depart from their day's shape. */
  readonly hourly: Fluctuation;
  /** The load never exceeds this, kW. */
  readonly peak?: number;
}

/** Sunshine, in summary. */
export interface SolarStatistics {
  /** Mean of each month over day and night, in kW per kW or kW/m². */
  readonly monthly: readonly number[];
  /** Degrees north; sets the length of the days. */
  readonly latitude: number;
  /** Hours from midnight to the sun's highest point, on the series' clock. */
  readonly noon: number;
  /** Value at noon on the best clear day, in the unit of `monthly`. */
  readonly peak: number;
  /** Correlation of one day's clearness with the next, from 0 to 0.999. */
  readonly persistence: number;
}

/** Wind, in summary. */
export interface WindStatistics {
  /** Mean speed of each month, m/s. */
  readonly monthly: readonly number[];
  /** Relative speed in each of the 24 hours from midnight. */
  readonly shape: readonly number[];
  /** Shape parameter of the Weibull distribution of each month: 2 is usual, more is steadier. */
  readonly weibullShapes: readonly number[];
  /** Correlation of the speed with that 24 hours later, from 0 to 0.999. */
  readonly persistence: number;
}

/** About a hundred numbers from which a year like the original can be made. */
export interface YearStatistics {
  readonly load: LoadStatistics;
  readonly solar: SolarStatistics;
  readonly wind: WindStatistics;
}
