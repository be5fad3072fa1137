import { type Analysis, analyse } from "./analysis.js";
import { Factor } from "./factor.js";
import { Front, patience } from "./front.js";
import { type Pattern, withRoom } from "./pattern.js";

/** How many eigenvalues of a symmetric matrix are below 0, and how many are 0. */
export interface Inertia {
  readonly negatives: number;
  readonly zeros: number;
}

/**
 * Solves sparse symmetric systems, definite or not, that share one pattern. An unknown that makes no stable pivot in
 * its front waits for the parent's, so the factorisation exists for every matrix and reveals its inertia.
 */
export class SymmetricSolver {
  private readonly plan: Analysis;
  private readonly factor: Factor;
  private readonly front = new Front();
  private readonly remainders: Remainders;
  /** The row of each unknown in the current front. */
  private readonly rowOf: Int32Array;
  private readonly permuted: Float64Array;

  constructor(pattern: Pattern, size: number) {
    this.plan = analyse(pattern, size);
    this.factor = new Factor(size, this.plan.fill);
    this.remainders = new Remainders(this.plan.parents.length);
    this.rowOf = new Int32Array(size);
    this.permuted = new Float64Array(size);
  }

  /** The number of entries in the latest factor. */
  get fill(): number {
    return this.factor.starts[this.factor.count];
  }

  /** @param threshold - Up to 0.5. A higher one is more accurate, and a lower one sparser. */
  factorize(values: Float64Array, threshold: number): Inertia {
    const { factor, front, remainders } = this;
    const { parents, firstPivots, borders } = this.plan;
    // Each of thousands of siblings may have an unknown that waits, and those would make their parent huge and dense.
    const rooms = parents.map(
      (_, f) => patience + 2 * (firstPivots[f + 1] - firstPivots[f] + borders.starts[f + 1] - borders.starts[f]),
    );
    factor.count = factor.negatives = factor.zeros = 0;
    for (let index = 0; index < parents.length; index++) {
      const candidates = this.assemble(index, values);
      const parent = parents[index];
      const done = front.eliminate(candidates, threshold, factor, parent >= 0 ? rooms[parent] : patience);
      // Only NaN can be left over at a root.
      if (parent < 0) factor.zeros += candidates - done;
      else {
        remainders.push(front, done, candidates - done, parent);
        rooms[parent] -= candidates - done;
      }
    }
    return { negatives: factor.negatives, zeros: factor.zeros };
  }

  /** Replaces a right-hand side by the solution. */
  solve(vector: Float64Array): void {
    const { permuted } = this;
    const { order } = this.plan;
    for (let k = 0; k < order.length; k++) permuted[k] = vector[order[k]];
    this.factor.solve(permuted);
    for (let k = 0; k < order.length; k++) vector[order[k]] = permuted[k];
  }

  /** Fills the front: first the unknowns that have waited, then its own pivots, then its border. Counts the first two. */
  private assemble(index: number, values: Float64Array): number {
    const { front, remainders, rowOf } = this;
    const { firstPivots, borders, entries, places } = this.plan;
    const waiting = remainders.waitingFor(index);
    const candidates = waiting + firstPivots[index + 1] - firstPivots[index];
    const size = candidates + borders.starts[index + 1] - borders.starts[index];
    front.clear(size);
    const { unknowns, values: matrix } = front;
    if (waiting > 0) remainders.listWaiting(index, unknowns);
    for (let row = waiting, pivot = firstPivots[index]; row < candidates; row++) unknowns[row] = pivot++;
    for (let row = candidates, at = borders.starts[index]; row < size; row++) unknowns[row] = borders.items[at++];
    for (let row = 0; row < size; row++) rowOf[unknowns[row]] = row;
    const { rows, columns } = places;
    const { items } = entries;
    const corner = waiting + waiting * size;
    for (let k = entries.starts[index], end = entries.starts[index + 1]; k < end; k++) {
      matrix[corner + rows[k] + columns[k] * size] += values[items[k]];
    }
    remainders.popInto(front, index, rowOf);
    return candidates;
  }
}

/** A stack of what fronts leave for their parents: packed lower triangles, with the unknowns of their rows. */
class Remainders {
  private count = 0;
  private readonly parents: Int32Array;
  /** How many of a remainder's first unknowns are pivots that had to wait. */
  private readonly waiting: Int32Array;
  private readonly firstUnknowns: Int32Array;
  private readonly firstValues: Int32Array;
  private unknowns = new Int32Array(0);
  private values = new Float64Array(0);

  constructor(fronts: number) {
    this.parents = new Int32Array(fronts);
    this.waiting = new Int32Array(fronts);
    this.firstUnknowns = new Int32Array(fronts + 1);
    this.firstValues = new Int32Array(fronts + 1);
  }

  push(front: Front, done: number, waiting: number, parent: number): void {
    const { size, values: matrix } = front;
    const { count, firstUnknowns, firstValues } = this;
    // Thousands of siblings may share one border. Summed at once, they take the room of one.
    if (waiting === 0 && count > 0 && this.parents[count - 1] === parent && this.topMatches(front, done)) {
      const { values } = this;
      for (let j = done, at = firstValues[count - 1]; j < size; j++) {
        for (let i = j; i < size; i++) values[at++] += matrix[i + j * size];
      }
      return;
    }
    const width = size - done;
    this.parents[count] = parent;
    this.waiting[count] = waiting;
    firstUnknowns[count + 1] = firstUnknowns[count] + width;
    firstValues[count + 1] = firstValues[count] + (width * (width + 1)) / 2;
    if (firstUnknowns[count + 1] > this.unknowns.length)
      this.unknowns = withRoom(this.unknowns, firstUnknowns[count + 1]);
    if (firstValues[count + 1] > this.values.length) this.values = withRoom(this.values, firstValues[count + 1]);
    const { unknowns, values } = this;
    for (let j = done, row = firstUnknowns[count], at = firstValues[count]; j < size; j++) {
      unknowns[row++] = front.unknowns[j];
      for (let i = j; i < size; i++) values[at++] = matrix[i + j * size];
    }
    this.count++;
  }

  waitingFor(parent: number): number {
    let sum = 0;
    for (let k = this.count - 1; k >= 0 && this.parents[k] === parent; k--) sum += this.waiting[k];
    return sum;
  }

  listWaiting(parent: number, into: Int32Array): void {
    for (let k = this.count - 1, row = 0; k >= 0 && this.parents[k] === parent; k--) {
      for (let i = 0; i < this.waiting[k]; i++) into[row++] = this.unknowns[this.firstUnknowns[k] + i];
    }
  }

  /** Adds to `front` what its children left. Their rows keep their order there, so triangles fall on the triangle. */
  popInto({ size, values: matrix }: Front, parent: number, rowOf: Int32Array): void {
    const { unknowns, values } = this;
    while (this.count > 0 && this.parents[this.count - 1] === parent) {
      const end = this.firstUnknowns[this.count--];
      const first = this.firstUnknowns[this.count];
      for (let j = first; j < end; j++) unknowns[j] = rowOf[unknowns[j]];
      for (let j = first, at = this.firstValues[this.count]; j < end; j++) {
        const column = unknowns[j] * size;
        for (let i = j; i < end; i++) matrix[unknowns[i] + column] += values[at++];
      }
    }
  }

  private topMatches({ size, unknowns }: Front, done: number): boolean {
    const first = this.firstUnknowns[this.count - 1];
    if (this.firstUnknowns[this.count] - first !== size - done) return false;
    for (let row = done; row < size; row++) if (this.unknowns[first + row - done] !== unknowns[row]) return false;
    return true;
  }
}
