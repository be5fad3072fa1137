// Where a derivative is taken: a list of numbers, or arrays and records of them.
import { describe, isScalar, isVector, notScalar, type Scalar } from "./scalar.js";
import { isObject, isRecord, leavesLike, leavesOf, mapLeaves } from "./tree.js";

/** A point, taken apart. */
export interface Point {
  /** Its arrays and records, with a plain array for each typed one. */
  readonly tree: unknown;
  readonly numbers: Scalar[];
  /** Puts other numbers in the place of its own. */
  readonly shaped: (numbers: Scalar[]) => unknown;
}

/** A record may have a field called `length`. */
function isList(value: unknown): value is ArrayLike<unknown> {
  if (isVector(value)) return true;
  if (typeof value !== "object" || value === null || !("length" in value)) return false;
  return !isRecord(value) || 0 in value || (value.length === 0 && Object.keys(value).length === 1);
}

function treeOf(place: string, value: unknown, path = ""): unknown {
  const where = path ? `${place}, at ${path},` : place;
  if (isList(value)) {
    return Array.from(value, (item, i) => {
      if (isScalar(item)) return item;
      if (!isList(item) && !isRecord(item))
        throw notScalar(`${place}, at ${path ? `${path}[${i}]` : `index ${i}`},`, item);
      return treeOf(place, item, `${path}[${i}]`);
    });
  }
  if (!isRecord(value)) {
    throw new TypeError(`${where} must be an array of numbers, or a plain record of them, but is ${describe(value)}.`);
  }
  // Text, booleans and functions in a record are passed on as they are.
  const isPassedOn = (item: unknown): boolean => isScalar(item) || !isObject(item) || typeof item === "function";
  return Object.fromEntries(
    Object.entries(value).map(([key, item]) => [
      key,
      isPassedOn(item) ? item : treeOf(place, item, path ? `${path}.${key}` : key),
    ]),
  );
}

export function pointOf(place: string, x: unknown): Point {
  const tree = treeOf(place, x);
  if (Array.isArray(tree) && tree.every(isScalar)) return { tree, numbers: tree, shaped: (numbers) => numbers };
  const shaped = (numbers: Scalar[]): unknown => {
    let next = 0;
    return mapLeaves(tree, (leaf) => (isScalar(leaf) ? numbers[next++] : leaf));
  };
  return { tree, numbers: leavesOf(tree).filter(isScalar), shaped };
}

/** The numbers of a direction, in the order of those of its point. */
export function directionOf({ tree }: Point, direction: unknown): Scalar[] {
  const given = treeOf("The direction", direction);
  if (Array.isArray(tree) && Array.isArray(given) && given.length !== tree.length) {
    throw new RangeError(`The direction has ${given.length} entries, but the point has ${tree.length}.`);
  }
  return leavesLike(tree, given, "The direction must have the shape of the point", "point").filter(isScalar);
}
