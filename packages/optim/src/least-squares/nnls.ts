import { dot, norm, zeros } from "../vectors.js";
import { eliminate, reflect, solveUpper } from "./orthogonal.js";

export interface NonNegativeFit {
  readonly x: number[];
  readonly residual: number;
  /** False if rounding made the active set cycle. */
  readonly finished: boolean;
}

/** Rounding error, for columns of unit length. */
const rounding = 4 * Number.EPSILON;

/**
 * NNLS (Lawson and Hanson, chapter 23): the `x ≥ 0` whose combination of `columns` is nearest to `target`. Columns
 * have unit length, or none. Both arguments are overwritten: they are turned so that the columns in use form a triangle.
 * A column within `dependence` of the span of those in use is not added to them.
 */
export function solveNnls(columns: number[][], target: number[], dependence: number): NonNegativeFit {
  const x = zeros(columns.length);
  const used: number[] = [];
  const triangle: number[][] = [];
  const floor = rounding * norm(target);
  const turn = (column: number[], from: number): void => {
    const reflection = eliminate(column, from);
    for (const other of columns) if (other !== column) reflect(reflection, other);
    reflect(reflection, target);
  };

  for (let round = 0; round < 10 * columns.length + 10; round++) {
    const entering = steepestColumn(columns, target, used.length, floor, dependence);
    if (entering < 0) return { x, residual: norm(target, used.length), finished: true };
    turn(columns[entering], used.length);
    used.push(entering);
    triangle.push(columns[entering]);

    // Move towards the unconstrained fit on the columns in use, and drop each whose weight reaches 0 on the way.
    for (;;) {
      const fit = solveUpper(triangle, target);
      let share = 1;
      let leaving = -1;
      for (let k = 0; k < used.length; k++) {
        if (fit[k] > 0) continue;
        const reach = x[used[k]] > 0 ? x[used[k]] / (x[used[k]] - fit[k]) : 0;
        if (reach <= share) {
          share = reach;
          leaving = k;
        }
      }
      for (let k = 0; k < used.length; k++) x[used[k]] = (1 - share) * x[used[k]] + share * fit[k];
      if (leaving < 0) break;
      x[used[leaving]] = 0;
      used.splice(leaving, 1);
      triangle.splice(leaving, 1);
      for (let k = leaving; k < used.length; k++) turn(triangle[k], k);
    }
  }
  return { x, residual: norm(target, used.length), finished: false };
}

/** The column along which the residual falls fastest, or -1 if none lowers it by more than rounding. */
function steepestColumn(
  columns: number[][],
  target: number[],
  from: number,
  floor: number,
  dependence: number,
): number {
  let best = -1;
  let steepest = rounding * norm(target, from);
  for (let j = 0; j < columns.length; j++) {
    const slope = dot(columns[j], target, from);
    if (slope <= steepest) continue;
    const independent = norm(columns[j], from);
    if (independent > dependence && slope > floor * independent) {
      best = j;
      steepest = slope;
    }
  }
  return best;
}
