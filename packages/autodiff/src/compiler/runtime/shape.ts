// The structure of a compiled function's arguments. Numbers and typed arrays are inputs; everything else is compiled in.
import { isObject, isRecord } from "../../tree.js";
import { UNREAD } from "./mapping.js";
import { type Contents, contentsOf, isSameList } from "./objects.js";

export type Shape =
  | { readonly kind: "number" | "series" }
  | { readonly kind: "numbers"; readonly length: number }
  | { readonly kind: "list"; readonly items: readonly Shape[] }
  | { readonly kind: "record"; readonly keys: readonly string[]; readonly items: readonly Shape[] }
  // A list or record with properties that listing it does not show. Those are compiled in.
  | { readonly kind: "extended"; readonly keys: readonly PropertyKey[]; readonly items: readonly Shape[] }
  // A typed array that is compiled in.
  | { readonly kind: "table"; readonly value: Float64Array }
  | { readonly kind: "fixed"; readonly value: unknown; readonly contents?: Contents };

/** The inputs found in some arguments, in order. */
export interface Packed {
  readonly numbers: Float64Array;
  readonly series: ArrayLike<number>[];
  /** How many numbers have been filled in. */
  count: number;
}

/** Supplies what takes the place of each input, in order. */
export interface InputSource {
  number(example: number): unknown;
  list(length: number, example: readonly number[]): unknown;
  seriesLike(example: Float64Array): unknown;
}

type Keyed = Record<PropertyKey, unknown>;

function isSeries(value: unknown): value is Float64Array {
  return (
    ArrayBuffer.isView(value) &&
    "length" in value &&
    !(value instanceof BigInt64Array || value instanceof BigUint64Array)
  );
}

const fixed = (value: unknown): Shape => ({
  kind: "fixed",
  value,
  contents: isObject(value) && value !== UNREAD ? contentsOf(value) : undefined,
});

/** `shape`, with the properties of `value` that come after its `listed` ones. */
function extended(shape: Shape, value: object, listed: number): Shape {
  const own = Reflect.ownKeys(value);
  if (own.length <= listed) return shape;
  const keys = own.filter((key) =>
    Array.isArray(value)
      ? typeof key === "symbol" || !/^(\d+|length)$/.test(key)
      : typeof key === "symbol" || !Object.prototype.propertyIsEnumerable.call(value, key),
  );
  return { kind: "extended", keys, items: [shape, ...keys.map((key) => fixed((value as Keyed)[key]))] };
}

/** @param isStructure - Whether its numbers and typed arrays are compiled in too. */
export function shapeOf(value: unknown, isStructure = false): Shape {
  if (typeof value === "number") return isStructure ? fixed(value) : { kind: "number" };
  if (value === UNREAD) return fixed(value);
  if (isSeries(value)) return isStructure ? { kind: "table", value: value.slice() } : { kind: "series" };
  if (Array.isArray(value)) {
    const items = Array.from(value, (item) => shapeOf(item, isStructure));
    const isFlat = items.every(({ kind }) => kind === "number");
    const shape: Shape = isFlat ? { kind: "numbers", length: items.length } : { kind: "list", items };
    return extended(shape, value, items.length + 1);
  }
  if (!isRecord(value)) return fixed(value);
  const items = Object.values(value).map((item) => shapeOf(item, isStructure));
  return extended({ kind: "record", keys: Object.keys(value), items }, value, items.length);
}

/** A copy of `example` with other inputs. It is what a traced function gets. */
export function standIn(shape: Shape, example: unknown, inputs: InputSource): unknown {
  switch (shape.kind) {
    case "number":
      return inputs.number(example as number);
    case "series":
      return inputs.seriesLike(example as Float64Array);
    case "numbers":
      return inputs.list(shape.length, example as number[]);
    case "list":
      return shape.items.map((item, i) => standIn(item, (example as unknown[])[i], inputs));
    case "record":
      return Object.fromEntries(
        shape.keys.map((key, i) => [key, standIn(shape.items[i], (example as Keyed)[key], inputs)]),
      );
    case "extended": {
      const copy = standIn(shape.items[0], example, inputs);
      for (const key of shape.keys) {
        const enumerable = Object.prototype.propertyIsEnumerable.call(example, key);
        Object.defineProperty(copy, key, { value: (example as Keyed)[key], enumerable, writable: true });
      }
      return copy;
    }
    case "table":
      return shape.value.slice();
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
      if (!Array.isArray(value) || value.length !== shape.items.length) return false;
      for (let i = 0; i < value.length; i++) if (!pack(shape.items[i], value[i], packed)) return false;
      return true;
    case "record": {
      const keys = isRecord(value) ? Object.keys(value) : undefined;
      if (keys?.length !== shape.keys.length) return false;
      for (let i = 0; i < keys.length; i++) {
        if (keys[i] !== shape.keys[i] || !pack(shape.items[i], (value as Keyed)[keys[i]], packed)) return false;
      }
      return true;
    }
    case "fixed":
      return shape.contents ? value === shape.value && shape.contents.isUnchanged() : Object.is(value, shape.value);
    default:
      return packRare(shape, value, packed);
  }
}

/** Kept apart, so that `pack` stays small enough for the engine to inline. */
function packRare(shape: Shape, value: unknown, packed: Packed): boolean {
  if (shape.kind === "table") {
    return isSeries(value) && value.constructor === shape.value.constructor && isSameList(value, shape.value);
  }
  return (
    shape.kind === "extended" &&
    shape.items.every((item, i) => pack(item, i ? (value as Keyed)[shape.keys[i - 1]] : value, packed))
  );
}

const copying: InputSource = { number: (x) => x, list: (_, list) => [...list], seriesLike: (series) => series.slice() };

/** A copy of some arguments whose inputs later changes do not reach. */
export function snapshot<T>(shape: Shape, value: T): T {
  return standIn(shape, value, copying) as T;
}

/** What each object that is compiled in held when the shape was taken. */
export function objectsIn(shape: Shape): Contents[] {
  if ("items" in shape) return shape.items.flatMap(objectsIn);
  return shape.kind === "fixed" && shape.contents ? [shape.contents] : [];
}
