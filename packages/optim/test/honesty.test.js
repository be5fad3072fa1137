import { describe, expect, test } from "vitest";
import { isOptimal, isSolved, toProblem } from "./problems.js";
import { slsqp } from "../src/index.js";
import { classics, define } from "./classics.js";

const rosenbrock = "100*(x2-x1^2)^2+(1-x1)^2";

// prettier-ignore
const awkward = [
  define("a saddle on the way", "x1^2+(x2^2-1)^2", [1, 0], 0),
  define("a start on a saddle between the axes", "x1*x2+(x1^4+x2^4)/4", [0, 0], -0.5),
  define("a start on the constrained maximum", "x1+x2", [1, 1], -2, { zero: "x1^2+x2^2-2" }),
  define("a product that is level at the start", "-x1*x2*x3", [0, 0, 0], -1, { lower: 0, upper: 1 }),
  define("a constraint that is level at the start", "x1^2+x2^2", [0, 0], 2, { zero: "x1*x2+1" }),
  define("a very narrow valley", "1e10*(x1-x2)^2+(x1+x2-2)^2", [5, -3], 0),
  define("scales that the start does not show", "(x1/1e9-1)^2+(x2*1e9-1)^2", [0, 0], 0),
  define("a start that is almost 0", "(x1-1)^2+(x2-2)^2", [1e-14, 1], 0),
  define("a start 87 orders up a wall", "exp(x1)+exp(-x1)+x2^2", [200, 1], 2),
  define("an infinite slope at the start", "x1-2*sqrt(x1)+(x2-1)^2", [0, 0], -1, { lower: [0, null] }),
  define("an infinite slope at the solution", "sqrt(x1)+(x2-1)^2", [1, 0], 0, { lower: [0, null] }),
  define("NaN on the bounds", "x1*log(x1)+x2*log(x2)+x3*log(x3)", [0.98, 0.01, 0.01], -Math.log(3), { zero: "x1+x2+x3-1", lower: 0 }),
  define("bounds that stand for none", rosenbrock, [-1.2, 1], 0, { lower: -1e20, upper: 1e20 }),
  define("the Maratos effect", "2*(x1^2+x2^2-1)-x1", [Math.cos(1), Math.sin(1)], -1, { zero: "x1^2+x2^2-1" }),
  define("incompatible linearisations", "x1", [-2, 1, 1], 1, { zero: "x1^2-x2-1;x1-x3-0.5", lower: [null, 0, 0] }),
  define("complementarity", "(x1-1)^2+(x2-1)^2", [2, 0.5], 1, { atMostZero: "x1*x2", lower: 0 }),
  define("a curve stated twice", "x1+x2", [2, 0.5], -2, { zero: "x1^2+x2^2-2;3*(x1^2+x2^2)-6" }),
  define("an equality as two inequalities", "x1+x2", [2, 0.5], -2, { atMostZero: "x1^2+x2^2-2;2-x1^2-x2^2" }),
  define("no real root", "x1", [3, 1], null, { zero: "x1^2+x2^2+1" }),
  define("a line outside the bounds", "x1+x2", [0.5, 0.5], null, { zero: "x1+x2-5", lower: 0, upper: 1 }),
  define("parallel lines close together", "x1^2+x2^2", [0, 0], null, { zero: "x1+x2-1;x1+x2-1.0001" }),
  define("a gap in tiny units", "x1^2", [0], null, { atMostZero: "1e-9*(x1-1);1e-9*(2-x1)" }),
  define("an asymptote short of feasibility", "x1^2", [1], null, { atMostZero: "exp(-x1)+0.001" }),
];

const unbounded = [
  define("a plane", "x1+x2", [0, 0]),
  define("a ridge", "-(x1^2)+x2^2", [0, 1]),
  define("an inflection", "x1^3", [1]),
  define("a logarithm", "-log(x1)", [1], undefined, { lower: 0 }),
  define("a pole", "-1/x1", [1], undefined, { lower: 0 }),
  define("an overflow", "-exp(x1)", [0]),
  define("a line", "-x1-x2", [1, 1], undefined, { zero: "x1-x2" }),
];

const kinked = [
  define("a straight crease", "100*abs(x1-x2)+(x1+x2-2)^2", [3, 0], 0),
  define("a deep, nearly level crease", "1e4*abs(x1-x2)+0.01*(x1+x2-2)^2+5", [3, 0], 5),
  define("a curved crease", "10*abs(x2-x1^2)+(1-x1)^2", [-1.2, 1], 0),
  define("a kinked constraint", "x1+x2", [3, 1], -1, { atMostZero: "abs(x1)+2*abs(x2)-1" }),
  define("the edge of the domain", "x1+(x2-1)^2+0*sqrt(x1-1)", [3, 0], 1),
  define("a logarithmic pit", "log(x1)", [1], -Number.MAX_VALUE, { lower: 0 }),
];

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

const inFirst = (factor) => (row) => row.map((value, j) => (j === 0 ? factor * value : value));

test.each([
  ["has the wrong sign", ({ objective }) => ({ objective: objective.map((value) => -value) })],
  ["is always 0", ({ objective }) => ({ objective: objective.map(() => 0) })],
  ["lacks an entry", ({ objective }) => ({ objective: inFirst(0)(objective) })],
  ["is biased", ({ objective }) => ({ objective: objective.map((value) => value + 0.3) })],
  ["of a constraint is wrong", ({ equalities }) => ({ equalities: equalities.map(inFirst(1.5)) })],
])("when a gradient %s, converged still means optimal", (_, spoil) => {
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
