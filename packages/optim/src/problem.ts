import { checkFunction, checkKeys, isList, readList, refuse, type Rule } from "./checks.js";
import { allFinite, filled, type Vector, zeros } from "./vectors.js";

/** A model's values at one point. NaN or Infinity marks a point where the model is not defined. */
export interface Evaluation<Value = number> {
  /** The value to minimise. */
  readonly objective: Value;
  /** Values that must be 0. */
  readonly equalities?: readonly Value[];
  /** Values that must be at most 0. */
  readonly inequalities?: readonly Value[];
}

/** An {@link Evaluation} with each number replaced by its gradient. */
export interface Derivatives {
  /** The gradient of the objective. */
  readonly objective: readonly number[];
  /** One gradient for each equality. */
  readonly equalities?: readonly (readonly number[])[];
  /** One gradient for each inequality. */
  readonly inequalities?: readonly (readonly number[])[];
}

/** A weight for each constraint, in the Lagrangian `objective + Σ equalities[i]·h[i] + Σ inequalities[i]·g[i]`. */
export interface ConstraintMultipliers {
  /** One for each equality. */
  readonly equalities: readonly number[];
  /** One for each inequality. */
  readonly inequalities: readonly number[];
}

/**
 * A minimisation problem. Its functions are only ever called within the bounds, and must not change `x`.
 *
 * @typeParam Value - The declared type of the model's values. A model written for automatic differentiation may
 *   declare "a number or a dual", as in `Problem<Scalar>`; given numbers, it must return numbers.
 */
export interface Problem<Value = number> {
  /** The objective and every constraint at `x`. */
  evaluate(x: readonly number[]): Evaluation<Value>;
  /** Their gradients, for `slsqp` and `interiorPoint`, which otherwise take finite differences. */
  derivatives?(x: readonly number[]): Derivatives;
  /** The second derivatives of the Lagrangian, as a list of rows, for `interiorPoint`, which otherwise estimates them. */
  hessian?(x: readonly number[], multipliers: ConstraintMultipliers): readonly (readonly number[])[];
  /** `evaluate` for many points at once. The population methods call it once a generation. */
  evaluateBatch?(points: readonly (readonly number[])[]): readonly Evaluation<Value>[];
  /** The lowest value of each variable; `-Infinity`, the default, for none. */
  readonly lower?: ArrayLike<number>;
  /** The highest value of each variable; `Infinity`, the default, for none. */
  readonly upper?: ArrayLike<number>;
}

export interface Bounds {
  readonly lower: Vector;
  readonly upper: Vector;
}

/** A point with the model's values there. */
export interface Point {
  readonly x: Vector;
  readonly objective: number;
  /** The equalities, then the inequalities. */
  readonly constraints: Vector;
  /** The largest violation; Infinity where the model is not defined. */
  readonly violation: number;
}

const lowerBound: Rule = { allowed: "a finite number or -Infinity", accepts: (value) => value < Infinity };
const upperBound: Rule = { allowed: "a finite number or Infinity", accepts: (value) => value > -Infinity };

/** Whether a problem is in the sparse form. */
export function isSparse(problem: unknown): boolean {
  if (typeof problem !== "object" || problem === null || "derivatives" in problem) return false;
  return "gradient" in problem || "jacobian" in problem;
}

/** Checks a problem and returns its bounds. `length` is the number of variables, where a start gives it. */
export function readProblem(problem: Problem<unknown>, length?: number): Bounds {
  // An instance of a class may keep fields of its own.
  if (typeof problem?.evaluate !== "function" || Object.getPrototypeOf(problem) === Object.prototype) {
    if (typeof problem === "function") refuse("problem", problem, "an object such as { evaluate }");
    if (isSparse(problem)) {
      const field = "gradient" in problem ? "gradient" : "jacobian";
      throw new TypeError(
        `problem.${field} is not known here: only interiorPoint takes a sparse problem. Give problem.derivatives instead.`,
      );
    }
    checkKeys("problem", problem, ["evaluate", "derivatives", "hessian", "evaluateBatch", "lower", "upper"]);
  }
  if (typeof problem.evaluate !== "function") refuse("problem.evaluate", problem.evaluate, "a function");
  checkFunction("problem.derivatives", problem.derivatives);
  checkFunction("problem.evaluateBatch", problem.evaluateBatch);
  const read = (side: "lower" | "upper", rule: Rule, none: number): number[] =>
    problem[side] === undefined && length !== undefined
      ? filled(length, none)
      : readList(`problem.${side}`, problem[side], rule, length);
  const lower = read("lower", lowerBound, -Infinity);
  length = lower.length;
  const upper = read("upper", upperBound, Infinity);
  for (let j = 0; j < length; j++) {
    if (lower[j] > upper[j]) refuse(`problem.lower[${j}]`, lower[j], `at most problem.upper[${j}], ${upper[j]}`);
  }
  return { lower, upper };
}

const none: Vector = [];

/** Turns what a model returns into points, and holds it to the shape of its first answer. */
export class Reader {
  equalities = -1;
  inequalities = -1;

  /** By how much `value` violates the constraint at `index`. */
  violation(index: number, value: number): number {
    return index < this.equalities ? Math.abs(value) : Math.max(0, value);
  }

  read(x: Vector, unchecked: Evaluation<unknown>): Point {
    const result = unchecked as Evaluation;
    if (typeof result?.objective !== "number" || this.equalities < 0) this.learnShape(result);
    const constraints = zeros(this.equalities + this.inequalities);
    copyValues("equalities", result.equalities ?? none, this.equalities, constraints, 0);
    copyValues("inequalities", result.inequalities ?? none, this.inequalities, constraints, this.equalities);
    let violation = Number.isFinite(result.objective) && allFinite(constraints) ? 0 : Infinity;
    for (let i = 0; i < constraints.length && violation < Infinity; i++) {
      violation = Math.max(violation, this.violation(i, constraints[i]));
    }
    return { x, objective: result.objective, constraints, violation };
  }

  private learnShape(result: Evaluation): void {
    if (typeof result !== "object" || result === null || result instanceof Promise) {
      refuse("The result of evaluate", result, "an object such as { objective }");
    }
    if (typeof result.objective !== "number") refuse("evaluate(x).objective", result.objective, "a number");
    // A misspelt list of constraints would otherwise be ignored in silence.
    checkKeys("evaluate(x)", result, ["objective", "equalities", "inequalities"]);
    this.equalities = isList(result.equalities) ? result.equalities.length : 0;
    this.inequalities = isList(result.inequalities) ? result.inequalities.length : 0;
  }
}

function copyValues(name: string, values: Vector, length: number, into: number[], offset: number): void {
  if (!isList(values)) refuse(`evaluate(x).${name}`, values, "a list of numbers");
  if (values.length !== length) refuse(`evaluate(x).${name}`, values, `a list of ${length}, as at the first point`);
  for (let i = 0; i < length; i++) {
    if (typeof values[i] !== "number") refuse(`evaluate(x).${name}[${i}]`, values[i], "a number");
    into[offset + i] = values[i];
  }
}
