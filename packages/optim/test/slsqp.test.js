import { expect, test } from "vitest";
import { toProblem } from "./problems.js";
import { slsqp } from "../src/index.js";
import { classics, define } from "./classics.js";

const close = (values, digits = 6) => values.map((value) => expect.closeTo(value, digits));
const hs071 = classics.find(({ name }) => name === "hs071");
const bowl = { evaluate: ([a, b]) => ({ objective: (a - 1) ** 2 + (b - 2) ** 2 }) };

/** The problem, with a log of the points at which each function was called. */
function watched(problem) {
  const calls = { evaluate: [], derivatives: [] };
  const watch = (name) => problem[name] && ((x) => (calls[name].push(x), problem[name](x)));
  return { calls, problem: { ...problem, evaluate: watch("evaluate"), derivatives: watch("derivatives") } };
}

test.each([true, false])("multipliers are in the caller's units, with the documented signs (exact: %s)", (exact) => {
  // By hand: at (1, 1, 2, 3) the gradient is 1000·(2, -4, 4, -4); the rows are 10·e1 and 0.5·e2.
  const testCase = define("", "1000*(x1^2+(x2-3)^2+x3^2+(x4-5)^2)", [0, 0, 9, 0], 0, {
    zero: "10*(x1-1)",
    atMostZero: "0.5*(x2-1);x2-50",
    lower: [null, null, 2, -7],
    upper: [null, null, 10, 3],
  });
  const { status, x, multipliers } = slsqp(toProblem(testCase, exact), { start: testCase.start });
  expect(status).toBe("converged");
  expect(x).toEqual([...close([1, 1]), 2, 3]);
  expect(multipliers).toEqual({
    equalities: close([-200], 3),
    inequalities: close([8000, 0], 3),
    lower: close([0, 0, 4000, 0], 3),
    upper: close([0, 0, 0, 4000], 3),
  });
});

test("at every classic solution the multipliers cancel the gradient", () => {
  for (const testCase of classics) {
    const problem = toProblem(testCase, true);
    const { x, multipliers } = slsqp(problem, { start: testCase.start });
    const { objective, equalities, inequalities } = problem.derivatives(x);
    const weights = [...multipliers.equalities, ...multipliers.inequalities];
    x.forEach((_, j) => {
      const terms = [...equalities, ...inequalities].map((row, i) => weights[i] * row[j]);
      const sum = terms.reduce((a, b) => a + b, objective[j] - multipliers.lower[j] + multipliers.upper[j]);
      expect(Math.abs(sum), testCase.name).toBeLessThan(1e-4 * Math.max(1, ...objective.map(Math.abs)));
    });
    expect(Math.min(0, ...multipliers.inequalities, ...multipliers.lower, ...multipliers.upper)).toBeCloseTo(0, 12);
  }
});

test.each([true, false])("every budget is kept and the best point returned (exact: %s)", (exact) => {
  const needed = slsqp(toProblem(hs071, exact), { start: hs071.start }).evaluations;
  for (let maxEvaluations = 1; maxEvaluations < needed; maxEvaluations++) {
    const { calls, problem } = watched(toProblem(hs071, exact));
    const solution = slsqp(problem, { start: hs071.start, maxEvaluations });
    expect(solution).toMatchObject({ status: "evaluation-limit", evaluations: maxEvaluations });
    expect(calls.evaluate).toHaveLength(maxEvaluations);
    expect(solution.objective).toBe(hs071.model(solution.x).objective);
    // The start violates the equality by 12.
    expect(solution.violation).toBeLessThanOrEqual(12);
  }
  expect(slsqp(toProblem(hs071, exact), { start: hs071.start, maxEvaluations: needed }).status).toBe("converged");
});

test("derivatives are taken once for each accepted point", () => {
  const { calls, problem } = watched(toProblem(hs071, true));
  const { gradients, iterations, history, objective } = slsqp(problem, { start: hs071.start });
  expect(calls.derivatives).toHaveLength(gradients);
  expect(gradients).toBe(iterations + 1);
  expect(calls.derivatives.every((x) => calls.evaluate.includes(x))).toBe(true);
  expect(history).toHaveLength(iterations);
  expect(history.at(-1)).toBe(objective);
});

test.each([0, 2])("maxIterations of %i is kept", (maxIterations) => {
  const solution = slsqp(toProblem(hs071, true), { start: hs071.start, maxIterations });
  expect(solution).toMatchObject({ status: "iteration-limit", iterations: maxIterations });
});

test("onProgress cancels by returning false", () => {
  const onProgress = ({ iterations }) => iterations < 3;
  const solution = slsqp(toProblem(hs071, true), { start: hs071.start, onProgress });
  expect(solution).toMatchObject({ status: "cancelled", iterations: 3 });
});

test("among thousands of kinks it stops promptly, next to the minimum", () => {
  // Each term is a parabola about its centre, drawn with chords 7 long, so the minimum is 1e7 at the centres.
  const centres = [4200, 1400, 6300, 700];
  const knot = (value) => 7 * Math.floor(value / 7);
  const term = (value, j) => (knot(value) - centres[j]) ** 2 + slope(value, j) * (value - knot(value));
  const slope = (value, j) => 2 * (knot(value) - centres[j]) + 7;
  const problem = {
    evaluate: (x) => ({ objective: x.reduce((sum, value, j) => sum + term(value, j), 1e7), inequalities: [-1] }),
    derivatives: (x) => ({ objective: x.map(slope), inequalities: [[0, 0, 0, 0]] }),
    lower: [0, 0, 0, 0],
    upper: [1e4, 1e4, 1e4, 1e4],
  };
  const { status, objective, evaluations } = slsqp(problem, { start: [9000, 8000, 100, 3000] });
  expect(status).toBe("stalled");
  expect(objective - 1e7).toBeLessThan(10);
  expect(evaluations).toBeLessThan(75);
});

test("a violated constraint that is flat around the start is still met", () => {
  const evaluate = ([x]) => ({ objective: x, inequalities: [Math.min(1, 8 - x)] });
  const solution = slsqp({ evaluate, lower: [0], upper: [10] }, { start: [2] });
  expect(solution).toMatchObject({ status: "converged", x: close([8]) });
});

test("a problem of 100 variables is solved", () => {
  // The point of the simplex nearest to (1, 2, …, 100)/100: the last 14 coordinates, each less 0.935 − 1/14.
  const targets = Array.from({ length: 100 }, (_, j) => (j + 1) / 100);
  const problem = {
    evaluate: (x) => ({
      objective: x.reduce((sum, value, j) => sum + (value - targets[j]) ** 2, 0),
      equalities: [x.reduce((a, b) => a + b) - 1],
    }),
    lower: targets.map(() => 0),
  };
  const { status, x } = slsqp(problem, { start: targets.map(() => 1) });
  expect(status).toBe("converged");
  expect(x).toEqual(
    close(
      targets.map((value) => Math.max(0, value - 0.935 + 1 / 14)),
      5,
    ),
  );
});

test("NaN at the start is a status, and the model's own errors pass through", () => {
  const solution = slsqp({ evaluate: () => ({ objective: NaN }) }, { start: [1] });
  expect(solution).toMatchObject({ status: "non-finite", x: [1], violation: Infinity });
  const evaluate = () => {
    throw new Error("from the model");
  };
  expect(() => slsqp({ evaluate }, { start: [1] })).toThrow("from the model");
});

test.each([
  [bowl, { start: [0, 0], maxEvals: 5 }, "options.maxEvals is not known"],
  [bowl, {}, "options.start is undefined"],
  [bowl, { start: [0, NaN] }, "options.start[1] is NaN"],
  [bowl, { start: [0, 0], maxEvaluations: 0 }, "options.maxEvaluations is 0"],
  [bowl, { start: [0, 0], tolerance: "1e-6" }, 'options.tolerance is "1e-6"'],
  [bowl.evaluate, { start: [0, 0] }, "problem is a function"],
  [{ ...bowl, gradient: () => [] }, { start: [0, 0] }, "problem.gradient is not known"],
  [{ ...bowl, lower: [0] }, { start: [0, 0] }, "problem.lower is a list of 1"],
  [{ ...bowl, lower: [0, null] }, { start: [0, 0] }, "problem.lower[1] is null"],
  [{ ...bowl, lower: [0, 3], upper: [1, 2] }, { start: [0, 0] }, "problem.lower[1] is 3; it must be at most"],
  [{ evaluate: () => 4 }, { start: [0] }, "The result of evaluate is 4"],
  [{ evaluate: async () => ({ objective: 1 }) }, { start: [0] }, "is a promise"],
  [{ evaluate: () => ({ objective: 1, constraints: [1] }) }, { start: [0] }, "evaluate(x).constraints is not known"],
  [{ evaluate: ([x]) => ({ objective: x, equalities: x ? [x] : [] }) }, { start: [0] }, "as at the first point"],
  [{ ...bowl, derivatives: () => ({ objective: [1] }) }, { start: [0, 0] }, "derivatives(x).objective is a list of 1"],
])("bad input is refused by name (%#)", (problem, options, message) => {
  expect(() => slsqp(problem, options)).toThrow(message);
});
