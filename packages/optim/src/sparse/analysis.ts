import { minimumDegreeOrder } from "./ordering.js";
import { groupBy, type Lists, neighboursOf, type Pattern, withRoom } from "./pattern.js";

/**
 * The plan of a multifrontal factorisation (Duff and Reid, 1983). A front is a small dense matrix in which some
 * unknowns, its pivots, are eliminated; what that leaves on the others, its border, is added to its parent. Fronts
 * come after their children, and unknowns are numbered by their place in `order`.
 */
export interface Analysis {
  readonly order: Int32Array;
  /** Front `f` has the pivots from `firstPivots[f]` up to `firstPivots[f + 1]`. */
  readonly firstPivots: Int32Array;
  /** −1 for a root. */
  readonly parents: Int32Array;
  readonly borders: Lists;
  /** For each front, the entries of the pattern that are added to it. */
  readonly entries: Lists;
  /** Their places in the front's lower triangle, pivots before border, in the order of `entries.items`. */
  readonly places: Pattern;
  /** The number of entries of the factor, if no pivot has to wait. */
  readonly fill: number;
}

/** Fronts are merged up to this size, below which their handling costs more than their arithmetic. */
const smallFront = 14;

export function analyse(pattern: Pattern, size: number): Analysis {
  const graph = neighboursOf(pattern, size);
  const elimination = minimumDegreeOrder(graph);
  const tree = eliminationTree(graph, elimination);
  const { frontOf, parents } = mergeIntoFronts(tree.parents, tree.counts);
  const pivots = groupBy(frontOf, parents.length);
  const order = pivots.items.map((step) => elimination[step]);
  const rank = inverse(order);
  const { rows, columns } = pattern;
  const early = rows.map((row, k) => Math.min(rank[row], rank[columns[k]]));
  const late = rows.map((row, k) => Math.max(rank[row], rank[columns[k]]));
  const entries = groupBy(
    early.map((pivot) => frontOf[pivots.items[pivot]]),
    parents.length,
  );
  const fronts = { firstPivots: pivots.starts, parents, entries };
  const fill = tree.counts.reduce((sum, count) => sum + count, 0);
  return { order, ...fronts, ...layOut(fronts, { rows: late, columns: early }, size), fill };
}

function inverse(order: Int32Array): Int32Array {
  const rank = new Int32Array(order.length);
  for (let k = 0; k < order.length; k++) rank[order[k]] = k;
  return rank;
}

/** For each column of the factor, the first row below the diagonal that has an entry, and how many do. */
function eliminationTree({ starts, items }: Lists, order: Int32Array): { parents: Int32Array; counts: Int32Array } {
  const rank = inverse(order);
  const parents = new Int32Array(order.length).fill(-1);
  const counts = new Int32Array(order.length);
  const reachedBy = new Int32Array(order.length).fill(-1);
  // A row of the factor has entries on the paths that lead up the tree from the matrix's entries in that row.
  for (let row = 0; row < order.length; row++) {
    for (let k = starts[order[row]]; k < starts[order[row] + 1]; k++) {
      for (let column = rank[items[k]]; column < row && reachedBy[column] !== row; column = parents[column]) {
        reachedBy[column] = row;
        counts[column]++;
        if (parents[column] < 0) parents[column] = row;
      }
    }
  }
  return { parents, counts };
}

/** Joins columns to their parents where that adds few zeros, and numbers the fronts so that each subtree is a run. */
function mergeIntoFronts(above: Int32Array, counts: Int32Array): { frontOf: Int32Array; parents: Int32Array } {
  const size = above.length;
  const pivots = new Int32Array(size).fill(1);
  const isMerged = new Uint8Array(size);
  const frontsBelow = new Int32Array(size);
  let total = 0;
  for (let column = 0; column < size; column++) {
    const parent = above[column];
    const width = parent < 0 ? Infinity : pivots[parent] + counts[parent];
    if (width + pivots[column] <= smallFront || width <= 1.1 * counts[column]) {
      isMerged[column] = 1;
      pivots[parent] += pivots[column];
    } else {
      frontsBelow[column]++;
      total++;
    }
    if (parent >= 0) frontsBelow[parent] += frontsBelow[column];
  }
  // From the roots down, each front takes the last free number of its parent's run.
  const frontOf = new Int32Array(size);
  const parents = new Int32Array(total);
  const lastFree = new Int32Array(total + 1);
  lastFree[0] = total - 1;
  for (let column = size - 1; column >= 0; column--) {
    const parent = above[column] < 0 ? -1 : frontOf[above[column]];
    const front = (frontOf[column] = isMerged[column] ? parent : lastFree[parent + 1]);
    if (isMerged[column]) continue;
    parents[front] = parent;
    lastFree[parent + 1] -= frontsBelow[column];
    lastFree[front + 1] = front - 1;
  }
  return { frontOf, parents };
}

/** A front's border is what its entries and its children's borders reach beyond its own pivots. */
function layOut(
  { firstPivots, parents, entries }: Pick<Analysis, "firstPivots" | "parents" | "entries">,
  { rows, columns }: Pattern,
  size: number,
): Pick<Analysis, "borders" | "places"> {
  const children = groupBy(parents, parents.length);
  const starts = new Int32Array(parents.length + 1);
  const places = { rows: new Int32Array(rows.length), columns: new Int32Array(rows.length) };
  const seenIn = new Int32Array(size).fill(-1);
  const place = new Int32Array(size);
  let items = new Int32Array(size);
  let length = 0;
  const reach = (front: number, unknown: number): void => {
    if (unknown < firstPivots[front + 1] || seenIn[unknown] === front) return;
    seenIn[unknown] = front;
    items[length++] = unknown;
  };
  for (let front = 0; front < parents.length; front++) {
    items = withRoom(items, length + size);
    for (let k = entries.starts[front]; k < entries.starts[front + 1]; k++) reach(front, rows[entries.items[k]]);
    for (let k = children.starts[front]; k < children.starts[front + 1]; k++) {
      const child = children.items[k];
      for (let at = starts[child]; at < starts[child + 1]; at++) reach(front, items[at]);
    }
    starts[front + 1] = length;
    items.subarray(starts[front], length).sort();
    let width = 0;
    for (let pivot = firstPivots[front]; pivot < firstPivots[front + 1]; pivot++) place[pivot] = width++;
    for (let at = starts[front]; at < length; at++) place[items[at]] = width++;
    for (let k = entries.starts[front]; k < entries.starts[front + 1]; k++) {
      places.rows[k] = place[rows[entries.items[k]]];
      places.columns[k] = place[columns[entries.items[k]]];
    }
  }
  return { borders: { starts, items: items.slice(0, length) }, places };
}
