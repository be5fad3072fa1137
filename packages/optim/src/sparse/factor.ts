import { withRoom } from "./pattern.js";

/** `L·D·Lᵀ`, stored column by column in the order of elimination. `D` has blocks of one or two unknowns. */
export class Factor {
  /** The number of columns so far. */
  count = 0;
  /** How many eigenvalues are below 0, and how many are 0. By Sylvester's law they are those of `D`. */
  negatives = 0;
  zeros = 0;
  /** The unknown that each column eliminates. */
  readonly pivots: Int32Array;
  /** The entries of `L` below its unit diagonal; column `k` has those from `starts[k]` up to `starts[k + 1]`. */
  readonly starts: Int32Array;
  rows: Int32Array;
  values: Float64Array;
  /** The inverse of `D`: its diagonal, and the entry that joins a column to the next. */
  readonly diagonal: Float64Array;
  readonly coupling: Float64Array;

  constructor(size: number, fill: number) {
    this.pivots = new Int32Array(size);
    this.starts = new Int32Array(size + 1);
    this.rows = new Int32Array(fill);
    this.values = new Float64Array(fill);
    this.diagonal = new Float64Array(size);
    this.coupling = new Float64Array(size);
  }

  reserve(entries: number): void {
    const length = this.starts[this.count] + entries;
    if (length <= this.rows.length) return;
    this.rows = withRoom(this.rows, length);
    this.values = withRoom(this.values, length);
  }

  /** Completes a column, whose entries have been written up to `end`. */
  close(pivot: number, end: number, diagonal: number, coupling: number): void {
    this.pivots[this.count] = pivot;
    this.diagonal[this.count] = diagonal;
    this.coupling[this.count] = coupling;
    this.starts[++this.count] = end;
  }

  /** Replaces a right-hand side by the solution. */
  solve(vector: Float64Array): void {
    const { count, pivots, starts, rows, values, diagonal, coupling } = this;
    let carried = 0;
    for (let column = 0, k = 0; column < count; column++) {
      const pivot = pivots[column];
      const value = vector[pivot];
      for (const end = starts[column + 1]; k < end; k++) vector[rows[k]] -= values[k] * value;
      let scaled = diagonal[column] * value + carried;
      carried = coupling[column] * value;
      if (coupling[column] !== 0) scaled += coupling[column] * vector[pivots[column + 1]];
      vector[pivot] = scaled;
    }
    for (let column = count - 1, k = starts[count] - 1; column >= 0; column--) {
      let sum = 0;
      for (const first = starts[column]; k >= first; k--) sum += values[k] * vector[rows[k]];
      vector[pivots[column]] -= sum;
    }
  }
}
