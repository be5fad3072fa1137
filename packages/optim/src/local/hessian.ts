import { addTimes, allFinite, along, dot, times, type Vector, zeros } from "../vectors.js";

/** A damped BFGS estimate `B = Rᵀ·R` of the Lagrangian's Hessian, kept as its upper triangular factor. */
export class Hessian {
  /** The columns of `R`. */
  readonly columns: number[][];
  updates = 0;

  /** Starts with the same `curvature` along each variable, measured in units of its scale. */
  constructor(scales: Vector, curvature: number) {
    this.columns = scales.map((scale, j) => along(scales.length, j, Math.sqrt(curvature) / (scale || 1)));
  }

  /** `R·vector`. */
  transform(vector: Vector): number[] {
    const result = zeros(vector.length);
    for (let j = 0; j < vector.length; j++) addTimes(result, vector[j], this.columns[j]);
    return result;
  }

  /** Learns that the Lagrangian's gradient changed by `change` over `step`. */
  update(step: Vector, change: Vector): void {
    const { columns } = this;
    const image = this.transform(step);
    let expected = dot(image, image);
    const seen = dot(step, change);
    if (!(expected > 0 && expected < Infinity && allFinite(change))) return;

    // The first guess at the curvature is only a guess: if it was too high, lower it in every direction.
    if (this.updates === 0 && seen > 0 && seen < expected) {
      const factor = Math.sqrt(Math.max(seen / expected, 1e-3));
      for (const vector of [image, ...columns]) for (let i = 0; i < vector.length; i++) vector[i] *= factor;
      expected *= factor * factor;
    }
    this.updates++;

    // Powell's damping mixes in B·step, which keeps B positive definite. A positive curvature is trusted further.
    const least = seen > 0 ? 0.01 : 0.2;
    const trust = seen >= least * expected ? 1 : ((1 - least) * expected) / (expected - seen);
    const root = Math.sqrt(trust * seen + (1 - trust) * expected);
    const left = times(image, 1 / Math.sqrt(expected));
    const right = zeros(step.length);
    for (let j = 0; j < step.length; j++) {
      const predicted = dot(columns[j], image);
      right[j] = (trust * change[j] + (1 - trust) * predicted) / root - predicted / Math.sqrt(expected);
    }
    this.addRankOne(left, right);
  }

  /** Replaces `R` by the triangular factor of `R + left·rightᵀ`. */
  private addRankOne(left: number[], right: Vector): void {
    const { columns } = this;
    for (let i = left.length - 2; i >= 0; i--) left[i] = this.rotate(i, left[i], left[i + 1]);
    for (let j = 0; j < columns.length; j++) columns[j][0] += left[0] * right[j];
    for (let i = 0; i < columns.length - 1; i++) {
      this.rotate(i, columns[i][i], columns[i][i + 1]);
      columns[i][i + 1] = 0;
    }
  }

  /** Applies to rows `i` and `i + 1` the Givens rotation that takes `(a, b)` to `(length, 0)`, and returns the length. */
  private rotate(i: number, a: number, b: number): number {
    if (b === 0) return a;
    const unit = Math.abs(a) + Math.abs(b);
    const length = unit * Math.sqrt((a / unit) * (a / unit) + (b / unit) * (b / unit));
    const cosine = a / length;
    const sine = b / length;
    for (let j = i; j < this.columns.length; j++) {
      const column = this.columns[j];
      const upper = column[i];
      column[i] = cosine * upper + sine * column[i + 1];
      column[i + 1] = cosine * column[i + 1] - sine * upper;
    }
    return length;
  }
}
