import type { Point } from "../problem.js";
import { dot, type Vector } from "../vectors.js";
import type { ActiveSet, Ray } from "./active-set.js";
import type { Hessian } from "./hessian.js";
import type { Iterate, Model } from "./model.js";

/** The changes in the objective that matter at a point. */
export interface Thresholds {
  /** A smaller change counts as none. */
  readonly flat: number;
  /** A probe that rises by more is too far out to show what happens at the point. */
  readonly steep: number;
}

export type Verdict =
  | { readonly kind: "minimum" | "unconfirmed" }
  /** `foreseen` tells whether the point is lower at first order, and not by curving down from a stationary point. */
  | { readonly kind: "lower"; readonly point: Point; readonly firstOrder: boolean };

/**
 * Tests a claimed minimum against the model's values alone. A short step proves little: the Hessian estimate may be far
 * too large, the derivatives wrong, or the point a saddle. So the Lagrangian must be seen to rise, or stay level, along
 * each feasible ray; and where the derivatives say that it falls, it must rise as a smooth function does.
 */
export function verifyMinimum(
  model: Model,
  iterate: Iterate,
  active: ActiveSet,
  hessian: Hessian,
  thresholds: Thresholds,
): Verdict {
  for (const ray of active.rays(hessian)) {
    const verdict = new Probe(model, iterate, active, ray).judge(thresholds);
    if (verdict.kind !== "minimum") return verdict;
  }
  return { kind: "minimum" };
}

const firstDistance = 1e-4;

/** The Lagrangian along one ray. */
class Probe {
  private readonly multipliers: Vector;
  private readonly slope: number;
  /** The distance at which a bound ends the ray. */
  private readonly reach: number;
  private last: Point;

  constructor(
    private readonly model: Model,
    private readonly iterate: Iterate,
    private readonly active: ActiveSet,
    private readonly ray: Ray,
  ) {
    const { point, gradient, rows, sizes } = iterate;
    const { lower, upper } = model.bounds;
    const { direction, leaves } = ray;
    this.last = point;
    this.multipliers = active.multipliers.map((value, i) => (i === leaves ? 0 : value));
    this.slope = rows.reduce(
      (sum, row, i) => sum + this.multipliers[i] * dot(row, direction),
      dot(gradient, direction),
    );
    this.reach = direction.reduce((reach, value, j) => {
      if (Math.abs(value) <= 1e-9 * sizes[j]) return reach;
      return Math.min(reach, ((value > 0 ? upper[j] : lower[j]) - point.x[j]) / value);
    }, Infinity);
  }

  judge({ flat, steep }: Thresholds): Verdict {
    const { slope, reach } = this;
    if (reach <= 1e-12) return { kind: "minimum" };
    let distance = Math.min(firstDistance, reach);
    let rise = this.riseAt(distance);
    while (rise > steep && rise > 2 * slope * distance !== (slope > 0 && rise < 0) && distance > 1e-13)
      rise = this.riseAt((distance /= 10));
    // Level so far: the variable's scale may be larger than it seemed.
    const furthest = Math.min(reach, slope < 0 ? 1e12 : 1);
    const near = distance;
    while (Math.abs(rise) <= flat && distance < furthest)
      rise = this.riseAt((distance = Math.min(10 * distance, furthest)));

    if (rise < -flat) {
      const firstOrder = distance === near;
      let point = this.last;
      while (distance < Math.min(reach, 1e12)) {
        const further = this.riseAt((distance = Math.min(10 * distance, reach)));
        if (!(further < rise) || (distance > 0.2 && !this.model.isFeasible(this.last))) break;
        [point, rise] = [this.last, further];
      }
      return { kind: "lower", point, firstOrder };
    }
    if (rise <= flat || -slope <= 100 * flat) return { kind: "minimum" };
    if (rise === Infinity)
      return { kind: -slope * distance <= steep && this.last.violation < Infinity ? "minimum" : "unconfirmed" };
    // Ten times further, a smooth function has risen a hundred times as much; beyond a kink, ten times.
    const further = 10 * distance <= reach ? this.riseAt(10 * distance) : Infinity;
    return { kind: further >= 30 * rise && further >= -50 * slope * distance ? "minimum" : "unconfirmed" };
  }

  /** Infinity where the model is not defined, or a constraint that the ray does not follow is violated. */
  private riseAt(distance: number): number {
    const { model, multipliers, active, ray } = this;
    const { point, rows } = this.iterate;
    const probe = (this.last = model.move(point.x, ray.direction, distance));
    if (probe.violation === Infinity) return Infinity;
    let rise = probe.objective - point.objective;
    for (let i = 0; i < rows.length; i++) {
      const change = probe.constraints[i] - point.constraints[i];
      const followed = i < model.equalities || (multipliers[i] > 0 && active.constraints.includes(i));
      if (!followed && probe.constraints[i] > 0 && change > 0 && !model.holds(i, probe.constraints[i])) return Infinity;
      rise += multipliers[i] * change;
    }
    return rise;
  }
}
