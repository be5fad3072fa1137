import type { Factor } from "./factor.js";
import { withRoom } from "./pattern.js";

/** How many unknowns may wait beyond the size of the border. */
export const patience = 20;

/** A dense symmetric matrix in which some unknowns are eliminated. Entry `(i, j)`, `i ≥ j`, is at `i + j·size`. */
export class Front {
  size = 0;
  values = new Float64Array(0);
  /** The unknown that each row stands for. */
  unknowns = new Int32Array(0);
  /** The rows in which the pivot's column is not 0. */
  private touched = new Int32Array(0);

  clear(size: number): void {
    this.size = size;
    if (size > this.unknowns.length || size * size > this.values.length) {
      this.values = withRoom(this.values, size * size);
      this.unknowns = withRoom(this.unknowns, size);
      this.touched = withRoom(this.touched, size);
    }
    this.values.fill(0, 0, size * size);
  }

  /**
   * Eliminates as many of the first `candidates` unknowns as it can, alone or in pairs, with no entry of `L` above
   * `1 / threshold`. Returns how many; the others, at most `room`, are moved behind them.
   */
  eliminate(candidates: number, threshold: number, factor: Factor, room: number): number {
    const { size, values } = this;
    factor.reserve(candidates * size);
    let done = 0;
    // A candidate that fails goes behind the untried ones, and has another turn if any of those succeeds.
    for (let untried = candidates, doneBefore = 0; done < candidates;) {
      if (untried <= done) {
        if (done === doneBefore) break;
        untried = candidates;
        doneBefore = done;
      }
      if (Math.abs(values[done + done * size]) >= threshold * this.largestIn(done, done + 1)) {
        this.eliminateOne(done++, factor);
      } else if (this.findPartner(done, candidates, threshold)) {
        this.eliminateTwo(done, factor);
        done += 2;
      } else this.exchange(done, --untried);
    }
    // If more are left than the border could ever pair with, the matrix is all but singular. Passing them on would only
    // make the fronts grow, so they are taken as they are.
    while (candidates - done > Math.min(room, size - candidates + patience)) this.eliminateOne(done++, factor);
    return done;
  }

  private largestIn(column: number, from: number): number {
    const { size, values } = this;
    let largest = 0;
    for (let at = from + column * size, end = size + column * size; at < end; at++) {
      const magnitude = Math.abs(values[at]);
      if (magnitude > largest) largest = magnitude;
    }
    return largest;
  }

  /** Brings the candidate most strongly tied to `k` next to it, if the two make a stable pivot. */
  private findPartner(k: number, candidates: number, threshold: number): boolean {
    const { size, values } = this;
    let partner = k + 1;
    for (let i = k + 2; i < candidates; i++) {
      if (Math.abs(values[i + k * size]) > Math.abs(values[partner + k * size])) partner = i;
    }
    if (partner >= candidates || values[partner + k * size] === 0) return false;
    this.exchange(k + 1, partner);
    const a = values[k + k * size];
    const b = values[k + 1 + k * size];
    const c = values[k + 1 + (k + 1) * size];
    const first = this.largestIn(k, k + 2);
    const second = this.largestIn(k + 1, k + 2);
    const growth = Math.max(Math.abs(c) * first + Math.abs(b) * second, Math.abs(b) * first + Math.abs(a) * second);
    const determinant = Math.abs(a * c - b * b);
    if (determinant > 0.1 * b * b && determinant >= threshold * growth) return true;
    this.exchange(k + 1, partner);
    return false;
  }

  private eliminateOne(k: number, factor: Factor): void {
    const { size, values, unknowns, touched } = this;
    const column = k * size;
    const pivot = values[k + column];
    const inverse = pivot === 0 ? 0 : 1 / pivot;
    if (pivot < 0) factor.negatives++;
    else if (!(pivot > 0)) factor.zeros++;
    let count = 0;
    for (let i = k + 1; i < size; i++) if (values[i + column] !== 0) touched[count++] = i;
    const { rows, values: entries } = factor;
    let end = factor.starts[factor.count];
    for (let at = 0; at < count; at++) {
      const j = touched[at];
      const ratio = values[j + column] * inverse;
      rows[end] = unknowns[j];
      entries[end++] = ratio;
      const target = j * size;
      for (let below = at; below < count; below++) {
        const i = touched[below];
        values[i + target] -= ratio * values[i + column];
      }
    }
    factor.close(unknowns[k], end, inverse, 0);
  }

  private eliminateTwo(k: number, factor: Factor): void {
    const { size, values, unknowns, touched } = this;
    const left = k * size;
    const right = left + size;
    const determinant = values[k + left] * values[k + 1 + right] - values[k + 1 + left] ** 2;
    factor.negatives += determinant < 0 ? 1 : values[k + left] < 0 ? 2 : 0;
    // The inverse of the pivot is [[a, b], [b, c]].
    const a = values[k + 1 + right] / determinant;
    const b = -values[k + 1 + left] / determinant;
    const c = values[k + left] / determinant;
    let count = 0;
    for (let i = k + 2; i < size; i++) if (values[i + left] !== 0 || values[i + right] !== 0) touched[count++] = i;
    const { rows, values: entries } = factor;
    const start = factor.starts[factor.count];
    for (let at = 0; at < count; at++) {
      const j = touched[at];
      const first = (entries[start + at] = a * values[j + left] + b * values[j + right]);
      const second = (entries[start + count + at] = b * values[j + left] + c * values[j + right]);
      rows[start + at] = rows[start + count + at] = unknowns[j];
      const target = j * size;
      for (let below = at; below < count; below++) {
        const i = touched[below];
        values[i + target] -= first * values[i + left] + second * values[i + right];
      }
    }
    factor.close(unknowns[k], start + count, a, b);
    factor.close(unknowns[k + 1], start + 2 * count, c, 0);
  }

  /** Exchanges unknowns `p ≤ q`. At most one unknown before `p` is still to be eliminated. */
  private exchange(p: number, q: number): void {
    if (p === q) return;
    const { size, unknowns } = this;
    const unknown = unknowns[p];
    unknowns[p] = unknowns[q];
    unknowns[q] = unknown;
    if (p > 0) this.swap(p + (p - 1) * size, q + (p - 1) * size);
    this.swap(p + p * size, q + q * size);
    for (let i = p + 1; i < q; i++) this.swap(i + p * size, q + i * size);
    for (let i = q + 1; i < size; i++) this.swap(i + p * size, i + q * size);
  }

  private swap(a: number, b: number): void {
    const { values } = this;
    const value = values[a];
    values[a] = values[b];
    values[b] = value;
  }
}
