import { refuseSecond, refuseThird } from "./arity.js";
import { isScalar, notScalar, type Primitive, type Rule, type Scalar, Tracked } from "./scalar.js";

export type { Operator, Primitive } from "./scalar.js";

/** Applies a primitive to numbers, duals or traced values. */
export function apply(primitive: Primitive, args: readonly Scalar[]): Scalar {
  let deepest: Tracked | undefined;
  for (const arg of args) {
    if (!isScalar(arg)) throw notScalar(primitive.name, arg);
    if (arg instanceof Tracked && (!deepest || arg.level > deepest.level)) deepest = arg;
  }
  return deepest ? deepest.apply(primitive, args) : primitive.evaluate(...(args as number[]));
}

/** A function of one number. A plain number in gives a plain number out. */
export interface Unary {
  (x: number): number;
  (x: Scalar): Scalar;
}

/** A function of two numbers. Plain numbers in give a plain number out. */
export interface Binary {
  (a: number, b: number): number;
  (a: Scalar, b: Scalar): Scalar;
}

/** A function of any count of numbers. Plain numbers in give a plain number out. */
export interface Variadic {
  (...values: number[]): number;
  (...values: Scalar[]): Scalar;
}

/** The helper for a primitive of one argument. */
export function unary(name: string, evaluate: (x: number) => number, ...rules: Rule[]): Unary {
  const primitive = { name, evaluate, rules };
  return ((x: Scalar, second?: unknown) => {
    if (second !== undefined) refuseSecond(name, second);
    return typeof x === "number" ? evaluate(x) : apply(primitive, [x]);
  }) as Unary;
}

/** The helper for a primitive of two arguments. */
export function binary(name: string, evaluate: (a: number, b: number) => number, ...rules: Rule[]): Binary {
  const primitive = { name, evaluate, rules };
  return ((a: Scalar, b: Scalar, third?: unknown, list?: unknown) => {
    if (third !== undefined) refuseThird(name, third, list);
    return typeof a === "number" && typeof b === "number" ? evaluate(a, b) : apply(primitive, [a, b]);
  }) as Binary;
}

/** Extends a function of two arguments to any count, from the left. `identity` is its value for none. */
export function variadic(pair: Binary, identity: number): Variadic {
  return ((...values: Scalar[]) =>
    values.length < 2
      ? pair(identity, values.length ? values[0] : identity)
      : values.reduce((a, b) => pair(a, b))) as Variadic;
}
