export { loadFromMonthly, type MonthlyLoad } from "./load.js";
export { loadShapes, type LoadShapeName } from "./load-shapes.js";
export { solarFromMonthly, type MonthlySolar } from "./solar.js";
export { summarizeYear } from "./summarize-year.js";
export { synthesizeYear } from "./synthesize-year.js";
export type { Fluctuation, LoadStatistics, SolarStatistics, WindStatistics, Year, YearStatistics } from "./types.js";
export { windFromMonthly, type MonthlyWind } from "./wind.js";
