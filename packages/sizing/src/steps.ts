/** The fewest and the most whole steps that lie from `min` to `max`. The margin lets 0.3 be three steps of 0.1. */
export function stepCounts(min: number, max: number, step: number): [number, number] {
  return [Math.max(0, Math.ceil(min / step - 1e-9)), Math.floor(max / step + 1e-9)];
}
