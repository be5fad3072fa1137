// Arrays and plain records, nested to any depth, with numbers and conditions for leaves. Anything else is left as it is.
import { type Condition, describe, isVector, type Scalar, Tracked } from "./scalar.js";

export type Leaf = Scalar | Condition;

export function isLeaf(value: unknown): value is Leaf {
  return typeof value === "number" || typeof value === "boolean" || value instanceof Tracked;
}

export function isObject(value: unknown): value is object {
  return (typeof value === "object" && value !== null) || typeof value === "function";
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  if (typeof value !== "object" || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** A copy of `tree` with each leaf replaced, in order. `other` gets what is neither leaf, array nor record. */
export function mapLeaves(
  tree: unknown,
  replace: (leaf: Leaf) => unknown,
  other?: (value: unknown) => unknown,
): unknown {
  if (isLeaf(tree)) return replace(tree);
  if (Array.isArray(tree)) return tree.map((item) => mapLeaves(item, replace, other));
  if (!isRecord(tree)) return other ? other(tree) : tree;
  return Object.fromEntries(Object.entries(tree).map(([key, item]) => [key, mapLeaves(item, replace, other)]));
}

/** A copy of `tree` that holds `leaves` instead of its own. */
export function withLeaves<T>(tree: T, leaves: readonly unknown[]): T {
  let next = 0;
  return mapLeaves(tree, () => leaves[next++]) as T;
}

/** New arrays and records with the same leaves. */
export function copyOf<T>(tree: T): T {
  return mapLeaves(tree, (leaf) => leaf) as T;
}

export function leavesOf(tree: unknown): Leaf[] {
  const leaves: Leaf[] = [];
  mapLeaves(tree, (leaf) => leaves.push(leaf));
  return leaves;
}

/** The leaves of `tree` in the order of those of `model`. Throws `rule`, with the place, if their shapes differ. */
export function leavesLike(model: unknown, tree: unknown, rule: string, root = "result"): Leaf[] {
  const leaves: Leaf[] = [];
  const isCondition = (leaf: Leaf): boolean =>
    typeof leaf === "boolean" || (typeof leaf === "object" && leaf.isCondition);
  const visit = (expected: unknown, actual: unknown, path: string): void => {
    if (
      isLeaf(expected) &&
      isLeaf(actual) &&
      isCondition(expected) === isCondition(actual) &&
      isVector(expected) === isVector(actual)
    ) {
      leaves.push(actual);
    } else if (Array.isArray(expected) && Array.isArray(actual) && expected.length === actual.length) {
      expected.forEach((item, i) => visit(item, actual[i], `${path}[${i}]`));
    } else if (isRecord(expected) && isRecord(actual)) {
      for (const key of Object.keys({ ...expected, ...actual })) visit(expected[key], actual[key], `${path}.${key}`);
    } else if (expected !== actual) {
      throw new TypeError(`${rule}, but ${path} is ${describe(expected)} in one and ${describe(actual)} in the other.`);
    }
  };
  visit(model, tree, root);
  return leaves;
}

/** Throws if a dual or traced value lies in `tree` where it is no leaf: in an instance, a Map or a Set. */
export function refuseHidden(place: string, tree: unknown, isStandIn?: (object: object) => boolean): void {
  const search = (outer: unknown): void => {
    const found = new Set([outer]);
    for (const object of found) {
      if (!isObject(object)) continue;
      if (isStandIn?.(object)) {
        throw new TypeError(`${place} cannot return a typed array that it was given. Return Array.from(series).`);
      }
      if (object instanceof Tracked) {
        throw new TypeError(
          `${place} can follow numbers only in arrays and plain records, but got some in ` +
            `an instance of ${(outer as object).constructor?.name}. Use a record, such as { ...instance }.`,
        );
      }
      if (ArrayBuffer.isView(object)) continue;
      if (object instanceof Map || object instanceof Set) object.forEach((item) => found.add(item));
      for (const { value } of Object.values(Object.getOwnPropertyDescriptors(object))) found.add(value);
    }
  };
  if (!isLeaf(tree)) mapLeaves(tree, Boolean, search);
}
