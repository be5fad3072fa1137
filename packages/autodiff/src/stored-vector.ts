// A vector in a direct run.
import { isVector, notScalar, type Scalar, Tracked } from "./scalar.js";
import { leavesOf, mapLeaves } from "./tree.js";

/** The entries of the newest of a line of vectors, and what each `put` along that line overwrote. */
interface Store {
  readonly entries: Scalar[];
  readonly undo: [index: number, entry: Scalar][];
}

/** `put` hands the store on to its result, so it costs no copy. An older vector rebuilds its own if it is used again. */
export class StoredVector extends Tracked {
  readonly level = 0;
  readonly value = undefined;
  readonly length: number;
  private store: Store;
  private age: number;

  constructor(entries: Scalar[], undo: Store["undo"] = []) {
    super();
    this.store = { entries, undo };
    this.age = undo.length;
    this.length = entries.length;
  }

  override get isVector(): true {
    return true;
  }

  apply({ name }: { name: string }): never {
    throw notScalar(name, this);
  }

  private own(): Store {
    const { entries, undo } = this.store;
    if (undo.length === this.age) return this.store;
    const copy = entries.slice();
    for (const [index, entry] of undo.slice(this.age).reverse()) copy[index] = entry;
    this.age = 0;
    return (this.store = { entries: copy, undo: [] });
  }

  read(index: number, place = "at"): Scalar {
    const entry = this.own().entries[index];
    if (entry !== undefined) return entry;
    throw new RangeError(`${place} got the index ${index}, but the vector has ${this.length} entries.`);
  }

  with(index: number, value: Scalar): StoredVector {
    const old = this.read(index, "put");
    // A line ends once its record is as long as a copy, so that an old vector holds on to little.
    const { entries, undo }: Store =
      this.age > this.length ? { entries: this.store.entries.slice(), undo: [] } : this.store;
    undo.push([index, old]);
    entries[index] = value;
    return new StoredVector(entries, undo);
  }

  [Symbol.iterator](): Iterator<Scalar> {
    return this.own().entries.slice().values();
  }

  toJSON(): Scalar[] {
    return [...this];
  }

  [Symbol.for("nodejs.util.inspect.custom")](): Scalar[] {
    return [...this];
  }
}

/** `tree` with an array in place of each vector. One whose length is traced stays, unless it `mustBeAll`. */
export function withLists(tree: unknown, mustBeAll: boolean): unknown {
  if (!leavesOf(tree).some(isVector)) return tree;
  return mapLeaves(tree, (leaf) =>
    isVector(leaf) && (mustBeAll || typeof leaf.length === "number") ? [...leaf] : leaf,
  );
}
