import { describe, expect, test } from "vitest";
import { inOtherUnits, isOptimal, isSolved, readCases, toProblem } from "./problems.js";
import { outsidePath, testWith } from "../../../test/outside.js";
import { slsqp } from "../src/index.js";
import { classics } from "./classics.js";

const solve = (testCase, exact) => slsqp(toProblem(testCase, exact), { start: testCase.start });
const names = (cases) => cases.map(({ name }) => name);
const same = { unit: () => 1, origin: () => 0, objectiveFactor: 1, offset: 0, constraintFactor: () => 1 };

describe.each([
  ["exact derivatives", true],
  ["finite differences", false],
])("with %s", (_, exact) => {
  const missed = (cases) => names(cases.filter((testCase) => !isSolved(testCase, solve(testCase, exact))));

  const collection = outsidePath("optim/hock-schittkowski.json");
  testWith(collection, "the Hock-Schittkowski sample is solved, but for a second minimum and a cusp", () => {
    const cases = readCases(collection);
    expect(cases).toHaveLength(55);
    // hs055 ends on its other local minimum. hs013 has no multipliers at its solution, so it may not be confirmed.
    expect(missed(cases).filter((name) => name !== "hs055" && name !== "hs013")).toEqual([]);
    const cusp = cases.find(({ name }) => name === "hs013");
    expect(isOptimal(cusp, solve(cusp, exact).x)).toBe(true);
  });

  const traps = outsidePath("optim/slsqp-traps.json");
  testWith(traps, "every trap is solved", () => {
    const cases = readCases(traps);
    expect(cases).toHaveLength(14);
    expect(missed(cases)).toEqual([]);
  });

  test("the classic problems are solved", () => {
    expect(missed(classics)).toEqual([]);
  });

  test.each([
    ["variables in units up to eight orders apart", { unit: (j) => [1e-4, 1e4, 1][j % 3] }],
    ["a tiny objective and tiny constraints", { objectiveFactor: 1e-9, constraintFactor: (i) => 10 ** (-3 - (i % 5)) }],
    ["a huge objective", { objectiveFactor: 1e10, constraintFactor: () => 100 }],
    ["shifted variables and objective", { origin: (j) => (j % 2 ? 10 : -10), offset: 100 }],
  ])("they are solved with %s", (_, units) => {
    // With a start of 0, which has no unit, these two can end on their other local minima.
    const cases = classics.filter(({ name }) => name !== "hs044" && name !== "hs061");
    const unsolved = cases.filter((testCase) => {
      const variant = inOtherUnits(testCase, { ...same, ...units });
      const { status, x } = solve(variant, exact);
      return !isSolved(testCase, { status, x: variant.restore(x) });
    });
    expect(names(unsolved)).toEqual([]);
  });

  test("a restart from the solution converges there", () => {
    expect(missed(classics.map((testCase) => ({ ...testCase, start: solve(testCase, true).x })))).toEqual([]);
  });
});
