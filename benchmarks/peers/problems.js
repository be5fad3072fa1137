// The problems to minimise, each with its known solution. Both solvers get these same functions and gradients.
import { rosenbrockGradient } from "./gradients.js";

const total = (x, term) => x.reduce((sum, value, index) => sum + term(value, index), 0);

const cubic = (a, b) => ({
  value: (x) => (a * x[0] + b) ** 3 - x[1],
  gradient: (x) => [3 * a * (a * x[0] + b) ** 2, -1],
});

const tutorial = {
  title: "nlopt-js example, 2 variables",
  data: {
    objective: { value: (x) => Math.sqrt(x[1]), gradient: (x) => [0, 0.5 / Math.sqrt(x[1])] },
    inequalities: [cubic(2, 0), cubic(-1, 1)],
    lower: [-Infinity, 1e-8],
  },
  point: [1, 6],
  expected: [1 / 3, 8 / 27],
};

const hs71 = {
  title: "Hock-Schittkowski 71, 4 variables",
  data: {
    objective: {
      value: ([a, b, c, d]) => a * d * (a + b + c) + c,
      gradient: ([a, b, c, d]) => [d * (2 * a + b + c), a * d, a * d + 1, a * (a + b + c)],
    },
    equalities: [{ value: (x) => total(x, (value) => value ** 2) - 40, gradient: (x) => x.map((value) => 2 * value) }],
    inequalities: [
      {
        value: ([a, b, c, d]) => 25 - a * b * c * d,
        gradient: ([a, b, c, d]) => [-b * c * d, -a * c * d, -a * b * d, -a * b * c],
      },
    ],
    lower: [1, 1, 1, 1],
    upper: [5, 5, 5, 5],
  },
  point: [1, 5, 5, 1],
  expected: [1, 4.7429996, 3.82115, 1.3794083],
};

const rosenbrock = {
  title: "Rosenbrock, 20 variables",
  data: {
    objective: {
      value: (x) => total(x, (value, i) => (i === 0 ? 0 : 100 * (value - x[i - 1] ** 2) ** 2 + (1 - x[i - 1]) ** 2)),
      gradient: rosenbrockGradient,
    },
  },
  point: new Array(20).fill(0),
  expected: new Array(20).fill(1),
};

// Equal marginal costs give each variable a share in inverse proportion to its weight.
const inverses = Array.from({ length: 50 }, (_, index) => 1 / (index + 1));
const shares = {
  title: "Quadratic on a simplex, 50 variables",
  data: {
    objective: {
      value: (x) => total(x, (value, index) => (index + 1) * value ** 2),
      gradient: (x) => x.map((value, index) => 2 * (index + 1) * value),
    },
    equalities: [{ value: (x) => total(x, (value) => value) - 1, gradient: (x) => x.map(() => 1) }],
    lower: inverses.map(() => 0),
  },
  point: inverses.map(() => 1 / 50),
  expected: inverses.map((inverse) => inverse / total(inverses, (value) => value)),
};

export const problems = [tutorial, hs71, rosenbrock, shares].map((problem) => ({ ...problem, kind: "minimize" }));
