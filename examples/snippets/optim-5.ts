// From packages/optim/README.md. Edit it there, then run `npm run snippets`.
import { lsei, nnls } from "@mg/optim";

const matrix = [[1, 0], [0, 1]];
console.log(nnls({ matrix, target: [2, -1] }).x); // [2, 0]

const fit = lsei({
  matrix,
  target: [2, 2],
  equalities: { matrix: [[1, 1]], target: [1] },
  inequalities: { matrix: [[1, 0]], target: [0.25] },
});
if (fit.status !== "infeasible") console.log(fit.x, fit.multipliers); // x is [0.25, 0.75]
