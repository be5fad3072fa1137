// A limit that allows none of something has no slope on its good side. Its edge is known only by the tangent planes
// at designs that broke it, so those are kept.
import { dot, minus, type Vector } from "./algebra.js";
import type { Plane } from "./bowl.js";
import type { Outputs, Target } from "./targets.js";

/** A plane of the target at this position. */
export interface Side extends Plane {
  readonly target: number;
}

const MOST_FOR_A_TARGET = 6;

export class Walls {
  /** With their values at no sizes. The newest is first. */
  private walls: Side[] = [];

  constructor(private readonly targets: readonly Target[]) {}

  /** Whether these values break a limit of this kind. */
  areHit({ inequalities }: Outputs): boolean {
    return this.targets.some(({ isNone }, k) => isNone && inequalities[k] > 0);
  }

  /** Keeps the tangent of each such limit that `x` breaks. */
  add(x: Vector, values: Outputs, slopes: Outputs<Vector>): void {
    values.inequalities.forEach((value, target) => {
      const slope = slopes.inequalities[target];
      if (!this.targets[target].isNone || !(value > 0) || !slope.some((each) => each)) return;
      const isParallel = (wall: Side): boolean => {
        const gap = minus(wall.slope, slope);
        return dot(gap, gap) < 1e-8 * dot(slope, slope);
      };
      const own = this.walls
        .filter((wall) => wall.target === target && !isParallel(wall))
        .slice(0, MOST_FOR_A_TARGET - 1);
      this.walls = [
        { target, slope, value: value - dot(slope, x) },
        ...own,
        ...this.walls.filter((wall) => wall.target !== target),
      ];
    });
  }

  /** Moves back each wall that is wrong about `x`, as the limits are not quite convex. */
  admit(x: Vector, { inequalities }: Outputs): void {
    this.walls = this.walls.map((wall) => ({
      ...wall,
      value: Math.min(wall.value, Math.max(0, inequalities[wall.target]) - dot(wall.slope, x)),
    }));
  }

  /** A copy in which each wall stands further back, by this share of the sizes `x`. */
  eased(x: Vector, share: number): Walls {
    const copy = new Walls(this.targets);
    copy.walls = this.walls.map((wall) => ({ ...wall, value: wall.value - share * Math.abs(dot(wall.slope, x)) }));
    return copy;
  }

  /** The planes of all targets, for steps from `x`. */
  sidesAt(x: Vector, values: Outputs, slopes: Outputs<Vector>): Side[] {
    return [
      ...this.targets.flatMap(({ isNone }, target) =>
        isNone ? [] : [{ target, value: values.inequalities[target], slope: slopes.inequalities[target] }],
      ),
      ...this.walls.map((wall) => ({ ...wall, value: wall.value + dot(wall.slope, x) })),
    ];
  }
}
