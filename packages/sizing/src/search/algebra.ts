// Small dense vectors and matrices.
export type Vector = readonly number[];
export type Matrix = readonly Vector[];

export function dot(a: Vector, b: Vector): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

/** `a + factor · b`. */
export const plus = (a: Vector, b: Vector, factor = 1): number[] => a.map((value, i) => value + factor * b[i]);

export const minus = (a: Vector, b: Vector): number[] => plus(a, b, -1);

export const times = (matrix: Matrix, vector: Vector): number[] => matrix.map((row) => dot(row, vector));

export const diagonal = (entries: Vector): number[][] =>
  entries.map((entry, i) => entries.map((_, j) => (i === j ? entry : 0)));

/** The upper triangular `R` with `Rᵀ·R = matrix`. A pivot that rounding has spoilt is raised. */
export function cholesky(matrix: Matrix): number[][] {
  const factor = matrix.map((row) => row.map(() => 0));
  for (let i = 0; i < matrix.length; i++) {
    for (let j = i; j < matrix.length; j++) {
      let rest = matrix[i][j];
      for (let k = 0; k < i; k++) rest -= factor[k][i] * factor[k][j];
      factor[i][j] = j === i ? Math.sqrt(Math.max(rest, 1e-12 * matrix[i][i])) : rest / factor[i][i];
    }
  }
  return factor;
}

/** The `x` with `Rᵀ·x = vector`, for an upper triangular `R`. */
export function solveTransposed(factor: Matrix, vector: Vector): number[] {
  const x = [...vector];
  for (let i = 0; i < x.length; i++) {
    for (let k = 0; k < i; k++) x[i] -= factor[k][i] * x[k];
    x[i] /= factor[i][i];
  }
  return x;
}

/** The `x` with `Rᵀ·R·x = vector`. */
export function solveFactored(factor: Matrix, vector: Vector): number[] {
  const x = solveTransposed(factor, vector);
  for (let i = x.length - 1; i >= 0; i--) {
    for (let k = i + 1; k < x.length; k++) x[i] -= factor[i][k] * x[k];
    x[i] /= factor[i][i];
  }
  return x;
}
