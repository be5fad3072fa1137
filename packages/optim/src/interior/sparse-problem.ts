import { checkKeys, finite, isList, refuse, type Rule } from "../checks.js";
import { anyNumber, type Model } from "../local/model.js";
import type { ConstraintMultipliers, Problem } from "../problem.js";
import type { Pattern } from "../sparse/pattern.js";
import type { Source } from "./source.js";

/**
 * A matrix as three lists of one length: entry `k` is at `rows[k]` and `columns[k]`, counted from 0. The entries may
 * come in any order, and those at the same place add up.
 *
 * @typeParam Arguments - What the values depend on.
 */
export interface SparseMatrix<Arguments extends readonly unknown[]> {
  /** The row of each entry. */
  readonly rows: ArrayLike<number>;
  /** The column of each entry. */
  readonly columns: ArrayLike<number>;
  /** The value of each entry: a list if they are constant, and otherwise a function, which may reuse its result. */
  readonly values: ArrayLike<number> | ((...at: Arguments) => ArrayLike<number>);
}

/**
 * A problem whose derivatives are mostly 0, for {@link interiorPoint}. If both matrices are constant it is a linear or
 * quadratic program, and is solved by a faster method. Its functions must not change `x`.
 */
export interface SparseProblem {
  /** The objective, the equalities (`= 0`) and the inequalities (`≤ 0`) at `x`. */
  evaluate(x: readonly number[]): {
    readonly objective: number;
    readonly equalities?: ArrayLike<number>;
    readonly inequalities?: ArrayLike<number>;
  };
  /** The gradient of the objective. */
  gradient(x: readonly number[]): ArrayLike<number>;
  /** The derivatives of the constraints, if there are any: a row for each equality, then for each inequality. */
  readonly jacobian?: SparseMatrix<[x: readonly number[]]>;
  /**
   * The second derivatives of the Lagrangian, on and below the diagonal: no column is above its row. A linear program
   * gives three empty lists. Without it they are estimated, which takes many more iterations.
   */
  readonly hessian?: SparseMatrix<[x: readonly number[], multipliers: ConstraintMultipliers]>;
  /** The lowest value of each variable; `-Infinity`, the default, for none. */
  readonly lower?: ArrayLike<number>;
  /** The highest value of each variable; `Infinity`, the default, for none. */
  readonly upper?: ArrayLike<number>;
}

/** The part of a sparse problem that any problem has. */
export function withoutDerivatives(problem: SparseProblem): Problem<unknown> {
  if (Object.getPrototypeOf(problem) === Object.prototype) {
    checkKeys("problem", problem, ["evaluate", "gradient", "jacobian", "hessian", "lower", "upper"]);
  }
  for (const name of ["evaluate", "gradient"] as const) {
    if (typeof problem[name] !== "function") refuse(`problem.${name}`, problem[name], "a function");
  }
  return {
    evaluate: problem.evaluate.bind(problem) as Problem["evaluate"],
    lower: problem.lower,
    upper: problem.upper,
  };
}

/** Checks the matrices against a model that has been evaluated, and so knows its number of constraints. */
export function sparseSource(problem: SparseProblem, model: Model): Source {
  const variables = model.bounds.lower.length;
  const constraints = model.equalities + model.inequalities;
  const given = problem.jacobian ?? (constraints === 0 ? { rows: [], columns: [], values: [] } : undefined);
  const jacobian = readMatrix("problem.jacobian", given, constraints, variables);
  const hessian =
    problem.hessian === undefined ? undefined : readMatrix("problem.hessian", problem.hessian, variables, variables);
  const above = hessian?.rows.findIndex((row, k) => hessian.columns[k] > row) ?? -1;
  if (hessian && above >= 0) {
    const allowed = `at most its row, ${hessian.rows[above]}: give only the entries on and below the diagonal`;
    refuse(`problem.hessian.columns[${above}]`, hessian.columns[above], allowed);
  }
  return {
    jacobian,
    hessian,
    isQuadratic: jacobian.isConstant && hessian?.isConstant === true,
    slopes({ x }) {
      model.gradients++;
      return {
        gradient: readValues("gradient(x)", problem.gradient(x), anyNumber, variables),
        jacobian: jacobian.at(x),
      };
    },
    isExact: true,
    sharpen: () => false,
  };
}

interface Matrix<Arguments extends readonly unknown[]> extends Pattern {
  readonly isConstant: boolean;
  at(...at: Arguments): Float64Array;
}

function readMatrix<Arguments extends readonly unknown[]>(
  field: string,
  matrix: SparseMatrix<Arguments> | undefined,
  height: number,
  width: number,
): Matrix<Arguments> {
  if (typeof matrix !== "object" || matrix === null || isList(matrix)) {
    refuse(field, matrix, "an object such as { rows, columns, values }");
  }
  if (!isList(matrix.rows)) refuse(`${field}.rows`, matrix.rows, "a list of numbers");
  const { length } = matrix.rows;
  const indices = (part: "rows" | "columns", count: number): Int32Array => {
    const allowed = `a whole number from 0 and below ${count}, the number of ${part}`;
    const accepts = (value: number): boolean => Number.isInteger(value) && value >= 0 && value < count;
    return new Int32Array(readValues(`${field}.${part}`, matrix[part], { allowed, accepts }, length));
  };
  const pattern = { rows: indices("rows", height), columns: indices("columns", width) };
  const { values } = matrix;
  if (typeof values === "function") {
    const at = (...at: Arguments): Float64Array =>
      readValues(`${field}.values(x)`, Reflect.apply(values, matrix, at), anyNumber, length);
    return { ...pattern, isConstant: false, at };
  }
  const constant = readValues(`${field}.values`, values, finite, length);
  return { ...pattern, isConstant: true, at: () => constant };
}

function readValues(field: string, list: unknown, rule: Rule, length: number): Float64Array {
  if (!isList(list) || list.length !== length) refuse(field, list, `a list of ${length} numbers`);
  if (rule === anyNumber && list instanceof Float64Array) return list;
  const result = new Float64Array(length);
  for (let k = 0; k < length; k++) {
    const value = list[k];
    result[k] =
      typeof value === "number" && rule.accepts(value) ? value : refuse(`${field}[${k}]`, value, rule.allowed);
  }
  return result;
}
