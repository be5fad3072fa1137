import { describe, expect, test } from "vitest";
import { interiorPoint, slsqp } from "../src/index.js";

// In units of its size, each of 50 variables is drawn to 1 and to its neighbour, and their mean is held to 0.5. All
// terms are alike, so by symmetry each ends at half its size.
const sizes = Array.from({ length: 50 }, (_, j) => 10 ** (-6 + (12 * j) / 49));
const inUnits = (x) => x.map((value, j) => value / sizes[j]);
const around = (y, j) => y.at((j + 1) % 50);
const evaluate = (x) => {
  const y = inUnits(x);
  return {
    objective: y.reduce((sum, value, j) => sum + (value - 1) ** 4 + (value - around(y, j)) ** 2, 0),
    inequalities: [y.reduce((sum, value) => sum + value, -25)],
  };
};
const derivatives = (x) => {
  const y = inUnits(x);
  const slopes = y.map((value, j) => 4 * (value - 1) ** 3 + 2 * (2 * value - around(y, j) - y.at(j - 1)));
  return { objective: inUnits(slopes), inequalities: [sizes.map((size) => 1 / size)] };
};
const start = sizes.map(() => 0);

describe.each(Object.entries({ slsqp, interiorPoint }))("%s", (_, solve) => {
  test.each([
    ["derivatives", { evaluate, derivatives }, sizes],
    ["finite differences", { evaluate }, sizes],
    ["sizes that are off by up to 5", { evaluate, derivatives }, sizes.map((size, j) => size * [5, 0.2, 1][j % 3])],
  ])("solves for variables from 1e-6 to 1e6 that start at 0, with %s", (_, problem, typicalSizes) => {
    const { status, x, iterations, multipliers } = solve(problem, { start, typicalSizes });
    expect(status).toBe("converged");
    expect(inUnits(x)).toEqual(sizes.map(() => expect.closeTo(0.5, 4)));
    expect(multipliers.inequalities).toEqual([expect.closeTo(0.5, 4)]);
    expect(iterations).toBeLessThan(300);
  });

  test("keeps a fixed variable fixed, whatever its typical size", () => {
    const problem = { evaluate: ([a, b]) => ({ objective: (a - b) ** 2 }), lower: [-9, 2], upper: [9, 2] };
    const { status, x } = solve(problem, { start: [0, 0], typicalSizes: [1e6, 5] });
    expect({ status, x }).toEqual({ status: "converged", x: [expect.closeTo(2, 5), 2] });
  });

  test.each([
    [[1], "options.typicalSizes is a list of 1; it must be a list of 2 numbers"],
    [[1, 0], "options.typicalSizes[1] is 0; it must be a finite number above 0"],
  ])("refuses the typical sizes %j", (typicalSizes, message) => {
    expect(() => solve({ evaluate: () => ({ objective: 0 }) }, { start: [0, 0], typicalSizes })).toThrow(message);
  });
});
