import type { Point } from "../problem.js";
import { addTimes, dot, largest, norm, times, type Vector, zeros } from "../vectors.js";
import type { ActiveSet, Ray } from "./active-set.js";
import { derivativesAgree } from "../local/derivative-check.js";
import type { Hessian } from "../local/hessian.js";
import type { Iterate, Model } from "../local/model.js";
import { relativeLength, variation } from "../local/scales.js";

/** The changes in the objective that matter at a point, smallest first. */
export interface Thresholds {
  /** A smaller fall is not worth a step. */
  readonly negligible: number;
  /** A smaller change may be noise. */
  readonly flat: number;
  /** A probe that rises by more is too far out to show what happens at the point. */
  readonly steep: number;
}

export type Verdict =
  | { readonly kind: "minimum"; readonly level?: boolean }
  | { readonly kind: "unconfirmed" }
  /** `firstOrder` is false where the function curves down from a stationary point. */
  | { readonly kind: "lower"; readonly point: Point; readonly fall: number; readonly firstOrder: boolean };

/**
 * Tests a claimed minimum against the model's values. A short step proves little: the Hessian estimate may be far too
 * large, the derivatives wrong, or the point a saddle. So the Lagrangian must be seen to rise, or stay level, along
 * each feasible ray; and where the derivatives say that it falls, it must rise as a smooth function does.
 *
 * Without `searching`, leads that have already proved fruitless are ignored: falls within the noise, and falls from a
 * point that is stationary.
 */
export function verifyMinimum(
  model: Model,
  iterate: Iterate,
  active: ActiveSet,
  hessian: Hessian,
  thresholds: Thresholds,
  searching: boolean,
): Verdict {
  const { point } = iterate;
  const { steep } = thresholds;
  // Closing the last gaps to the active constraints and bounds must have nothing to offer.
  const closed = norm(active.gaps) > 0 ? model.move(point.x, active.gaps, 1) : point;
  const slack = variation(active.multipliers, point.constraints);
  if (!(slack <= steep && steep < Infinity) || closed.objective < point.objective - steep)
    return { kind: "unconfirmed" };

  const judge = (ray: Ray): Verdict => new Probe(model, iterate, active, ray).judge(thresholds, searching);
  const level: Ray[] = [];
  for (const ray of active.rays(hessian)) {
    const verdict = judge(ray);
    if (verdict.kind !== "minimum") return verdict;
    if (!ray.extra && (verdict.level || hessian.updates === 0)) level.push(ray);
  }
  for (const ray of level.length > 1 ? mixtures(level, iterate.sizes) : []) {
    const verdict = judge(ray);
    if (verdict.kind !== "minimum") return verdict;
  }
  return { kind: derivativesAgree(model, iterate, active.multipliers, steep) ? "minimum" : "unconfirmed" };
}

/** A product such as `x·y` is level along each axis at 0, yet falls between them. */
function mixtures(rays: readonly Ray[], sizes: Vector): Ray[] {
  const patterns = [(k: number) => k % 2 === 0, (k: number) => k % 2 === 1, (k: number) => k % 4 === 0 || k % 4 === 3];
  return patterns.flatMap((isFavoured) => {
    const sum = zeros(sizes.length);
    rays.forEach(({ direction }, k) => addTimes(sum, isFavoured(k) ? 1 : 0.5, direction));
    const length = relativeLength(sum, sizes);
    return length > 0 ? [{ direction: times(sum, 1 / length), leaves: rays.flatMap(({ leaves }) => leaves) }] : [];
  });
}

interface Sample {
  readonly distance: number;
  readonly point: Point;
  /** Infinity where the model is not defined, or a constraint that the ray does not follow is violated. */
  readonly rise: number;
}

/** The Lagrangian along one ray. Distances are shares of the variables' sizes. */
class Probe {
  private readonly multipliers: Vector;
  private readonly slope: number;
  /** The distance at which a bound ends the ray. */
  private readonly reach: number;
  /** The shortest distance that is well above the rounding of `x`. */
  private readonly nearest: number;

  constructor(
    private readonly model: Model,
    private readonly iterate: Iterate,
    private readonly active: ActiveSet,
    private readonly ray: Ray,
  ) {
    const { point, gradient, rows, sizes } = iterate;
    const { lower, upper } = model.bounds;
    const { direction, leaves } = ray;
    this.multipliers = active.multipliers.map((value, i) => (leaves.includes(i) ? 0 : value));
    this.slope = rows.reduce(
      (sum, row, i) => sum + this.multipliers[i] * dot(row, direction),
      dot(gradient, direction),
    );
    this.reach = 1e12 * Math.max(1, 1 / largest(direction));
    this.nearest = 1e-13;
    for (let j = 0; j < direction.length; j++) {
      if (Math.abs(direction[j]) <= 1e-9 * sizes[j]) continue;
      this.reach = Math.min(this.reach, ((direction[j] > 0 ? upper[j] : lower[j]) - point.x[j]) / direction[j]);
      this.nearest = Math.min(this.nearest, 1e-24 + 1e-13 * Math.abs(point.x[j] / direction[j]));
    }
  }

  judge(thresholds: Thresholds, searching: boolean): Verdict {
    const { slope, reach } = this;
    const { flat, steep } = thresholds;
    const negligible = searching ? thresholds.negligible : flat;
    if (reach <= this.nearest) return { kind: "minimum" };
    let sample = this.at(Math.min(1e-4, reach));
    // While it is steep, come closer, until the values are seen to lie on a parabola with the given slope.
    let smooth = false;
    while (
      !smooth &&
      sample.rise - Math.max(0, 2 * slope * sample.distance) > steep &&
      sample.distance > this.nearest
    ) {
      const bend = sample.rise - slope * sample.distance;
      sample = this.at(sample.distance / 10);
      smooth = Math.abs((100 * (sample.rise - slope * sample.distance)) / bend - 1) < 0.01;
    }
    // While it is level, go further: the variable's scale may be larger than it seemed.
    const level = Math.abs(sample.rise) <= flat || Math.abs(sample.rise) < 1e-6 * steep;
    const furthest = Math.min(reach, slope < 0 ? Infinity : Math.max(1, 1 / largest(this.ray.direction)));
    while (Math.abs(sample.rise) <= flat && sample.distance < furthest) {
      sample = this.at(Math.min(30 * sample.distance, furthest));
    }
    const { distance, rise } = sample;
    if (rise < -flat) {
      const firstOrder = this.at(distance / 10).rise < rise / 30;
      if (searching || firstOrder) return this.follow(sample, firstOrder);
      return { kind: -slope <= steep ? "minimum" : "unconfirmed" };
    }
    if (rise <= flat || -slope * distance <= negligible) return { kind: "minimum", level };
    if (rise === Infinity) {
      // Either another constraint is in the way, or the edge of the model's domain, which is no stated constraint.
      return { kind: sample.point.violation < Infinity && -slope * distance <= steep ? "minimum" : "unconfirmed" };
    }

    // The derivatives say down and the values say up, so a parabola has its lowest point in between.
    const share = (0.5 * slope * distance) / (slope * distance - rise);
    if (-0.5 * slope * share * distance > 2 * negligible) {
      const lowest = this.at(share * distance);
      if (lowest.rise < -negligible)
        return { kind: "lower", point: lowest.point, fall: -lowest.rise, firstOrder: true };
    }
    if (smooth || -slope <= 100 * flat) return { kind: "minimum" };
    // Ten times further, a smooth function has risen a hundred times as much; beyond a kink, ten times.
    const further = 10 * distance <= reach ? this.at(10 * distance).rise : Infinity;
    return { kind: further >= 30 * rise && further >= -50 * slope * distance ? "minimum" : "unconfirmed" };
  }

  /** Goes on along a ray that falls, for as long as it does. */
  private follow(from: Sample, firstOrder: boolean): Verdict {
    let lowest = from;
    while (lowest.distance < this.reach) {
      const next = this.at(Math.min(10 * lowest.distance, this.reach));
      if (!(next.rise < lowest.rise) || (next.distance > 0.2 && !this.model.isFeasible(next.point))) break;
      lowest = next;
    }
    return { kind: "lower", point: lowest.point, fall: -lowest.rise, firstOrder };
  }

  private at(distance: number): Sample {
    const { model, multipliers, active } = this;
    const { x, objective, constraints } = this.iterate.point;
    const point = model.move(x, this.ray.direction, distance);
    let rise = point.violation < Infinity ? point.objective - objective : Infinity;
    for (let i = 0; i < constraints.length && rise < Infinity; i++) {
      const [before, after] = [constraints[i], point.constraints[i]];
      const followed = i < model.equalities || multipliers[i] > 0;
      if (!followed && after > before && !model.holds(i, after)) rise = Infinity;
      // Where the multipliers are not unique, only the merit function means anything.
      else if (active.degenerate)
        rise += Math.abs(multipliers[i]) * (model.violation(i, after) - model.violation(i, before));
      else rise += multipliers[i] * (after - before);
    }
    return { distance, point, rise };
  }
}
