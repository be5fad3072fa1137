import { clamp } from "../vectors.js";

/** The weight of a linear term on each one-sided bound, without which its barrier would push a variable to infinity. */
const damping = 1e-5;

/** The finite bounds on the unknowns, as one list. A bound's gap is its distance from its unknown, and stays above 0. */
export class Barriers {
  readonly count: number;
  readonly unknowns: Int32Array;
  /** 1 for a lower bound, −1 for an upper one: how its gap grows with its unknown. */
  readonly signs: Float64Array;
  private readonly limits: Float64Array;
  private readonly dampings: Float64Array;

  constructor(
    readonly lower: Float64Array,
    readonly upper: Float64Array,
  ) {
    const unknowns: number[] = [];
    const signs: number[] = [];
    for (let j = 0; j < lower.length; j++) {
      for (let sign = 1; sign >= -1; sign -= 2) {
        if (!Number.isFinite(sign > 0 ? lower[j] : upper[j])) continue;
        unknowns.push(j);
        signs.push(sign);
      }
    }
    this.count = unknowns.length;
    this.unknowns = new Int32Array(unknowns);
    this.signs = new Float64Array(signs);
    this.limits = this.signs.map((sign, b) => (sign > 0 ? lower : upper)[unknowns[b]]);
    this.dampings = this.signs.map((_, b) => (upper[unknowns[b]] - lower[unknowns[b]] === Infinity ? damping : 0));
  }

  /** Moves each unknown at least `margin` inside its bounds, or `share` of the way between them if that is less. */
  pushInside(position: Float64Array, margin: number, share = margin): void {
    const { lower, upper } = this;
    for (let j = 0; j < position.length; j++) {
      const room = Math.min(margin, share * (upper[j] - lower[j]));
      position[j] = clamp(position[j], lower[j] + room, upper[j] - room);
    }
  }

  /** The gaps at `position`. An unknown that rounding has put on a bound is first moved off it. */
  gapsAt(position: Float64Array): Float64Array {
    const { unknowns, signs, limits } = this;
    const gaps = new Float64Array(this.count);
    for (let b = 0; b < gaps.length; b++) {
      const j = unknowns[b];
      if (signs[b] * (position[j] - limits[b]) <= 0) {
        position[j] = limits[b] + signs[b] * (Number.EPSILON * Math.abs(limits[b]) + 1e-100);
      }
      gaps[b] = signs[b] * (position[j] - limits[b]);
    }
    return gaps;
  }

  /** How the gaps change along a direction. */
  changes(direction: Float64Array): Float64Array {
    const { unknowns, signs } = this;
    const changes = new Float64Array(this.count);
    for (let b = 0; b < changes.length; b++) changes[b] = signs[b] * direction[unknowns[b]];
    return changes;
  }

  /** How much the barrier, `Σ damping·gap − log gap`, rises between two sets of gaps. */
  rise(from: Float64Array, to: Float64Array): number {
    let sum = 0;
    for (let b = 0; b < from.length; b++) sum += this.dampings[b] * (to[b] - from[b]) - Math.log(to[b] / from[b]);
    return sum;
  }

  /** How hard a barrier of this weight pushes each unknown away from its bound. */
  pushes(gaps: Float64Array, weight: number): Float64Array {
    const pushes = new Float64Array(this.count);
    for (let b = 0; b < pushes.length; b++) pushes[b] = weight * (1 / gaps[b] - this.dampings[b]);
    return pushes;
  }

  /** A gradient, less the forces with which the bounds push back. */
  subtract(gradient: Float64Array, forces: Float64Array): Float64Array {
    const { unknowns, signs } = this;
    const result = gradient.slice();
    for (let b = 0; b < forces.length; b++) result[unknowns[b]] -= signs[b] * forces[b];
    return result;
  }

  /** The curvature that the bounds add along each unknown. */
  stiffness(gaps: Float64Array, forces: Float64Array): Float64Array {
    const result = new Float64Array(this.lower.length);
    for (let b = 0; b < gaps.length; b++) result[this.unknowns[b]] += forces[b] / gaps[b];
    return result;
  }
}
