import type { YearStatistics } from "@mg/site";

/**
 * What `summarizeYear` gives for Ushant in 2016. The measured year was assembled by Pierre Haessig, from EDF's open
 * data (load) and from PVGIS, © European Communities, 2001-2021 (sun and wind).
 */
export const statistics: YearStatistics = {
  load: {
    monthly: [1003, 1116, 1078, 966.4, 657.8, 478.9, 517.3, 575.5, 478.9, 607.5, 846.3, 977.8],
    shape: [
      1.072, 0.9582, 0.8881, 0.8659, 0.8657, 0.8196, 0.812, 0.8814, 0.9788, 1.053, 1.077, 1.074, 1.07, 1.03, 1.009,
      0.9802, 0.9199, 0.8932, 0.9712, 1.059, 1.069, 1.078, 1.327, 1.249,
    ],
    daily: { spread: 0.102, persistence: 0.7809 },
    hourly: { spread: 0.1007, persistence: 0.7934 },
    peak: 1707,
  },
  solar: {
    monthly: [0.04981, 0.06804, 0.1102, 0.1677, 0.1661, 0.1646, 0.1712, 0.1772, 0.1209, 0.1194, 0.05414, 0.04602],
    latitude: 48.46,
    noon: 12.83,
    peak: 0.8797,
    persistence: 0.08248,
  },
  wind: {
    monthly: [11.35, 10.56, 9.421, 7.51, 5.661, 5.762, 5.729, 6.371, 6.372, 6.52, 9.048, 6.898],
    shape: [
      0.9942, 0.9955, 0.9968, 0.9981, 1.001, 1.004, 1.007, 1.004, 1.001, 0.9974, 0.996, 0.9947, 0.9933, 0.997, 1.001,
      1.004, 1.007, 1.01, 1.012, 1.006, 0.9996, 0.9932, 0.9935, 0.9938,
    ],
    weibullShapes: [3.278, 2.941, 2.37, 2.924, 2.282, 2.458, 2.615, 2.459, 2.682, 2.457, 2.92, 2.669],
    persistence: 0.2908,
  },
};
