export { add, div, dot, mul, neg, sub, sum } from "./arithmetic.js";
export { and, type Comparison, eq, ge, gt, le, lt, ne, not, or } from "./comparison.js";
export { type Bound, type CallReport, compile, type Compiled, type CompileOptions, lastCall } from "./compile.js";
export { assert, at, branch, scan, select, type Widened } from "./control.js";
export { defineFunction, type FunctionDefinition } from "./custom.js";
export {
  abs,
  acos,
  acosh,
  asin,
  asinh,
  atan,
  atan2,
  atanh,
  cbrt,
  ceil,
  cos,
  cosh,
  exp,
  expm1,
  floor,
  fround,
  hypot,
  log,
  log10,
  log1p,
  log2,
  max,
  min,
  mod,
  pow,
  round,
  sign,
  sin,
  sinh,
  sqrt,
  tan,
  tanh,
  trunc,
} from "./functions.js";
export { collect, type Collected, whileLoop, type WhileOptions } from "./loops.js";
export type { Binary, Unary, Variadic } from "./primitive.js";
export {
  type Condition,
  isScalar,
  isTraced,
  type Scalar,
  toNumber,
  type TracedCondition,
  type Tracked,
  type Vector,
} from "./scalar.js";
export { findRoot, type RootOptions } from "./solve/find-root.js";
export { fixedPoint, type FixedPointOptions } from "./solve/fixed-point.js";
export type { Solved, SolverOptions } from "./solve/solution.js";
export { stopGradient } from "./stop-gradient.js";
export {
  derivative,
  type DifferentiationOptions,
  gradient,
  hessian,
  jacobian,
  jvp,
  valueAndGradient,
  vjp,
} from "./transforms.js";
export { type Generic, generic, type Replaced, type Transformed, type TransformedTree } from "./types.js";
export { put, vector } from "./vector.js";
