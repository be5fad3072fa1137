import { addTimes, dot, type Matrix, norm, type Vector, zeros } from "../vectors.js";
import { solveLdp } from "./ldp.js";
import { eliminate, reflect, solveTransposed, solveUpper, Span } from "./orthogonal.js";

export interface InequalityFit {
  readonly x: number[];
  readonly multipliers: number[];
}

/**
 * LSI (Lawson and Hanson, chapter 23): minimises `‖A·x − target‖` with `rows·x ≤ limits`, where `A` has the given
 * independent `columns` and no row is longer than 1. `columns` and `target` are overwritten. Returns nothing if the rows are incompatible.
 *
 * With `A = Q·R` and `z = R·(x − unconstrained fit)`, this is the search for the shortest feasible `z`. While the active
 * rows are chosen, the limits are loosened by the share `play` of the size of `x`, plus `offset` if it is part of a sum.
 */
export function solveLsi(
  columns: number[][],
  target: number[],
  rows: Matrix,
  limits: Vector,
  play: number,
  offset = 0,
): InequalityFit | undefined {
  for (let j = 0; j < columns.length; j++) {
    if (norm(columns[j], j + 1) === 0) continue;
    const reflection = eliminate(columns[j], j);
    for (let k = j + 1; k < columns.length; k++) reflect(reflection, columns[k]);
    reflect(reflection, target);
  }
  const x = solveUpper(columns, target);
  const room = zeros(rows.length);
  const rounding = play * (offset + norm(x));
  let feasible = true;
  for (let i = 0; i < rows.length; i++) {
    room[i] = limits[i] - dot(rows[i], x) + rounding + play * Math.abs(limits[i]);
    if (room[i] < 0) feasible = false;
  }
  if (feasible) return { x, multipliers: zeros(rows.length) };

  const shrink = zeros(rows.length);
  const normals: number[][] = [];
  for (let i = 0; i < rows.length; i++) {
    const normal = solveTransposed(columns, rows[i]);
    shrink[i] = 1 / (norm(normal) || 1);
    for (let j = 0; j < normal.length; j++) normal[j] *= shrink[i];
    room[i] *= shrink[i];
    normals.push(normal);
  }
  const multipliers = solveLdp(normals, room, play);
  if (!multipliers) return undefined;

  // Summing z from the multipliers would lose digits when the unconstrained fit is far away or rows are nearly
  // parallel. So take only the active set from the dual, step onto it, and then remove what rounding left.
  const active: number[] = [];
  for (let i = 0; i < rows.length; i++) if (multipliers[i] > 0) active.push(i);
  const span = new Span(
    active.map((i) => normals[i]),
    x.length,
    1e-15,
  );
  const gaps = zeros(active.length);
  for (let pass = 0; pass < 2; pass++) {
    for (let k = 0; k < active.length; k++) gaps[k] = (limits[active[k]] - dot(rows[active[k]], x)) * shrink[active[k]];
    addTimes(x, 1, solveUpper(columns, span.shortest(gaps)));
  }
  for (const i of active) multipliers[i] *= shrink[i];
  return { x, multipliers };
}
