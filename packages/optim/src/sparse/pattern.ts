/** Where a matrix has entries. Entries at the same place add up; in a symmetric matrix each stands for its mirror too. */
export interface Pattern {
  readonly rows: Int32Array;
  readonly columns: Int32Array;
}

/** Lists laid end to end: list `i` is `items` from `starts[i]` up to `starts[i + 1]`. */
export interface Lists {
  readonly starts: Int32Array;
  readonly items: Int32Array;
}

/** For each key below `count`, the indices at which `keys` holds it, in rising order. Negative keys are left out. */
export function groupBy(keys: Int32Array, count: number): Lists {
  const starts = new Int32Array(count + 1);
  for (let k = 0; k < keys.length; k++) if (keys[k] >= 0) starts[keys[k] + 1]++;
  for (let key = 0; key < count; key++) starts[key + 1] += starts[key];
  const next = starts.slice();
  const items = new Int32Array(starts[count]);
  for (let k = 0; k < keys.length; k++) if (keys[k] >= 0) items[next[keys[k]]++] = k;
  return { starts, items };
}

/** The graph of a symmetric pattern: each node's neighbours, once each and without itself. */
export function neighboursOf({ rows, columns }: Pattern, size: number): Lists {
  const ends = joined(rows, columns);
  const { starts, items } = groupBy(ends, size);
  const seenFrom = new Int32Array(size).fill(-1);
  let length = 0;
  for (let node = 0; node < size; node++) {
    const first = starts[node];
    starts[node] = length;
    seenFrom[node] = node;
    for (let k = first; k < starts[node + 1]; k++) {
      const other = ends[items[k] < rows.length ? items[k] + rows.length : items[k] - rows.length];
      if (seenFrom[other] !== node) items[length++] = other;
      seenFrom[other] = node;
    }
  }
  starts[size] = length;
  return { starts, items };
}

export function joined(...parts: readonly Int32Array[]): Int32Array {
  const result = new Int32Array(parts.reduce((length, part) => length + part.length, 0));
  parts.reduce((offset, part) => (result.set(part, offset), offset + part.length), 0);
  return result;
}

/** `array`, or a longer copy of it if it has fewer than `length` entries. */
export function withRoom<List extends Int32Array | Float64Array>(array: List, length: number): List {
  if (array.length >= length) return array;
  const longer = new (array.constructor as new (length: number) => List)(Math.ceil(1.5 * length));
  longer.set(array);
  return longer;
}

/** Adds the product of a matrix and `vector` to `into`. Exchange `rows` and `columns` for the transpose. */
export function addProduct(
  into: Float64Array,
  rows: Int32Array,
  columns: Int32Array,
  values: Float64Array,
  vector: Float64Array,
): void {
  for (let k = 0; k < rows.length; k++) into[rows[k]] += values[k] * vector[columns[k]];
}
