// Builds a sparse problem from one small function, a stage, that is repeated along the variables.
import { add, compile, dot, hessian, jacobian } from "@mg/autodiff";

const range = (length) => Array.from({ length }, (_, index) => index);

/**
 * Stage `t` sees the `width` variables from `t·stride` on, and returns `{ objective, equalities }`. The problem's
 * objective is the sum of the stages', and its equalities are theirs in turn.
 *
 * The stage is differentiated and compiled once, whatever their number. Each gives a small dense block of the Jacobian
 * and of the Hessian. Neighbouring blocks of the Hessian overlap, and the solver adds up entries at the same place.
 */
export function stagedProblem(stage, { count, stride, width }) {
  const height = stage(range(width).fill(0)).equalities.length;
  const lagrangian = (local, multipliers) => {
    const { objective, equalities } = stage(local);
    return add(objective, dot(multipliers, equalities));
  };
  const [values, slopes, curvatures] = [stage, jacobian(stage), hessian(lagrangian)].map((f) => compile(f));

  const stages = range(count);
  const localsOf = (x) => stages.map((t) => x.slice(t * stride, t * stride + width));
  const block = range(height).flatMap((i) => range(width).map((j) => [i, j]));
  const triangle = range(width).flatMap((i) => range(i + 1).map((j) => [i, j]));
  const patternOf = (places, rowStride) => ({
    rows: stages.flatMap((t) => places.map(([i]) => t * rowStride + i)),
    columns: stages.flatMap((t) => places.map(([, j]) => t * stride + j)),
  });
  const entriesOf = (matrices, places) => {
    const entries = new Float64Array(count * places.length);
    matrices.forEach((matrix, t) => places.forEach(([i, j], k) => (entries[t * places.length + k] = matrix[i][j])));
    return entries;
  };

  return {
    evaluate(x) {
      const results = localsOf(x).map((local) => values(local));
      return {
        objective: results.reduce((sum, { objective }) => sum + objective, 0),
        equalities: results.flatMap(({ equalities }) => equalities),
      };
    },
    gradient(x) {
      const gradient = new Float64Array(x.length);
      localsOf(x).forEach((local, t) => {
        slopes(local).objective.forEach((slope, j) => (gradient[t * stride + j] += slope));
      });
      return gradient;
    },
    jacobian: {
      ...patternOf(block, height),
      values: (x) =>
        entriesOf(
          localsOf(x).map((local) => slopes(local).equalities),
          block,
        ),
    },
    hessian: {
      ...patternOf(triangle, stride),
      values(x, { equalities }) {
        const matrices = localsOf(x).map((local, t) =>
          curvatures(local, equalities.slice(t * height, (t + 1) * height)),
        );
        return entriesOf(matrices, triangle);
      },
    },
  };
}
