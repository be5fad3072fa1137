// The structure of a compiled function's arguments. Numbers and typed arrays are inputs; everything else is compiled in.
import { isRecord, mapLeaves } from "../../tree.js";
import type { Inputs } from "../trace/inputs.js";

export type Shape =
  | { readonly kind: "number" | "series" }
  | { readonly kind: "numbers"; readonly length: number }
  | { readonly kind: "list"; readonly items: readonly Shape[] }
  | { readonly kind: "record"; readonly keys: readonly string[]; readonly items: readonly Shape[] }
  | { readonly kind: "fixed"; readonly value: unknown };

/** The inputs found in some arguments, in order. */
export interface Packed {
  readonly numbers: Float64Array;
  readonly series: ArrayLike<number>[];
  /** How many numbers have been filled in. */
  count: number;
}

function isSeries(value: unknown): value is Float64Array {
  return (
    ArrayBuffer.isView(value) &&
    "length" in value &&
    !(value instanceof BigInt64Array || value instanceof BigUint64Array)
  );
}

export function shapeOf(value: unknown): Shape {
  if (typeof value === "number") return { kind: "number" };
  if (isSeries(value)) return { kind: "series" };
  if (Array.isArray(value)) {
    const items = Array.from(value, shapeOf);
    return items.every(({ kind }) => kind === "number")
      ? { kind: "numbers", length: items.length }
      : { kind: "list", items };
  }
  if (isRecord(value)) return { kind: "record", keys: Object.keys(value), items: Object.values(value).map(shapeOf) };
  return { kind: "fixed", value };
}

/** What the traced function gets in place of `example`. */
export function standIn(shape: Shape, example: unknown, inputs: Inputs): unknown {
  switch (shape.kind) {
    case "number":
      return inputs.number();
    case "series":
      return inputs.seriesLike(example as Float64Array);
    case "numbers":
      return inputs.list(shape.length);
    case "list":
      return shape.items.map((item, i) => standIn(item, (example as unknown[])[i], inputs));
    case "record":
      return Object.fromEntries(
        shape.keys.map((key, i) => [key, standIn(shape.items[i], (example as Record<string, unknown>)[key], inputs)]),
      );
    case "fixed":
      return shape.value;
  }
}

/** Adds the inputs in `value` to `packed`. Returns false if it has another shape. */
export function pack(shape: Shape, value: unknown, packed: Packed): boolean {
  switch (shape.kind) {
    case "numbers": {
      if (!Array.isArray(value) || value.length !== shape.length) return false;
      const { numbers, count } = packed;
      for (let i = 0; i < value.length; i++) {
        const entry: unknown = value[i];
        if (typeof entry !== "number") return false;
        numbers[count + i] = entry;
      }
      packed.count += value.length;
      return true;
    }
    case "number":
      if (typeof value === "number") packed.numbers[packed.count++] = value;
      return typeof value === "number";
    case "series":
      return isSeries(value) && packed.series.push(value) > 0;
    case "list":
      return (
        Array.isArray(value) &&
        value.length === shape.items.length &&
        shape.items.every((item, i) => pack(item, value[i], packed))
      );
    case "record": {
      const keys = isRecord(value) ? Object.keys(value) : undefined;
      if (keys?.length !== shape.keys.length) return false;
      return keys.every(
        (key, i) => key === shape.keys[i] && pack(shape.items[i], (value as Record<string, unknown>)[key], packed),
      );
    }
    case "fixed":
      return value === shape.value;
  }
}

/** A copy of some arguments that later changes to them do not reach. */
export function snapshot<T>(value: T): T {
  return mapLeaves(
    value,
    (leaf) => leaf,
    (other) => (isSeries(other) ? other.slice() : other),
  ) as T;
}
