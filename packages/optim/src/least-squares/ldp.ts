import { along, type Matrix, type Vector, zeros } from "../vectors.js";
import { solveNnls } from "./nnls.js";

/**
 * LDP (Lawson and Hanson, chapter 23): the shortest `z` with `rows·z ≤ limits`, for rows of unit length or none.
 * Returns the multipliers, from which `z = −rowsᵀ·multipliers`, or nothing if the rows are incompatible.
 *
 * The dual problem is an NNLS: combine the vectors `−(row, limit)` to come nearest to the last axis. Reaching it
 * would prove that `0 ≤ −1` follows from the rows.
 */
export function solveLdp(rows: Matrix, limits: Vector, dependence: number): number[] | undefined {
  // In units of the worst violation at 0, z is of order 1, where the dual is most accurate.
  let unit = 0;
  for (let i = 0; i < limits.length; i++) unit = Math.max(unit, -limits[i]);
  if (unit === 0) return zeros(rows.length);

  const dimension = rows[0].length;
  const shrink = zeros(rows.length);
  const columns: number[][] = [];
  for (let i = 0; i < rows.length; i++) {
    const limit = Math.min(limits[i] / unit, 1e100);
    const column = zeros(dimension + 1);
    shrink[i] = 1 / Math.sqrt(1 + limit * limit);
    for (let j = 0; j < dimension; j++) column[j] = -rows[i][j] * shrink[i];
    column[dimension] = -limit * shrink[i];
    columns.push(column);
  }
  const { x, residual, finished } = solveNnls(columns, along(dimension + 1, dimension, 1), dependence);
  if (!finished || !(residual > 1e-14)) return undefined;
  for (let i = 0; i < x.length; i++) x[i] *= (shrink[i] * unit) / (residual * residual);
  return x;
}
