import { describe, expect, test } from "vitest";
import { inOtherUnits, isOptimal, isSolved, readCases, toProblem, withHessian } from "./problems.js";
import { outsidePath, testWith } from "../../../test/outside.js";
import { interiorPoint } from "../src/index.js";
import { classics, define } from "./classics.js";
import { awkward, kinked, unbounded } from "./hard-cases.js";
import { wrongGradients } from "./wrong-gradients.js";

const close = (values, digits) => values.map((value) => expect.closeTo(value, digits));
const names = (cases) => cases.map(({ name }) => name);
const without = (cases, ...left) => cases.filter(({ name }) => !left.includes(name));
const same = { unit: () => 1, origin: () => 0, objectiveFactor: 1, offset: 0, constraintFactor: () => 1 };
const hs071 = classics.find(({ name }) => name === "hs071");
// These have other local minima, on which a run may end.
const convexEnough = without(classics, "hs044", "hs061", "hs111");

describe.each([
  ["second derivatives", withHessian],
  ["first derivatives", (testCase) => toProblem(testCase, true)],
  ["finite differences", (testCase) => toProblem(testCase, false)],
])("with %s", (_, pose) => {
  const solve = (testCase) => interiorPoint(pose(testCase), { start: testCase.start });
  const missed = (cases) => names(cases.filter((testCase) => !isSolved(testCase, solve(testCase))));

  const collection = outsidePath("optim/hock-schittkowski.json");
  testWith(collection, "at least 52 of the 55 Hock-Schittkowski problems are solved", () => {
    const cases = readCases(collection);
    expect(cases.length - missed(cases).length).toBeGreaterThanOrEqual(52);
  });

  const traps = outsidePath("optim/slsqp-traps.json");
  testWith(traps, "every trap is solved", () => expect(missed(readCases(traps))).toEqual([]));

  test("the classic problems are solved", () => expect(missed(convexEnough)).toEqual([]));

  test.each([
    ["variables in units up to eight orders apart", { unit: (j) => [1e-4, 1e4, 1][j % 3] }],
    ["a tiny objective and tiny constraints", { objectiveFactor: 1e-9, constraintFactor: (i) => 10 ** (-3 - (i % 5)) }],
  ])("they are solved with %s", (_, units) => {
    const unsolved = convexEnough.slice(0, 26).filter((testCase) => {
      const variant = inOtherUnits(testCase, { ...same, ...units });
      const { status, x } = solve(variant);
      return !isSolved(testCase, { status, x: variant.restore(x) });
    });
    expect(names(unsolved)).toEqual([]);
  });

  test("saddles, plateaus, walls and infeasible problems are told apart", () => {
    const cusp = awkward.find(({ name }) => name === "an infinite slope at the solution");
    expect(missed(without(awkward, cusp.name))).toEqual([]);
    // No multiplier exists there, so it may not be confirmed.
    expect(isOptimal(cusp, solve(cusp).x)).toBe(true);
  });

  test.each(unbounded)("$name is not called a minimum", (testCase) => {
    const { status, x } = solve(testCase);
    expect(testCase.name === "a pole" ? ["unbounded", "stalled"] : ["unbounded"]).toContain(status);
    expect(x.every(Number.isFinite)).toBe(true);
  });

  test.each(kinked)("on $name it converges only at the minimum", (testCase) => {
    for (const shift of [0, 0.17, 0.43]) {
      const start = testCase.start.map((value, j) => value + shift / (j + 1));
      const { status, x } = interiorPoint(pose(testCase), { start, maxIterations: 200 });
      expect(status !== "converged" || isOptimal(testCase, x), `${status} at ${x}`).toBe(true);
    }
  });

  test("multipliers are in the caller's units, with the documented signs, and 0 where nothing is active", () => {
    // By hand: at (1, 1, 2, 3) the gradient is 1000·(2, -4, 4, -4); the rows are 10·e1 and 0.5·e2.
    const { status, x, multipliers } = solve(
      define("", "1000*(x1^2+(x2-3)^2+x3^2+(x4-5)^2)", [0, 0, 9, 0], 0, {
        zero: "10*(x1-1)",
        atMostZero: "0.5*(x2-1);x2-50",
        lower: [null, null, 2, -7],
        upper: [null, null, 10, 3],
      }),
    );
    expect({ status, x }).toEqual({ status: "converged", x: close([1, 1, 2, 3], 7) });
    expect(multipliers).toEqual({
      equalities: close([-200], 2),
      inequalities: [expect.closeTo(8000, 1), 0],
      lower: [0, 0, expect.closeTo(4000, 1), 0],
      upper: [0, 0, 0, expect.closeTo(4000, 1)],
    });
  });

  test("every budget is kept", () => {
    const needed = solve(hs071).evaluations;
    for (let maxEvaluations = 1; maxEvaluations < needed; maxEvaluations += 3) {
      let calls = 0;
      const problem = { ...pose(hs071), evaluate: (x) => (calls++, hs071.model(x)) };
      const { status, evaluations, objective, x } = interiorPoint(problem, { start: hs071.start, maxEvaluations });
      expect([status, evaluations, calls]).toEqual(["evaluation-limit", maxEvaluations, maxEvaluations]);
      expect(objective).toBe(hs071.model(x).objective);
    }
  });
});

test("at every classic solution the multipliers cancel the gradient, that of a fixed variable too", () => {
  const fixed = define("fixed", "(x1-x2)^2+3*x2", [0, 2], 7, { zero: "x1+x2-3", lower: [null, 2], upper: [null, 2] });
  for (const testCase of [...classics, fixed]) {
    const problem = withHessian(testCase);
    const { x, multipliers } = interiorPoint(problem, { start: testCase.start });
    const { objective, equalities, inequalities } = problem.derivatives(x);
    const weights = [...multipliers.equalities, ...multipliers.inequalities];
    x.forEach((_, j) => {
      const terms = [...equalities, ...inequalities].map((row, i) => weights[i] * row[j]);
      const sum = terms.reduce((a, b) => a + b, objective[j] - multipliers.lower[j] + multipliers.upper[j]);
      expect(Math.abs(sum), testCase.name).toBeLessThan(1e-4 * Math.max(1, ...objective.map(Math.abs)));
    });
    expect(Math.min(0, ...multipliers.inequalities, ...multipliers.lower, ...multipliers.upper)).toBe(0);
  }
});

test("second derivatives are used: a quadratic with linear equalities takes one step", () => {
  const hs052 = classics.find(({ name }) => name === "hs052");
  expect(interiorPoint(withHessian(hs052), { start: hs052.start })).toMatchObject({
    status: "converged",
    iterations: 1,
  });
});

test.each(wrongGradients)("when a gradient %s, converged still means optimal", (_, spoil) => {
  const fooled = convexEnough.slice(0, 22).filter((testCase) => {
    const problem = toProblem(testCase, true);
    const derivatives = (x) => ({ ...problem.derivatives(x), ...spoil(problem.derivatives(x)) });
    const { status, x } = interiorPoint({ ...problem, derivatives }, { start: testCase.start, maxEvaluations: 300 });
    return status === "converged" && !isOptimal(testCase, x);
  });
  expect(names(fooled)).toEqual([]);
});

test.each([0, 2])("maxIterations of %i is kept", (maxIterations) => {
  const solution = interiorPoint(withHessian(hs071), { start: hs071.start, maxIterations });
  expect(solution).toMatchObject({ status: "iteration-limit", iterations: maxIterations });
});

test("onProgress cancels by returning false", () => {
  const onProgress = ({ iterations }) => iterations < 3;
  const solution = interiorPoint(withHessian(hs071), { start: hs071.start, onProgress });
  expect(solution).toMatchObject({ status: "cancelled", iterations: 3, history: { length: 3 } });
});

test("NaN in the values or the second derivatives is a status", () => {
  const solution = interiorPoint({ evaluate: () => ({ objective: NaN }) }, { start: [1] });
  expect(solution).toMatchObject({ status: "non-finite", x: [1], violation: Infinity });
  const problem = { evaluate: ([x]) => ({ objective: x * x }), hessian: () => [[NaN]] };
  expect(interiorPoint(problem, { start: [1] }).status).toBe("non-finite");
});

test("a tolerance finer than rounding is not mistaken for infeasibility", () => {
  const evaluate = ([x]) => ({ objective: x, equalities: [1e20 * (x * x - 2)] });
  expect(interiorPoint({ evaluate }, { start: [1] })).toMatchObject({ status: "stalled", x: close([Math.SQRT2], 14) });
});
