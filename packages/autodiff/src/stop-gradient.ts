import { refuseSecond } from "./arity.js";
import { at, type Widened } from "./control.js";
import { apply, type Primitive } from "./primitive.js";
import { isScalar, isVector } from "./scalar.js";
import { mapLeaves, refuseHidden } from "./tree.js";
import { vector } from "./vector.js";

/** With no rule, it is piecewise constant to every mode. */
const stop: Primitive = { name: "stopGradient", evaluate: (x) => x, rules: [] };

/** The same number, or arrays and records of numbers, as a constant to every derivative being taken, inner and outer. */
export function stopGradient<T>(value: T): Widened<T>;
export function stopGradient(value: unknown, second?: unknown): unknown {
  if (second !== undefined) refuseSecond("stopGradient", second);
  if (typeof value === "number") return value;
  refuseHidden("stopGradient", value);
  return mapLeaves(value, (leaf) => {
    if (isVector(leaf)) return vector(leaf.length, (index) => apply(stop, [at(leaf, index)]));
    return isScalar(leaf) ? apply(stop, [leaf]) : leaf;
  });
}
