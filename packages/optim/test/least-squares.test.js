import fc from "fast-check";
import { expect, test } from "vitest";
import { lsei, nnls } from "../src/index.js";

const close = (values) => values.map((value) => expect.closeTo(value, 9));
const dot = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0);
const residuals = ({ matrix, target }, x) => matrix.map((row, i) => dot(row, x) - target[i]);
const combine = (matrix, weights, j) => matrix.reduce((sum, row, i) => sum + weights[i] * row[j], 0);

// Small whole numbers make dependent rows, zero columns and ties common.
const list = (entry, length) => fc.array(entry, { minLength: length, maxLength: length });
const small = fc.integer({ min: -3, max: 3 });
const rows = (width, minLength, maxLength) => fc.array(list(small, width), { minLength, maxLength });
const widths = fc.integer({ min: 1, max: 6 });
const seeded = { seed: 1, numRuns: 1500 };

test("nnls holds at 0 a coefficient that would be negative", () => {
  // The free fit is (2, -1). With the second at 0, the first is the mean of 2 and 1.
  const { x, residual } = nnls({
    matrix: [
      [1, 0],
      [1, 1],
      [0, 1],
    ],
    target: [2, 1, -1],
  });
  expect(x).toEqual(close([1.5, 0]));
  expect(residual).toBeCloseTo(Math.sqrt(1.5), 12);
});

test("nnls meets the optimality conditions for any shape and rank", () => {
  const systems = fc.record({ matrix: widths.chain((width) => rows(width, 1, 7)), target: list(small, 7) });
  const holds = ({ matrix, target }) => {
    const system = { matrix, target: target.slice(0, matrix.length) };
    const { status, x } = nnls(system);
    const slopes = x.map((_, j) => combine(matrix, residuals(system, x), j));
    return status === "converged" && x.every((value, j) => value >= 0 && slopes[j] > -1e-9 && value * slopes[j] < 1e-9);
  };
  fc.assert(fc.property(systems, holds), seeded);
});

test("lsei projects a point onto a half-line", () => {
  // On x + y = 1 the nearest point to (2, 2) has x = 0.5; x ≤ 0.25 moves it. The slopes there are (-1.75, -1.25).
  const solution = lsei({
    matrix: [
      [1, 0],
      [0, 1],
    ],
    target: [2, 2],
    equalities: { matrix: [[1, 1]], target: [1] },
    inequalities: { matrix: [[1, 0]], target: [0.25] },
  });
  expect(solution).toEqual({
    status: "converged",
    x: close([0.25, 0.75]),
    residual: expect.closeTo(Math.hypot(1.75, 1.25), 9),
    multipliers: { equalities: close([1.25]), inequalities: close([0.5]) },
  });
});

test("lsei meets the optimality conditions for any feasible problem", () => {
  const problems = widths.chain((width) =>
    fc.tuple(
      rows(width, 1, 7),
      rows(width, 0, 3),
      rows(width, 0, 7),
      list(small, width),
      list(small, 7),
      list(small, 7),
    ),
  );
  const holds = ([matrix, equal, atMost, inside, targets, room]) => {
    const fit = { matrix, target: targets.slice(0, matrix.length) };
    const equalities = { matrix: equal, target: equal.map((row) => dot(row, inside)) };
    const inequalities = { matrix: atMost, target: atMost.map((row, i) => dot(row, inside) + Math.max(0, room[i])) };
    const { status, x, multipliers } = lsei({ ...fit, equalities, inequalities });
    const slope = (j) =>
      combine(matrix, residuals(fit, x), j) +
      combine(equal, multipliers.equalities, j) +
      combine(atMost, multipliers.inequalities, j);
    const isMet = (value, i) =>
      value < 1e-8 && multipliers.inequalities[i] >= 0 && Math.abs(value * multipliers.inequalities[i]) < 1e-6;
    return (
      status === "converged" &&
      x.every((_, j) => Math.abs(slope(j)) < 1e-6) &&
      residuals(equalities, x).every((value) => Math.abs(value) < 1e-8) &&
      residuals(inequalities, x).every(isMet)
    );
  };
  fc.assert(fc.property(problems, holds), seeded);
});

test.each([
  {
    equalities: {
      matrix: [
        [1, 1],
        [2, 2],
      ],
      target: [1, 3],
    },
  },
  {
    inequalities: {
      matrix: [
        [1, 1],
        [-1, -1],
      ],
      target: [1, -1.001],
    },
  },
  { inequalities: { matrix: [[0, 0]], target: [-1] } },
  { equalities: { matrix: [[1, 1]], target: [1] }, inequalities: { matrix: [[3, 3]], target: [2] } },
])("lsei reports incompatible constraints (%#)", (constraints) => {
  expect(
    lsei({
      matrix: [
        [1, 0],
        [0, 1],
      ],
      target: [0, 0],
      ...constraints,
    }),
  ).toEqual({ status: "infeasible" });
});

test("bad input is refused by name", () => {
  expect(() => nnls({ matrix: [[1, 2], [3]], target: [1, 2] })).toThrow("problem.matrix[1] is a list of 1");
  expect(() => nnls({ matrix: [[1]], target: [NaN] })).toThrow("problem.target[0] is NaN");
  expect(() => lsei({ matrix: [[1]], target: [1], bounds: [] })).toThrow("problem.bounds is not known");
  const equalities = { matrix: [[1, 2]], target: [1] };
  expect(() => lsei({ matrix: [[1]], target: [1], equalities })).toThrow("problem.equalities.matrix[0] is a list of 2");
});
