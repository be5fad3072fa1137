import { checkKeys, finite, isList, readList, refuse } from "../checks.js";
import { along, dot, largest, type Matrix, norm, product, times, type Vector, zeros } from "../vectors.js";
import { type ConstrainedFit, type Rows, solveLsei } from "./lsei.js";
import { solveNnls } from "./nnls.js";
import { Span } from "./orthogonal.js";

/** The two sides of `matrix·x` against `target`. */
export interface LinearSystem {
  /** A list of rows, each with one number for each variable. */
  readonly matrix: readonly (readonly number[])[];
  /** One number for each row. */
  readonly target: readonly number[];
}

/** The system to fit, with the constraints on `x`. */
export interface LseiProblem extends LinearSystem {
  /** `matrix·x = target`. Rows may depend on each other. */
  readonly equalities?: LinearSystem;
  /** `matrix·x ≤ target`. */
  readonly inequalities?: LinearSystem;
}

/** The result of {@link nnls}. */
export interface NnlsSolution {
  /** `stalled` means that rounding kept the method from finishing; `x` is then the best found. */
  readonly status: "converged" | "stalled";
  /** The solution; no entry is negative. */
  readonly x: readonly number[];
  /** `‖matrix·x − target‖`. */
  readonly residual: number;
}

/** The result of {@link lsei}. It has a solution unless the constraints are incompatible. */
export type LseiSolution =
  | { readonly status: "infeasible" }
  | {
      /** `stalled` means that the matrix is so near to losing rank that `x`, though feasible, may not be the best. */
      readonly status: "converged" | "stalled";
      /** The solution, or one of them if there are several. */
      readonly x: readonly number[];
      /** `‖matrix·x − target‖`. */
      readonly residual: number;
      /** Such that `matrixᵀ(matrix·x − target) + Σ multiplier·row = 0`; those of inequalities are at least 0. */
      readonly multipliers: { readonly equalities: readonly number[]; readonly inequalities: readonly number[] };
    };

function readSystem(field: string, { matrix, target }: LinearSystem, width?: number): Rows {
  if (!Array.isArray(matrix) || (width === undefined && matrix.length === 0)) {
    refuse(`${field}.matrix`, matrix, "a list of rows, with at least one to fit");
  }
  width ??= isList(matrix[0]) ? matrix[0].length : undefined;
  return {
    rows: Array.from(matrix, (row, i) => readList(`${field}.matrix[${i}]`, row, finite, width)),
    limits: readList(`${field}.target`, target, finite, matrix.length),
  };
}

/** The columns scaled to unit length, and the factors that did it. */
function unitColumns(rows: Matrix): { columns: number[][]; shrink: number[] } {
  const columns = rows[0].map((_, j) => rows.map((row) => row[j]));
  const shrink = columns.map((column) => 1 / (norm(column) || 1));
  return { columns: columns.map((column, j) => times(column, shrink[j])), shrink };
}

function residualOf({ rows, limits }: Rows, x: Vector): number {
  return norm(rows.map((row, i) => dot(row, x) - limits[i]));
}

/** Non-negative least squares: minimises `‖matrix·x − target‖` with `x ≥ 0`, for a matrix of any shape and rank. */
export function nnls(problem: LinearSystem): NnlsSolution {
  checkKeys("problem", problem, ["matrix", "target"]);
  const system = readSystem("problem", problem);
  const { columns, shrink } = unitColumns(system.rows);
  const fit = solveNnls(columns, [...system.limits], 1e-13);
  const x = product(fit.x, shrink);
  return { status: fit.finished ? "converged" : "stalled", x, residual: residualOf(system, x) };
}

/** Least squares with linear equalities and inequalities: minimises `‖matrix·x − target‖`, for any shape and rank. */
export function lsei(problem: LseiProblem): LseiSolution {
  checkKeys("problem", problem, ["matrix", "target", "equalities", "inequalities"]);
  const system = readSystem("problem", problem);
  const { columns, shrink } = unitColumns(system.rows);
  const [equalities, inequalities] = (["equalities", "inequalities"] as const).map((kind): Rows => {
    const given = problem[kind] ?? { matrix: [], target: [] };
    checkKeys(`problem.${kind}`, given, ["matrix", "target"]);
    const { rows, limits } = readSystem(`problem.${kind}`, given, columns.length);
    return { rows: rows.map((row) => product(row, shrink)), limits };
  });
  const accuracy = { relative: 1e-11, absolute: 1e-13 * norm(system.limits), play: 1e-13 };
  const solve = (matrix: number[][], target: Vector): ConstrainedFit | undefined =>
    solveLsei(matrix, target, equalities, inequalities, accuracy);

  const fullRank = new Span(columns, system.rows.length, 1e-11).rank === columns.length;
  const direct = fullRank
    ? solve(
        columns.map((column) => [...column]),
        system.limits,
      )
    : undefined;
  const { fit, settled } = direct
    ? { fit: direct, settled: true }
    : solveByProximalSteps(columns, system.limits, solve);
  if (!fit) return { status: "infeasible" };
  const x = product(fit.x, shrink);
  return {
    status: settled ? "converged" : "stalled",
    x,
    residual: residualOf(system, x),
    multipliers: { equalities: fit.equalities, inequalities: fit.inequalities },
  };
}

/** Adds rows that pull weakly towards the last answer. They give full rank, and their pull vanishes at the solution. */
function solveByProximalSteps(
  columns: Matrix,
  target: Vector,
  solve: (columns: number[][], target: Vector) => ConstrainedFit | undefined,
): { fit?: ConstrainedFit; settled: boolean } {
  let fit: ConstrainedFit | undefined;
  let pull = 1;
  let weakest = 1e-5;
  for (let round = 0; round < 100; round++) {
    const last = fit?.x ?? zeros(columns.length);
    const extended = columns.map((column, j) => column.concat(along(columns.length, j, pull)));
    const next = solve(extended, target.concat(times(last, pull)));
    if (!next && !fit) break;
    if (!next) {
      // The constraints are known to be compatible, so the pull was too weak for the arithmetic.
      weakest = pull = Math.min(1, 10 * pull);
      continue;
    }
    fit = next;
    const force = pull * pull * largest(fit.x.map((value, j) => value - last[j]));
    if (force <= 1e-14 * (norm(target) + norm(fit.x))) return { fit, settled: true };
    pull = Math.max(weakest, pull / 10);
  }
  return { fit, settled: false };
}
