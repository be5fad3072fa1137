import { checkFunction, isList, readList, refuse } from "../checks.js";
import { Differentiator } from "../local/differences.js";
import { anyNumber, type Model } from "../local/model.js";
import type { ConstraintMultipliers, Point, Problem } from "../problem.js";
import type { Pattern } from "../sparse/pattern.js";
import type { Vector } from "../vectors.js";

/** First derivatives: the objective's, and the entries of the constraints' Jacobian. */
export interface Slopes {
  readonly gradient: Float64Array;
  readonly jacobian: Float64Array;
}

/** A problem's derivatives in sparse form and the caller's units. Each list is valid until the next call. */
export interface Source {
  readonly jacobian: Pattern;
  readonly hessian?: Pattern & { at(x: Vector, multipliers: ConstraintMultipliers): Float64Array };
  /** Whether the constraints are declared linear, and the objective at most quadratic. */
  readonly isQuadratic: boolean;
  /** False for finite differences. */
  readonly isExact: boolean;
  slopes(point: Point, sizes: Vector): Slopes;
  /** Turns to second-order differences. False if there is no accuracy to gain. */
  sharpen(): boolean;
}

/** Every place on and below the diagonal, row by row. */
export function lowerTriangle(size: number): Pattern {
  const rows = new Int32Array((size * (size + 1)) / 2);
  const columns = new Int32Array(rows.length);
  for (let i = 0, k = 0; i < size; i++) for (let j = 0; j <= i; j++, k++) [rows[k], columns[k]] = [i, j];
  return { rows, columns };
}

/** The derivatives of a problem in the form that `slsqp` takes, as matrices with every entry. */
export function denseSource(problem: Problem<unknown>, model: Model): Source {
  checkFunction("problem.hessian", problem.hessian);
  const width = model.bounds.lower.length;
  const entries = new Int32Array(width * (model.equalities + model.inequalities));
  const differentiator = new Differentiator(model);
  return {
    jacobian: { rows: entries.map((_, k) => Math.floor(k / width)), columns: entries.map((_, k) => k % width) },
    hessian: problem.hessian && {
      ...lowerTriangle(width),
      at: (x, multipliers) => readTriangle(problem.hessian?.(x, multipliers), width),
    },
    isQuadratic: false,
    isExact: model.hasDerivatives,
    slopes(point, sizes) {
      const { gradient, rows } = differentiator.at(point, sizes);
      const jacobian = new Float64Array(entries.length);
      rows.forEach((row, i) => jacobian.set(row, i * width));
      return { gradient: new Float64Array(gradient), jacobian };
    },
    sharpen() {
      if (model.hasDerivatives || differentiator.secondOrder) return false;
      return (differentiator.secondOrder = true);
    },
  };
}

function readTriangle(matrix: unknown, size: number): Float64Array {
  if (!isList(matrix) || matrix.length !== size) refuse("hessian(x)", matrix, `a list of ${size} rows`);
  const values = new Float64Array((size * (size + 1)) / 2);
  for (let i = 0; i < size; i++) {
    values.set(readList(`hessian(x)[${i}]`, matrix[i], anyNumber, size).slice(0, i + 1), (i * (i + 1)) / 2);
  }
  return values;
}
