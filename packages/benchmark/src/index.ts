export { accuracy, type Accuracy } from "./accuracy.js";
export {
  assessConvergence,
  type Convergence,
  type RelativeErrors,
  type RelaxedConvergence,
  type RelaxedRuns,
  type Tally,
} from "./convergence.js";
export { distribution, type Distribution } from "./distribution.js";
export { measureMemory, type MemoryUse } from "./memory.js";
export { isAccepted, runFromStarts, type Outcome, type Run } from "./runs.js";
export { gridStarts, randomStarts, type Bounds } from "./starts.js";
export { measureTime } from "./time.js";
