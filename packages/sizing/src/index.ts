export type { Constraint, SizingProblem } from "./problem.js";
export type { Scenario } from "./scenario.js";
export type { SizeRange } from "./variable.js";
export type {
  Design,
  Front,
  InputSensitivity,
  Limit,
  LimitResult,
  LimitSensitivity,
  Objective,
  ParetoOptions,
  ScenarioResult,
  Sensitivity,
  SizingOptions,
  SizingProgress,
  SizingStatus,
  Sweep,
  SweepOptions,
  SweepPoint,
} from "./results.js";
export { appraiseDesign, type DesignAppraisalOptions, type StatedBaseline } from "./appraise-design.js";
export { type Alternative, compare, type CompareOptions, type Comparison } from "./compare/compare.js";
export { pareto } from "./pareto.js";
export { sensitivity } from "./sensitivity.js";
export { size } from "./size.js";
export { sweep } from "./sweep.js";
export { withSizes } from "./with-sizes.js";
