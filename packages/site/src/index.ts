export { type ColumnSummary, inspectData, type Inspection, type InspectOptions } from "./inspect.js";
export type { ProjectIssue } from "./issues.js";
export { formatProject } from "./project/format.js";
export { parseProject } from "./project/parse.js";
export { resolveProject } from "./project/resolve.js";
export { projectJsonSchema } from "./project/schema.js";
export type {
  Calendar,
  DataSource,
  FileReference,
  Project,
  ProjectComponent,
  ProjectFile,
  SeriesInput,
  Site,
} from "./project/types.js";
export type { ReadOptions } from "./read/types.js";
export { type SolarArray, solarOutput, type SolarWeather } from "./solar/index.js";
export { summarizeYear, synthesizeYear, type Year, type YearStatistics } from "./synthesis/index.js";
