export { published } from "./data/published.js";
export { asSparseProblem, linearMicrogrid, linearProgram, type LinearProgram } from "./linear-program.js";
export { methodsFor, optimizationProblem, type Methods, type Optimum } from "./methods.js";
export {
  microgridOf,
  scenarios,
  sizesAt,
  sizingProblem,
  validationMicrogrid,
  type Scenario,
  type Sizes,
} from "./scenarios.js";
export { loadYear, syntheticYear, type UshantYear } from "./year.js";
