// The basic operations are spelt out, not made by `binary`, so that the engine can inline each of them.
import { refuseExtra, refuseSecond, refuseThird } from "./arity.js";
import { apply, type Binary, binary, type Primitive } from "./primitive.js";
import { describe, type Scalar, type Vector } from "./scalar.js";

export const addition: Primitive = { name: "add", evaluate: (a, b) => a + b, rules: [() => 1, () => 1] };
export const subtraction: Primitive = { name: "sub", evaluate: (a, b) => a - b, rules: [() => 1, () => -1] };
export const multiplication: Primitive = { name: "mul", evaluate: (a, b) => a * b, rules: [(_, b) => b, (a) => a] };
export const negation: Primitive = { name: "neg", evaluate: (x) => -x, rules: [() => -1] };
const division: Primitive = {
  name: "div",
  evaluate: (a, b) => a / b,
  rules: [(_, b) => div(1, b), (_, b, quotient) => neg(div(quotient, b))],
};

function listOf(name: string, values: ArrayLike<Scalar> | Vector): Scalar[] {
  if (Array.isArray(values)) return values as Scalar[];
  if (typeof values === "object" && values !== null && ("length" in values || Symbol.iterator in values))
    return Array.from(values as ArrayLike<Scalar>);
  throw new TypeError(`${name} needs a list, such as [a, b], but got ${describe(values)}.`);
}

/** `a + b` */
export function add(a: number, b: number): number;
export function add(a: Scalar, b: Scalar): Scalar;
export function add(a: Scalar, b: Scalar, third?: unknown, list?: unknown): Scalar {
  if (third !== undefined) refuseThird("add", third, list);
  return typeof a === "number" && typeof b === "number" ? a + b : apply(addition, [a, b]);
}

/** `a - b` */
export function sub(a: number, b: number): number;
export function sub(a: Scalar, b: Scalar): Scalar;
export function sub(a: Scalar, b: Scalar, third?: unknown, list?: unknown): Scalar {
  if (third !== undefined) refuseThird("sub", third, list);
  return typeof a === "number" && typeof b === "number" ? a - b : apply(subtraction, [a, b]);
}

/** `a * b` */
export function mul(a: number, b: number): number;
export function mul(a: Scalar, b: Scalar): Scalar;
export function mul(a: Scalar, b: Scalar, third?: unknown, list?: unknown): Scalar {
  if (third !== undefined) refuseThird("mul", third, list);
  return typeof a === "number" && typeof b === "number" ? a * b : apply(multiplication, [a, b]);
}

/** `a / b` */
export function div(a: number, b: number): number;
export function div(a: Scalar, b: Scalar): Scalar;
export function div(a: Scalar, b: Scalar, third?: unknown, list?: unknown): Scalar {
  if (third !== undefined) refuseThird("div", third, list);
  return typeof a === "number" && typeof b === "number" ? a / b : apply(division, [a, b]);
}

/** `-x` */
export function neg(x: number): number;
export function neg(x: Scalar): Scalar;
export function neg(x: Scalar, second?: unknown): Scalar {
  if (second !== undefined) refuseSecond("neg", second);
  return typeof x === "number" ? -x : apply(negation, [x]);
}

/** The product in the chain rule: a zero factor beats an infinite or undefined one. */
export const chain: Binary = binary(
  "chain",
  (a, b) => (a === 0 || b === 0 ? 0 : a * b),
  (_, b) => b,
  (a) => a,
);

/** Adds one term of the chain rule to a total, skipping the arithmetic that a known 0 or ±1 makes needless. */
export function addChained(total: Scalar, derivative: Scalar, factor: Scalar): Scalar {
  if (derivative === 0 || factor === 0) return total;
  if (factor === -1) return total === 0 ? neg(derivative) : sub(total, derivative);
  const term = factor === 1 ? derivative : chain(derivative, factor);
  return total === 0 ? term : add(total, term);
}

/** The sum of `terms`, from the left; 0 for none. */
export function sum(terms: ArrayLike<number>): number;
export function sum(terms: ArrayLike<Scalar> | Vector): Scalar;
export function sum(terms: ArrayLike<Scalar> | Vector, second?: unknown): Scalar {
  const list = listOf("sum", terms);
  if (second !== undefined) refuseSecond("sum", second);
  // Adding to -0 changes nothing, so the compiler drops that step.
  let total: Scalar = list.length ? -0 : 0;
  for (let i = 0; i < list.length; i++) total = add(total, list[i]);
  return total;
}

/** The dot product of two lists of one length. */
export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number;
export function dot(a: ArrayLike<Scalar> | Vector, b: ArrayLike<Scalar> | Vector): Scalar;
export function dot(a: ArrayLike<Scalar> | Vector, b: ArrayLike<Scalar> | Vector, third?: unknown): Scalar {
  if (typeof third === "object") refuseExtra("dot", "two lists");
  const [left, right] = [listOf("dot", a), listOf("dot", b)];
  if (left.length !== right.length) {
    throw new RangeError(`dot needs lists of one length, but got ${left.length} and ${right.length}.`);
  }
  return sum(left.map((term, i) => mul(term, right[i])));
}
