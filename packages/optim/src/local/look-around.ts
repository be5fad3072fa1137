import type { Point } from "../problem.js";
import { along, largest, times } from "../vectors.js";
import type { Iterate, Model } from "./model.js";

/**
 * Looks along two diagonals and each axis, since the gradients also vanish on a plateau, a saddle or a peak. `change`
 * gives the relative change in the violations at a point.
 */
export function lookAround(
  model: Model,
  { point, sizes }: Pick<Iterate, "point" | "sizes">,
  change: (trial: Point) => number,
  withAxes = true,
): Point | undefined {
  const { lower, upper } = model.bounds;
  const diagonals = sizes.length > 1 ? [sizes, sizes.map((size, j) => (j % 2 === 0 ? size : -size))] : [];
  const axes = withAxes ? sizes.map((size, j) => along(sizes.length, j, size)) : [];
  for (const line of [...diagonals, ...axes]) {
    for (const direction of [line, times(line, -1)]) {
      const isOpen = ({ x }: Point): boolean =>
        direction.some((value, j) => value !== 0 && x[j] !== (value > 0 ? upper : lower)[j]);
      if (!isOpen(point)) continue;
      // Find a distance at which the violations change clearly, but not wildly.
      const furthest = 1e9 * Math.max(1, 1 / largest(direction));
      let length = 0.1;
      let trial = model.move(point.x, direction, length);
      while (change(trial) > 1 && length > 1e-7) trial = model.move(point.x, direction, (length /= 10));
      while (Math.abs(change(trial)) < 1e-3 && isOpen(trial) && length >= 0.1 && length < furthest) {
        trial = model.move(point.x, direction, (length *= change(trial) === 0 && length > 10 ? 1000 : 10));
      }
      if (change(trial) <= -1e-3) return trial;
    }
  }
  return undefined;
}
