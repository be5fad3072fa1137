import { add, div, mul, sub } from "../arithmetic.js";
import { eq, gt } from "../comparison.js";
import { at, scan, select } from "../control.js";
import { abs } from "../functions.js";
import type { Scalar, Vector } from "../scalar.js";
import { put, vector } from "../vector.js";

/**
 * The `x` for which `matrix · x = right`, by Gaussian elimination; not finite if the matrix is singular. Rows are pivoted
 * in pairs, so that no index depends on a value, and a batch can share them.
 */
export function solveLinear(matrix: readonly (readonly Scalar[])[], right: readonly Scalar[]): Scalar[] {
  const size = right.length;
  if (size === 1) return [div(right[0], matrix[0][0])];
  const place = (row: Scalar, column: Scalar): Scalar => add(mul(row, size + 1), column);

  /** Leaves in row `top` whichever of the two has the larger entry in column `top`, and clears that column in the other. */
  function eliminate(table: Vector, top: Scalar, bottom: Scalar): Vector {
    const inColumn = (rows: Vector, column: Scalar): Scalar[] =>
      [top, bottom].map((row) => at(rows, place(row, column)));
    const leading = inColumn(table, top);
    const swaps = gt(abs(leading[1]), abs(leading[0]));
    const ordered = ([a, b]: Scalar[]): Scalar[] => select(swaps, [b, a], [a, b]);
    const [pivot, other] = ordered(leading);
    const factor = select(eq(pivot, 0), 0, div(other, pivot));
    return scan(sub(size + 1, top), table, (rows, offset) => {
      const column = add(top, offset);
      const [upper, lower] = ordered(inColumn(rows, column));
      return put(put(rows, place(top, column), upper), place(bottom, column), sub(lower, mul(factor, upper)));
    });
  }

  const triangle = scan(size, vector(matrix.flatMap((row, i) => [...row, right[i]])), (table, top) =>
    scan(sub(size - 1, top), table, (rows, offset) => eliminate(rows, top, add(top, add(offset, 1)))),
  );
  const solution = scan(size, vector(size, 0), (x, solved) => {
    const row = sub(size - 1, solved);
    const rest = scan(solved, at(triangle, place(row, size)), (left, offset) => {
      const column = sub(size - 1, offset);
      return sub(left, mul(at(triangle, place(row, column)), at(x, column)));
    });
    return put(x, row, div(rest, at(triangle, place(row, row))));
  });
  return [...solution];
}
