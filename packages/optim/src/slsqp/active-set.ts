import { Span } from "../least-squares/orthogonal.js";
import { addTimes, along, copy, dot, norm, product, times, type Vector, zeros } from "../vectors.js";
import type { Hessian } from "../local/hessian.js";
import { type Iterate, lagrangianGradient, type Model } from "../local/model.js";
import { onBound, relativeLength, variation } from "../local/scales.js";
import type { Step } from "./subproblem.js";

/** The priority of a variable whose bounds are equal: above all others, and never left. */
const FIXED = 2;

/** A direction in which the active constraints let `x` move, of relative length 1. */
export interface Ray {
  readonly direction: Vector;
  /** The indices of the inequalities that it moves away from. */
  readonly leaves: readonly number[];
  /** Marks a promising direction that the other rays already span. */
  readonly extra?: true;
}

/** The constraints and bounds on which an iterate rests. */
export class ActiveSet {
  /** The step's multipliers, with 0 for constraints that are not active. */
  readonly multipliers: number[];
  /** The indices of the active constraints. */
  private readonly constraints: number[] = [];
  /** Whether their normals depend on each other, or nearly. */
  readonly degenerate: boolean;
  /** Outward normals, in scaled variables: the active constraints', then the active bounds'. Length is priority. */
  private readonly normals: number[][] = [];
  private readonly span: Span;
  /** The gradient of the Lagrangian, without the bounds' terms. */
  private readonly force: Vector;
  /** The move that closes the last gaps to the active bounds. */
  readonly gaps: number[];

  constructor(
    private readonly model: Model,
    private readonly iterate: Iterate,
    private readonly step: Step,
    error: number,
  ) {
    const { point, rows, sizes } = iterate;
    const { lower, upper } = model.bounds;
    this.multipliers = zeros(rows.length);
    rows.forEach((row, i) => {
      const touches = point.constraints[i] >= -1e-8 * variation(row, sizes);
      if (i >= model.equalities && !touches) return;
      const normal = product(row, sizes);
      this.multipliers[i] = step.multipliers[i];
      this.constraints.push(i);
      // Where active constraints are dependent, the longer normals are kept: those that carry a force.
      const priority = i < model.equalities ? 1 : step.multipliers[i] > 0 ? 0.1 : 0.01;
      this.normals.push(times(normal, priority / (norm(normal) || 1)));
    });
    this.force = lagrangianGradient(iterate, this.multipliers);
    this.gaps = zeros(sizes.length);
    sizes.forEach((size, j) => {
      const side = point.x[j] - lower[j] <= onBound * size ? -1 : upper[j] - point.x[j] <= onBound * size ? 1 : 0;
      if (side === 0) return;
      this.normals.push(along(sizes.length, j, size === 0 ? FIXED : 0.05 * side));
      this.gaps[j] = (side < 0 ? lower : upper)[j] - point.x[j];
    });
    this.span = new Span(this.normals, sizes.length, Math.max(error, 1e-9));
    this.degenerate = this.span.rank < this.normals.length;
  }

  /** Rays that together reach every feasible direction: both ways along the constraints, and away from each. */
  *rays(hessian: Hessian): Generator<Ray> {
    const { span, normals, model } = this;
    const { sizes } = this.iterate;
    const unscale = (scaled: Vector): number[] => {
      const direction = product(scaled, sizes);
      return times(direction, 1 / (relativeLength(direction, sizes) || 1));
    };
    const tangents = sizes
      .slice(span.rank)
      .map((_, k) => unscale(span.fromBasis(along(sizes.length, span.rank + k, 1))));

    // In a narrow valley every axis climbs. The step, and directions conjugate to the steep ones, follow the floor.
    if (tangents.length > 1) {
      const scaled = this.step.direction.map((value, j) => value / (sizes[j] || 1));
      const direction = unscale(span.fromBasis(span.toBasis(scaled).fill(0, 0, span.rank)));
      if (norm(direction) > 0) yield { direction, leaves: [], extra: true };
    }
    const conjugates: { direction: Vector; image: Vector }[] = [];
    for (const tangent of tangents) {
      const direction = copy(tangent);
      const image = hessian.transform(tangent);
      for (const earlier of conjugates) {
        const overlap = dot(image, earlier.image) / dot(earlier.image, earlier.image) || 0;
        addTimes(image, -overlap, earlier.image);
        addTimes(direction, -overlap, earlier.direction);
      }
      conjugates.push({ direction, image });
      yield { direction: tangent, leaves: [] };
      yield { direction: times(tangent, -1), leaves: [] };
      const bent = relativeLength(
        direction.map((value, j) => value - tangent[j]),
        sizes,
      );
      const downhill = dot(this.force, direction) > 0 ? -1 : 1;
      if (bent > 0.1 && bent < Infinity)
        yield { direction: times(direction, downhill / relativeLength(direction, sizes)), leaves: [], extra: true };
    }
    for (const k of span.kept) {
      if (k < model.equalities) continue;
      const direction = unscale(span.shortest(along(normals.length, k, -1)));
      if (norm(normals[k]) < FIXED) yield { direction, leaves: this.constraints.slice(k, k + 1) };
    }
  }
}
