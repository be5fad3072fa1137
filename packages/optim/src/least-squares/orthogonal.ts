import { copy, dot, type Matrix, norm, type Vector, zeros } from "../vectors.js";

/** A Householder reflection, `I − normal·normalᵀ`, that leaves the entries before `from` alone. */
export interface Reflection {
  readonly normal: Vector;
  readonly from: number;
}

/** Makes the entries of `vector` after `from` zero, in place, and returns the reflection that does so. */
export function eliminate(vector: number[], from: number): Reflection {
  const normal = zeros(vector.length);
  if (norm(vector, from + 1) === 0) return { normal, from: vector.length };
  const length = norm(vector, from);
  const pivot = vector[from] > 0 ? -length : length;
  const factor = 1 / (Math.sqrt(length) * Math.sqrt(length + Math.abs(vector[from])));
  vector[from] -= pivot;
  for (let i = from; i < vector.length; i++) {
    normal[i] = vector[i] * factor;
    vector[i] = 0;
  }
  vector[from] = pivot;
  return { normal, from };
}

export function reflect({ normal, from }: Reflection, vector: number[]): void {
  const amount = dot(normal, vector, from);
  if (amount !== 0) for (let i = from; i < normal.length; i++) vector[i] -= amount * normal[i];
}

/** Solves `R·x = target`, where `R` is upper triangular and given by its columns. */
export function solveUpper(columns: Matrix, target: Vector): number[] {
  const x = zeros(columns.length);
  for (let j = 0; j < x.length; j++) x[j] = target[j];
  for (let j = x.length - 1; j >= 0; j--) {
    const column = columns[j];
    const value = (x[j] /= column[j]);
    for (let i = 0; i < j; i++) x[i] -= column[i] * value;
  }
  return x;
}

/** Solves `Rᵀ·x = target`, where `R` is upper triangular and given by its columns; pads `x` with zeros to `length`. */
export function solveTransposed(columns: Matrix, target: Vector, length = columns.length): number[] {
  const x = zeros(length);
  for (let j = 0; j < columns.length; j++) {
    const column = columns[j];
    let rest = target[j];
    for (let i = 0; i < j; i++) rest -= column[i] * x[i];
    x[j] = rest / column[j];
  }
  return x;
}

/**
 * An orthogonal basis whose first `rank` axes span some vectors and whose other axes are at right angles to them:
 * a QR factorisation with pivoting. A vector within `tolerance` of the span of the others is left out.
 */
export class Span {
  /** The indices of the independent vectors. */
  readonly kept: number[] = [];
  /** Those vectors in the new basis: the columns of a triangle. */
  private readonly columns: number[][] = [];
  private readonly reflections: Reflection[] = [];

  constructor(
    vectors: Matrix,
    private readonly dimension: number,
    tolerance: number,
  ) {
    const rest = vectors.map(copy);
    for (let rank = 0; rank < Math.min(dimension, vectors.length); rank++) {
      let pivot = -1;
      let longest = tolerance * tolerance;
      for (let i = 0; i < rest.length; i++) {
        // Vectors that are already kept have nothing left from here on.
        const squares = dot(rest[i], rest[i], rank);
        if (squares > longest) {
          pivot = i;
          longest = squares;
        }
      }
      if (pivot < 0) break;
      const reflection = eliminate(rest[pivot], rank);
      for (let i = 0; i < rest.length; i++) if (i !== pivot) reflect(reflection, rest[i]);
      this.kept.push(pivot);
      this.columns.push(rest[pivot]);
      this.reflections.push(reflection);
    }
  }

  get rank(): number {
    return this.kept.length;
  }

  toBasis(vector: Vector): number[] {
    const result = copy(vector);
    for (const reflection of this.reflections) reflect(reflection, result);
    return result;
  }

  fromBasis(coordinates: Vector): number[] {
    const result = copy(coordinates);
    for (let k = this.rank - 1; k >= 0; k--) reflect(this.reflections[k], result);
    return result;
  }

  /** The shortest `x` whose product with each independent vector is that vector's entry of `targets`. */
  shortest(targets: Vector): number[] {
    const kept = zeros(this.rank);
    for (let k = 0; k < kept.length; k++) kept[k] = targets[this.kept[k]];
    return this.fromBasis(solveTransposed(this.columns, kept, this.dimension));
  }

  /** The weights, one for each of `count` vectors, of the combination that comes nearest to `vector`. */
  weights(vector: Vector, count: number): number[] {
    const kept = solveUpper(this.columns, this.toBasis(vector));
    const result = zeros(count);
    for (let k = 0; k < kept.length; k++) result[this.kept[k]] = kept[k];
    return result;
  }
}
