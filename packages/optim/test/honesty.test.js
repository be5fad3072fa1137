import { describe, expect, test } from "vitest";
import { isOptimal, isSolved, toProblem } from "./problems.js";
import { slsqp } from "../src/index.js";
import { classics } from "./classics.js";
import { awkward, kinked, unbounded } from "./hard-cases.js";
import { wrongGradients } from "./wrong-gradients.js";

describe.each([
  ["exact derivatives", true],
  ["finite differences", false],
])("with %s", (_, exact) => {
  const solve = (testCase, start = testCase.start) => slsqp(toProblem(testCase, exact), { start });

  test.each(awkward)("it copes with $name", (testCase) => {
    const solution = solve(testCase);
    expect(isSolved(testCase, solution), `${solution.status} at ${solution.x}`).toBe(true);
  });

  test.each(unbounded)("it reports $name as unbounded", (testCase) => {
    const { status, x } = solve(testCase);
    expect(status).toBe("unbounded");
    expect(x.every(Number.isFinite)).toBe(true);
  });

  test.each(kinked)("on $name it converges only at the minimum", (testCase) => {
    for (const shift of [0, 0.17, 0.43, 0.91]) {
      const start = testCase.start.map((value, j) => value + shift / (j + 1));
      const { status, x, objective } = solve(testCase, start);
      expect(status === "stalled" || isOptimal(testCase, x), `${status} at ${x}`).toBe(true);
      expect(objective).toBeLessThan(testCase.model(start).objective);
    }
  });
});

test.each(wrongGradients)("when a gradient %s, converged still means optimal", (_, spoil) => {
  // hs044 is left out for its second local minimum.
  const fooled = classics.slice(0, 24).filter((testCase) => {
    const problem = toProblem(testCase, true);
    const derivatives = (x) => ({ ...problem.derivatives(x), ...spoil(problem.derivatives(x)) });
    const { status, x } = slsqp({ ...problem, derivatives }, { start: testCase.start, maxEvaluations: 500 });
    return testCase.name !== "hs044" && status === "converged" && !isOptimal(testCase, x);
  });
  expect(fooled.map(({ name }) => name)).toEqual([]);
});

test("a tolerance finer than rounding is not mistaken for infeasibility", () => {
  const evaluate = ([x]) => ({ objective: x, equalities: [1e20 * (x * x - 2)] });
  const { status, x } = slsqp({ evaluate }, { start: [1] });
  expect(status).toBe("stalled");
  expect(x[0]).toBeCloseTo(Math.SQRT2, 14);
});
