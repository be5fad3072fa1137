export type { Constraint, SizeRange, SizingProblem } from "./problem.js";
export type {
  Design,
  Front,
  InputSensitivity,
  Limit,
  LimitResult,
  LimitSensitivity,
  Objective,
  ParetoOptions,
  Progress,
  Sensitivity,
  SizingOptions,
  SizingStatus,
  Sweep,
  SweepOptions,
  SweepPoint,
} from "./results.js";
