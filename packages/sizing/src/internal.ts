// What the other @mg packages need of this one. It is no part of the public API, and may change in any release.
export { checkProblem, futuresOf, pathOf } from "./futures.js";
export { problemSchema } from "./problem.js";
export { sweepGrid } from "./sweep.js";
export { baselineSchema, checkBaseline } from "./appraise-design.js";
export { changed, inputsAt, type Keys, valueAt } from "./inputs.js";
export { simulateFutures } from "./simulate-futures.js";
