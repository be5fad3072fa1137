import { Span } from "../least-squares/orthogonal.js";
import { addTimes, along, dot, norm, product, times, type Vector, zeros } from "../vectors.js";
import type { Hessian } from "./hessian.js";
import type { Iterate, Model } from "./model.js";
import { relativeLength, variation } from "./scales.js";
import type { Step } from "./subproblem.js";

/** A direction in which the active constraints let `x` move, of relative length 1. */
export interface Ray {
  readonly direction: Vector;
  /** The index of the inequality that it moves away from, if any. */
  readonly leaves?: number;
}

/** The constraints and bounds on which an iterate rests. */
export class ActiveSet {
  /** The step's multipliers, with 0 for constraints that are not active. */
  readonly multipliers: number[];
  /** The indices of the active constraints. */
  readonly constraints: number[] = [];
  /** Unit outward normals, in scaled variables: the active constraints', then the active bounds'. */
  private readonly normals: number[][] = [];
  private readonly span: Span;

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
    sizes.forEach((size, j) => {
      const side = point.x[j] - lower[j] <= 1e-12 * size ? -1 : upper[j] - point.x[j] <= 1e-12 * size ? 1 : 0;
      if (side !== 0) this.normals.push(along(sizes.length, j, size === 0 ? 2 : 0.05 * side));
    });
    this.span = new Span(this.normals, sizes.length, error);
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
      if (norm(direction) > 0) yield { direction };
    }
    const images: number[][] = [];
    for (const [k, tangent] of tangents.entries()) {
      const image = hessian.transform(tangent);
      images.forEach((earlier, i) => {
        const overlap = dot(image, earlier) / dot(earlier, earlier) || 0;
        addTimes(image, -overlap, earlier);
        addTimes(tangents[k], -overlap, tangents[i]);
      });
      images.push(image);
      const direction = times(tangent, 1 / relativeLength(tangent, sizes));
      yield { direction };
      yield { direction: times(direction, -1) };
    }
    for (const k of span.kept) {
      if (k < model.equalities) continue;
      const direction = unscale(span.shortest(along(normals.length, k, -1)));
      if (norm(normals[k]) < 2) yield { direction, leaves: this.constraints[k] };
    }
  }
}
