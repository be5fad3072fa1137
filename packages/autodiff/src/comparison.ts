import { refuseSecond, refuseThird } from "./arity.js";
import { activeTracer } from "./context.js";
import type { Operator } from "./primitive.js";
import { type Condition, describe, isScalar, isTraced, notScalar, type Scalar, toNumber, Tracked } from "./scalar.js";

/** A comparison. It looks at values alone, so code takes the same path with and without derivatives. */
export interface Comparison {
  (a: number, b: number): boolean;
  (a: Scalar, b: Scalar): Condition;
}

function comparison(name: string, evaluate: (a: number, b: number) => boolean): Comparison {
  const operator = { name, evaluate };
  return ((a: Scalar, b: Scalar, third?: unknown, list?: unknown) => {
    if (third !== undefined) refuseThird(name, third, list);
    if (typeof a === "number" && typeof b === "number") return evaluate(a, b);
    for (const side of [a, b]) if (!isScalar(side)) throw notScalar(name, side);
    return isTraced(a) || isTraced(b) ? activeTracer().operate(operator, [a, b]) : evaluate(toNumber(a), toNumber(b));
  }) as Comparison;
}

/** `a < b` */
export const lt: Comparison = comparison("lt", (a, b) => a < b);
/** `a <= b` */
export const le: Comparison = comparison("le", (a, b) => a <= b);
/** `a > b` */
export const gt: Comparison = comparison("gt", (a, b) => a > b);
/** `a >= b` */
export const ge: Comparison = comparison("ge", (a, b) => a >= b);
/** `a === b` */
export const eq: Comparison = comparison("eq", (a, b) => a === b);
/** `a !== b` */
export const ne: Comparison = comparison("ne", (a, b) => a !== b);

/** Throws unless `condition` is a boolean or a traced condition. */
export function checkCondition(place: string, condition: unknown): void {
  if (typeof condition === "boolean" || (condition instanceof Tracked && condition.isCondition)) return;
  throw new TypeError(`${place} needs a condition, such as gt(x, 0), but got ${describe(condition)}.`);
}

export const conjunction: Operator = { name: "and", evaluate: (a: boolean, b: boolean) => a && b };
export const disjunction: Operator = { name: "or", evaluate: (a: boolean, b: boolean) => a || b };
export const opposite: Operator = { name: "not", evaluate: (a: boolean) => !a };

function combine(operator: Operator, conditions: Condition[]): Condition {
  for (const condition of conditions) checkCondition(operator.name, condition);
  return activeTracer().operate(operator, conditions) as Condition;
}

/** `a && b` */
export function and(a: boolean, b: boolean): boolean;
export function and(a: Condition, b: Condition): Condition;
export function and(a: Condition, b: Condition, third?: unknown, list?: unknown): Condition {
  if (third !== undefined) refuseThird("and", third, list);
  return typeof a === "boolean" && typeof b === "boolean" ? a && b : combine(conjunction, [a, b]);
}

/** `a || b` */
export function or(a: boolean, b: boolean): boolean;
export function or(a: Condition, b: Condition): Condition;
export function or(a: Condition, b: Condition, third?: unknown, list?: unknown): Condition {
  if (third !== undefined) refuseThird("or", third, list);
  return typeof a === "boolean" && typeof b === "boolean" ? a || b : combine(disjunction, [a, b]);
}

/** `!condition` */
export function not(condition: boolean): boolean;
export function not(condition: Condition): Condition;
export function not(condition: Condition, second?: unknown): Condition {
  if (second !== undefined) refuseSecond("not", second);
  return typeof condition === "boolean" ? !condition : combine(opposite, [condition]);
}
