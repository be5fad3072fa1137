import { addTimes, allFinite, copy, dot, type Matrix, norm, times, type Vector, zeros } from "../vectors.js";
import { type InequalityFit, solveLsi } from "./lsi.js";
import { Span } from "./orthogonal.js";

/** Linear constraints: `rows·x` against `limits`. */
export interface Rows {
  readonly rows: Matrix;
  readonly limits: Vector;
}

/** A solution, with multipliers such that `Aᵀ(A·x − target) + Σ multiplier·row = 0`. */
export interface ConstrainedFit {
  readonly x: number[];
  readonly equalities: number[];
  readonly inequalities: number[];
}

/** How far the constraints can be trusted, once each row has unit length. */
export interface Accuracy {
  /** Rows this close to a combination of the equalities count as dependent on them. */
  readonly relative: number;
  /** A constraint missed by this distance still holds. */
  readonly absolute: number;
  /** The relative room given to inequalities, lest rounding set against each other two that leave exactly none. */
  readonly play: number;
}

interface UnitRows extends Rows {
  readonly shrink: Vector;
}

function normalise({ rows, limits }: Rows): UnitRows {
  const result = { rows: [] as Vector[], limits: zeros(rows.length), shrink: zeros(rows.length) };
  for (let i = 0; i < rows.length; i++) {
    const length = norm(rows[i]);
    const shrink = 1 / (length > 1e-300 ? length : Math.abs(limits[i]) || 1);
    result.rows.push(shrink === 1 ? rows[i] : times(rows[i], shrink));
    result.limits[i] = limits[i] * shrink;
    result.shrink[i] = shrink;
  }
  return result;
}

/**
 * LSEI (Lawson and Hanson, chapters 20 and 23): minimises `‖A·x − target‖` under equalities and upper limits, where
 * `A` has the given `columns`, which are overwritten. `A` must have full rank on the equalities' null space; the
 * equalities may be dependent. Returns nothing if the constraints are incompatible.
 */
export function solveLsei(
  columns: number[][],
  target: Vector,
  equalities: Rows,
  inequalities: Rows,
  accuracy: Accuracy,
): ConstrainedFit | undefined {
  const equal = normalise(equalities);
  const atMost = normalise(inequalities);
  const fit =
    equal.rows.length > 0
      ? solveInNullSpace(columns, target, equal, atMost, accuracy)
      : withEqualities(solveLsi(columns, copy(target), atMost.rows, atMost.limits, accuracy.play), zeros(0));
  if (!fit || !allFinite(fit.x)) return undefined;

  const allowed = accuracy.absolute + 10 * accuracy.relative * norm(fit.x);
  for (let i = 0; i < equal.rows.length; i++) {
    if (Math.abs(dot(equal.rows[i], fit.x) - equal.limits[i]) > allowed) return undefined;
    fit.equalities[i] *= equal.shrink[i];
  }
  for (let i = 0; i < atMost.rows.length; i++) {
    if (dot(atMost.rows[i], fit.x) - atMost.limits[i] > allowed) return undefined;
    fit.inequalities[i] *= atMost.shrink[i];
  }
  return fit;
}

function withEqualities(fit: InequalityFit | undefined, equalities: number[]): ConstrainedFit | undefined {
  return fit && { x: fit.x, equalities, inequalities: fit.multipliers };
}

/** Writes `x` as the shortest solution of the equalities plus a move in their null space, which LSI finds. */
function solveInNullSpace(
  columns: Matrix,
  target: Vector,
  equal: Rows,
  atMost: Rows,
  accuracy: Accuracy,
): ConstrainedFit | undefined {
  const span = new Span(equal.rows, columns.length, accuracy.relative);
  const reduce = (row: Vector): number[] => span.toBasis(row).slice(span.rank);
  const x = span.shortest(equal.limits);
  const residual = (): number[] => {
    const result = copy(target);
    columns.forEach((column, j) => addTimes(result, -x[j], column));
    return result;
  };

  const reducedRows = target.map((_, i) => reduce(columns.map((column) => column[i])));
  const reducedColumns = columns.slice(span.rank).map((_, j) => copy(reducedRows.map((row) => row[j])));
  const rows = atMost.rows.map(reduce);
  const limits = zeros(rows.length);
  for (let i = 0; i < rows.length; i++) {
    // A row that the equalities determine cannot be influenced here. The caller checks that it holds.
    if (norm(rows[i]) <= accuracy.relative) rows[i].fill(0);
    else limits[i] = atMost.limits[i] - dot(atMost.rows[i], x);
  }
  const fit = solveLsi(reducedColumns, residual(), rows, limits, accuracy.play, norm(x));
  if (!fit) return undefined;
  addTimes(x, 1, span.fromBasis(zeros(span.rank).concat(fit.x)));

  const rest = residual();
  const descent = copy(columns.map((column) => dot(column, rest)));
  atMost.rows.forEach((row, i) => addTimes(descent, -fit.multipliers[i], row));
  return { x, equalities: span.weights(descent, equal.rows.length), inequalities: fit.multipliers };
}
