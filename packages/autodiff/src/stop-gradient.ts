import type { Widened } from "./control.js";
import { apply, type Primitive } from "./primitive.js";
import { isScalar } from "./scalar.js";
import { mapLeaves, refuseHidden } from "./tree.js";

/** With no rule, it is piecewise constant to every mode. */
const stop: Primitive = { name: "stopGradient", evaluate: (x) => x, rules: [] };

/** The same number, or arrays and records of numbers, as a constant to every derivative being taken, inner and outer. */
export function stopGradient<T>(value: T): Widened<T>;
export function stopGradient(value: unknown): unknown {
  if (typeof value === "number") return value;
  refuseHidden("stopGradient", value);
  return mapLeaves(value, (leaf) => (isScalar(leaf) ? apply(stop, [leaf]) : leaf));
}
