// From packages/optim/README.md. Edit it there, then run `npm run snippets`.
import { slsqp } from "@mg/optim";

// The point of the unit disc that is nearest to (3, 4).
const { status, x, multipliers } = slsqp(
  {
    evaluate: ([a, b]) => ({
      objective: (a - 3) ** 2 + (b - 4) ** 2,
      inequalities: [a * a + b * b - 1], // each must be at most 0
    }),
    lower: [0, 0],
  },
  { start: [0, 0] },
);
console.log(status, x, multipliers.inequalities); // converged, about [0.6, 0.8] and [4]
