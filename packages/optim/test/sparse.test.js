import { expect, test } from "vitest";
import { SymmetricSolver } from "../src/sparse/symmetric-solver.js";

function randomFrom(seed) {
  return () => (seed = (seed * 48271) % 2147483647) / 2147483647;
}

/** Factorises a list of `[row, column, value]`, and solves for a known vector. */
function factorize(entries, size, threshold = 0.01) {
  const [rows, columns] = [0, 1].map((part) => Int32Array.from(entries, (entry) => entry[part]));
  const solver = new SymmetricSolver({ rows, columns }, size);
  const values = Float64Array.from(entries, (entry) => entry[2]);
  const inertia = solver.factorize(values, threshold);
  const vector = new Float64Array(size);
  for (const [row, column, value] of entries) {
    vector[row] += value * Math.sin(column);
    if (row !== column) vector[column] += value * Math.sin(row);
  }
  solver.solve(vector);
  const error = vector.reduce((worst, value, index) => Math.max(worst, Math.abs(value - Math.sin(index))), 0);
  return { ...inertia, error, fill: solver.fill };
}

test("saddle-point matrices with zeros on the diagonal are solved, and their inertia found", () => {
  // [[H, Jᵀ], [J, 0]] has one negative eigenvalue for each row of J, if J has full rank and H is positive on its null
  // space. Here J is a dominant diagonal and more, and H is positive on the other variables and 0 on those.
  for (let seed = 1; seed <= 200; seed++) {
    const random = randomFrom(7919 * seed);
    const variables = 1 + Math.floor(random() * (seed % 10 === 0 ? 400 : 40));
    const constraints = Math.floor(random() * (variables + 1));
    const entries = [];
    for (let j = constraints; j < variables; j++) entries.push([j, j, 1], [j, j, random()]);
    for (let i = 0; i < constraints; i++) {
      entries.push([variables + i, i, 4]);
      for (let k = 0; k < 3; k++) entries.push([Math.floor(random() * variables), variables + i, 2 * random() - 1]);
    }
    const { negatives, zeros, error } = factorize(entries, variables + constraints, seed % 2 ? 0.01 : 0.4);
    expect({ seed, negatives, zeros }).toEqual({ seed, negatives: constraints, zeros: 0 });
    expect(error).toBeLessThan(1e-9);
  }
});

/** The Laplacian of a square grid, less `shift` on the diagonal. */
const grid = (side, shift) =>
  Array.from({ length: side * side }, (_, k) => [
    [k, k, 4 - shift],
    ...(k % side > 0 ? [[k, k - 1, -1]] : []),
    ...(k >= side ? [[k, k - side, -1]] : []),
  ]).flat();

test.each([0, 1.3, 3.9, 7])("the eigenvalues of a grid below %d are counted", (shift) => {
  const line = Array.from({ length: 20 }, (_, k) => 2 - 2 * Math.cos((Math.PI * (k + 1)) / 21));
  const below = line.flatMap((a) => line.filter((b) => a + b < shift)).length;
  const { negatives, error } = factorize(grid(20, shift), 400);
  expect(negatives).toBe(below);
  expect(error).toBeLessThan(1e-9);
});

test("the ordering keeps the factor sparse", () => {
  // In its natural order a grid of 100 by 100 fills a band of a million entries, and an arrow fills completely.
  expect(factorize(grid(100, 0), 10_000).fill).toBeLessThan(230_000);
  const arrow = Array.from({ length: 5000 }, (_, k) => [
    [k, k, 2],
    [k, 0, 0.001],
  ]).flat();
  expect(factorize(arrow, 5000)).toMatchObject({ fill: 4999, error: expect.closeTo(0, 10) });
});

test("a singular matrix, and one with NaN, are reported", () => {
  // prettier-ignore
  const twice = [[0, 0, 1], [1, 0, 1], [2, 0, 1]];
  expect(factorize(twice, 4)).toMatchObject({ negatives: 1, zeros: 2 });
  expect(factorize([[0, 0, NaN], ...twice], 3).zeros).toBeGreaterThan(0);
});

test.each([1, -1])("a definite pair of sign %i that must be one pivot has its eigenvalues counted", (sign) => {
  // The determinant is 1, so both eigenvalues have the diagonal's sign. The small entry is no pivot alone.
  for (const [a, c] of [
    [0.001, 2000],
    [2000, 0.001],
  ]) {
    // prettier-ignore
    const pair = [[0, 0, sign * a], [1, 0, 1], [1, 1, sign * c]];
    expect(factorize(pair, 2)).toMatchObject({ negatives: 1 - sign, zeros: 0, error: expect.closeTo(0, 9) });
  }
});

test("thousands of small pivots that share a few rows do not make the factor dense", () => {
  // A transport problem: each of 40 × 40 routes is in its source's row and in its destination's.
  const routes = Array.from({ length: 1600 }, (_, k) => [
    [k, k, 1e-4],
    [1600 + (k % 40), k, 1],
    [1640 + Math.floor(k / 40), k, 1],
  ]).flat();
  const rows = Array.from({ length: 80 }, (_, i) => [1600 + i, 1600 + i, -1]);
  const { negatives, error, fill } = factorize([...routes, ...rows], 1680);
  expect({ negatives, error }).toEqual({ negatives: 80, error: expect.closeTo(0, 8) });
  // A dense factor has 1.4 million entries.
  expect(fill).toBeLessThan(140_000);
});
