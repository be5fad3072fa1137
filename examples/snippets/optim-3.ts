// From packages/optim/README.md. Edit it there, then run `npm run snippets`.
import { interiorPoint, type SparseProblem } from "@mg/optim";

// The rising sequence that is nearest to 10,000 noisy readings.
const readings = Array.from({ length: 10_000 }, (_, j) => j / 1000 + Math.sin(j));
const all = readings.map((_, j) => j);
const pairs = all.slice(0, -1);

const problem: SparseProblem = {
  evaluate: (x) => ({
    objective: x.reduce((sum, value, j) => sum + (value - readings[j]) ** 2, 0),
    inequalities: pairs.map((j) => x[j] - x[j + 1]),
  }),
  gradient: (x) => x.map((value, j) => 2 * (value - readings[j])),
  jacobian: {
    rows: pairs.flatMap((j) => [j, j]),
    columns: pairs.flatMap((j) => [j, j + 1]),
    values: pairs.flatMap(() => [1, -1]),
  },
  hessian: { rows: all, columns: all, values: all.map(() => 2) },
};
const { status, x } = interiorPoint(problem, { start: readings });
console.log(status, x[5000]); // converged, about 5
