// Vectors: what a loop can index, and carry in its state, without the program growing with their length.
import { refuseExtra } from "./arity.js";
import { activeTracer, context } from "./context.js";
import { describe, isScalar, isTraced, isVector, notScalar, type Scalar, toNumber, type Vector } from "./scalar.js";
import { StoredVector } from "./stored-vector.js";

function checked(place: string, entry: unknown): Scalar {
  if (!isScalar(entry)) throw notScalar(place, entry);
  return entry;
}

function copyOf(list: ArrayLike<Scalar>): Vector {
  // The entries of a typed array need no check, and a traced one has none to show.
  const isTyped = ArrayBuffer.isView(list) || isTraced(list.length);
  if (!isTyped) Array.from(list).forEach((entry, i) => checked(`vector, for entry ${i},`, entry));
  return context.tracer ? context.tracer.vector(list) : new StoredVector(Array.from(list));
}

/** A vector with the entries of an array or a typed array. */
export function vector(list: ArrayLike<Scalar> | Vector): Vector;
/** A vector of `length` entries: all one number, or each a function of its index, which is to be treated as a `Scalar`. */
export function vector(length: Scalar, entry: Scalar | ((index: number) => Scalar)): Vector;
export function vector(length: unknown, entry?: Scalar | ((index: number) => Scalar)): Vector {
  if (entry === undefined && isVector(length)) return length;
  if (entry === undefined && typeof length === "object" && length !== null && !isScalar(length) && "length" in length)
    return copyOf(length as ArrayLike<Scalar>);
  if (!isScalar(length) || entry === undefined) {
    throw new TypeError(
      `vector needs a list, or a length and an entry, but got ${describe(length)} and ${describe(entry)}.`,
    );
  }
  const count = isTraced(length) ? 0 : toNumber(length);
  if (!(Number.isInteger(count) && count >= 0)) {
    throw new RangeError(`vector needs a whole length, 0 or more, but got ${count}.`);
  }
  const entryAt = (index: Scalar): Scalar =>
    checked("vector, for an entry,", typeof entry === "function" ? entry(index as number) : entry);
  if (context.tracer || isTraced(length)) {
    context.functions?.add(entry);
    if (typeof entry !== "function") return activeTracer().filled(length, entryAt(0));
    return activeTracer().collect(length, [], (none, index) => [none, entryAt(index)])[1] as Vector;
  }
  if ((context.stepsLeft -= count) < 0) throw new RangeError("The loop is too long to be confirmed.");
  const entries: Scalar[] = [];
  for (let index = 0; index < count; index++) entries.push(entryAt(index));
  return new StoredVector(entries);
}

/**
 * The vector with `value` at `index`. The one given stays as it is, but is copied only if it is used again.
 * An index that is not a whole number within the vector throws.
 */
export function put(target: Vector, index: Scalar, value: Scalar): Vector;
export function put(target: Vector, index: Scalar, value: Scalar, extra?: unknown): Vector {
  if (extra !== undefined) refuseExtra("put", "a vector, one index and a value");
  if (!isVector(target)) {
    throw new TypeError(`put needs a vector, such as vector(3, 0) or vector(list), but got ${describe(target)}.`);
  }
  checked("The index of put", index);
  checked("The value of put", value);
  if (context.tracer || !(target instanceof StoredVector)) return activeTracer().put(target, index, value);
  return target.with(toNumber(index), value);
}
