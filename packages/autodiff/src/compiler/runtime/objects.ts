// Objects that are neither arrays nor records: instances, Maps, Sets, Dates and functions. They are compiled in, so a
// trace holds only while they stay as they were.
import { isObject } from "../../tree.js";

/** What some objects held at one time. */
export interface Contents {
  /** Whether they have state that cannot be seen from outside: a closure, a getter or a private field. */
  readonly isOpaque: boolean;
  /** Whether all that can be seen is still the same. */
  isUnchanged(): boolean;
}

/** The source of a class with private fields, as written or as compilers rewrite them, or of one built into the engine. */
const HIDES_STATE = /\.#|[_a-z]private|privateGet|\.get\(this\)|\[native code\]/i;
const TRANSPARENT = new Set(["Object", "Array", "Map", "Set", "Date", "RegExp"]);

export function isSameList(a: ArrayLike<unknown>, b: ArrayLike<unknown>): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (!Object.is(a[i], b[i])) return false;
  return true;
}

const isTypedArray = (value: unknown): value is Float64Array => ArrayBuffer.isView(value) && "length" in value;
const hasGetter = (object: object): boolean =>
  Reflect.ownKeys(object).some((key) => Object.getOwnPropertyDescriptor(object, key)?.get);
const isClassPrototype = (object: object): boolean => Object.hasOwn(object, "constructor");

function hidesState(object: object): boolean {
  if (typeof object === "function" || hasGetter(object)) return true;
  for (let above: unknown = object; isObject((above = Object.getPrototypeOf(above)));) {
    if (!isClassPrototype(above)) continue;
    const source = String(above.constructor);
    if (TRANSPARENT.has(above.constructor.name) && source.includes("[native code]")) continue;
    if (HIDES_STATE.test(source) || hasGetter(above)) return true;
  }
  return false;
}

/** What an object holds itself. No getter is run. */
function partsOf(object: object, withGetters: boolean): unknown[] {
  const parts: unknown[] = [];
  for (const key of Reflect.ownKeys(object)) {
    parts.push(key, withGetters ? Object.getOwnPropertyDescriptor(object, key)?.value : Reflect.get(object, key));
  }
  if (object instanceof Map || object instanceof Set) object.forEach((item, key) => parts.push(key, item));
  if (object instanceof Date) parts.push(object.getTime());
  const above: unknown = Object.getPrototypeOf(object);
  if (isObject(above) && !isClassPrototype(above)) parts.push(above);
  return parts;
}

/** Notes all that can be reached from `root`. */
export function contentsOf(root: unknown): Contents {
  const checks: (() => boolean)[] = [];
  const found = new Set([root]);
  let isOpaque = false;
  for (const object of found) {
    if (isTypedArray(object)) {
      const copy = Array.from(object);
      checks.push(() => isSameList(object, copy));
    } else if (typeof object === "function") isOpaque = true;
    else if (isObject(object)) {
      const hides = hidesState(object);
      const parts = partsOf(object, hides);
      isOpaque ||= hides;
      checks.push(() => isSameList(partsOf(object, hides), parts));
      for (const part of parts) if (isObject(part)) found.add(part);
    }
  }
  return { isOpaque, isUnchanged: () => checks.every((check) => check()) };
}

/** A deep copy. The keys of a Map, the members of a Set and objects that hide their state stay themselves. */
export function cloneOf<T>(value: T, clones = new Map<unknown, object>()): T {
  if (isTypedArray(value)) return value.slice() as T;
  if (!isObject(value) || value instanceof RegExp || hidesState(value)) return value;
  if (clones.has(value)) return clones.get(value) as T;
  let clone: object = Array.isArray(value) ? [] : {};
  if (value instanceof Date) clone = new Date(value);
  if (value instanceof Set) clone = new Set(value);
  if (value instanceof Map) clone = new Map();
  clones.set(value, clone);
  if (value instanceof Map) for (const [key, item] of value) (clone as typeof value).set(key, cloneOf(item, clones));
  for (const key of Reflect.ownKeys(value)) {
    const property = Object.getOwnPropertyDescriptor(value, key)!;
    Object.defineProperty(clone, key, { ...property, value: cloneOf<unknown>(property.value, clones) });
  }
  const above = Object.getPrototypeOf(value) as object | null;
  return Object.setPrototypeOf(clone, above && !isClassPrototype(above) ? cloneOf(above, clones) : above) as T;
}
