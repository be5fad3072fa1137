export type { ColumnSummary } from "./column-summary.js";
export { inspectData, type Inspection, type InspectOptions } from "./inspect.js";
export type { ProjectIssue } from "./issues.js";
export { formatProject } from "./project/file/format.js";
export { type ParseOptions, parseProject } from "./project/file/parse.js";
export type { ProjectNetwork, TableReference } from "./project/network/types.js";
export { resolveProject } from "./project/resolve.js";
export { projectJsonSchema } from "./project/file/schema.js";
export type {
  Calendar,
  CurveReference,
  Customers,
  DataSource,
  FileReference,
  LoadSum,
  MonthlyAverages,
  Project,
  ProjectComponent,
  ProjectFile,
  ProjectScenario,
  ResolveOptions,
  ScaledValues,
  SeriesInput,
  Site,
  WeatherReference,
  WithSeriesInputs,
} from "./project/types.js";
export type { DataFormat, ReadOptions } from "./read/types.js";
export { type SolarArray, solarOutput, type SolarWeather } from "./solar/index.js";
export type { CustomerShapeName } from "./synthesis/customer-shapes.js";
export {
  type Fluctuation,
  type LoadShapeName,
  type LoadStatistics,
  type SolarStatistics,
  summarizeYear,
  synthesizeYear,
  type WindStatistics,
  type Year,
  type YearStatistics,
} from "./synthesis/index.js";
