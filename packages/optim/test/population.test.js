import { describe, expect, test } from "vitest";
import { isOptimal, toProblem } from "./problems.js";
import { differentialEvolution, pso } from "../src/index.js";
import { classics, define } from "./classics.js";

const classic = (wanted) => classics.find(({ name }) => name === wanted);
const constrained = ["hs018", "hs036", "hs065"].map(classic);
const problem = toProblem(classic("hs065"), false);

describe.each([
  ["pso", pso],
  ["differentialEvolution", differentialEvolution],
])("%s", (_, solver) => {
  test("the seed decides the run", () => {
    const run = (seed) => solver(problem, { seed, maxEvaluations: 600 });
    expect(run(7)).toEqual(run(7));
    expect(run(7).x).not.toEqual(run(8).x);
    expect(run(7).x).not.toEqual(run(7 + 2 ** 32).x);
  });

  test("evaluateBatch takes whole generations and changes nothing", () => {
    const sizes = [];
    const evaluateBatch = (points) => (sizes.push(points.length), points.map(problem.evaluate));
    const batched = solver({ ...problem, evaluate: expect.unreachable, evaluateBatch }, { maxEvaluations: 900 });
    expect(batched).toEqual(solver(problem, { maxEvaluations: 900 }));
    expect(sizes).toHaveLength(batched.iterations + 1);
  });

  test.each([1, 17, 251])("a budget of %i evaluations is kept", (maxEvaluations) => {
    let calls = 0;
    const solution = solver({ ...problem, evaluate: (x) => (calls++, problem.evaluate(x)) }, { maxEvaluations });
    expect(solution).toMatchObject({ status: "evaluation-limit", evaluations: maxEvaluations });
    expect(calls).toBe(maxEvaluations);
  });

  test("onProgress sees the history, and can cancel", () => {
    const seen = [];
    const solution = solver(problem, { onProgress: ({ objective }) => seen.push(objective) < 4 });
    expect(solution).toMatchObject({ status: "cancelled", iterations: 4, history: seen });
  });

  test("points where the model is undefined never win", () => {
    const bounds = { lower: [-5], upper: [5] };
    const evaluate = ([x]) => ({ objective: x - 2 * Math.sqrt(x) });
    expect(solver({ evaluate, ...bounds }).objective).toBeCloseTo(-1, 6);
    expect(solver({ evaluate: () => ({ objective: NaN }), ...bounds }).status).toBe("non-finite");
  });

  test("where nothing is feasible, the sum of the violations is made least, not the largest", () => {
    // The sum, 4 + x, is least at 0; the larger of the two is least at 2/3.
    const evaluate = ([x]) => ({ objective: 0, inequalities: [1 + 2 * x, 3 - x] });
    expect(solver({ evaluate, lower: [0], upper: [1] }, { maxEvaluations: 2000 }).x[0]).toBeCloseTo(0, 6);
  });

  test("bad input is refused by name", () => {
    expect(() => solver(problem, { sed: 1 })).toThrow("options.sed is not known");
    expect(() => solver(problem, { seed: 0.5 })).toThrow("options.seed is 0.5");
    expect(() => solver({ ...problem, upper: [1, Infinity, 1] })).toThrow("problem.upper[1] is Infinity");
    expect(() => solver({ ...problem, evaluateBatch: () => [] })).toThrow("evaluateBatch is a list of 0");
  });
});

describe("pso", () => {
  test.each(constrained)("comes within 1% of the optimum of $name", (testCase) => {
    const { status, objective, violation, evaluations } = pso(toProblem(testCase, false));
    expect({ status, violation, evaluations }).toEqual({ status: "iteration-limit", violation: 0, evaluations: 10100 });
    expect(objective / testCase.best).toBeCloseTo(1, 1.7);
  });

  // Below the limit of 4, x + w·(4 − x)² is least at 4 − 1/(2w), and (x + 1)·(1 + w·(4 − x)²) with w = 1/7 at 3.
  test.each([
    [{ form: "additive", weight: 0.25 }, 2],
    [{ form: "multiplicative", weight: 1 / 7 }, 3],
  ])("the penalty %o has its minimum at %d", (penalty, expected) => {
    const evaluate = ([x]) => ({ objective: x + 1, inequalities: [(4 - x) ** 2] });
    expect(pso({ evaluate, lower: [1.5], upper: [4] }, { penalty }).x[0]).toBeCloseTo(expected, 3);
  });

  test("the multiplicative penalty does not reward a violation where the objective is negative", () => {
    // Below the limit of 2, x − 10 + (10 − x)·(2 − x) falls all the way to the limit.
    const evaluate = ([x]) => ({ objective: x - 10, inequalities: [2 - x] });
    expect(pso({ evaluate, lower: [0], upper: [4] }, { penalty: { form: "multiplicative" } }).x[0]).toBeCloseTo(2, 3);
  });

  test("with no pull towards the swarm's best, each particle rests on its own", () => {
    const generations = [];
    const evaluateBatch = (points) => (generations.push(points), points.map(([x]) => ({ objective: x })));
    pso(
      { evaluate: expect.unreachable, evaluateBatch, lower: [0], upper: [1] },
      { social: 0, particles: 5, maxIterations: 2 },
    );
    expect(generations).toEqual(Array(3).fill(generations[0]));
  });

  test("no particle outruns the velocity clamp", () => {
    const generations = [];
    const evaluateBatch = (points) => (generations.push(points), points.map(([x]) => ({ objective: x })));
    pso({ evaluate: expect.unreachable, evaluateBatch, lower: [0], upper: [200] }, { velocityClamp: 0.05 });
    const moves = generations
      .slice(1)
      .flatMap((points, k) => points.map(([x], i) => Math.abs(x - generations[k][i][0])));
    expect(Math.max(...moves)).toBeCloseTo(10, 9);
  });
});

describe("differentialEvolution", () => {
  test.each(constrained)("solves $name with no violation at all", (testCase) => {
    const { status, x, violation } = differentialEvolution(toProblem(testCase, false));
    expect({ status, violation }).toEqual({ status: "converged", violation: 0 });
    expect(isOptimal(testCase, x)).toBe(true);
  });

  test("the first population is the start and points within the radius", () => {
    const points = [];
    const evaluate = (x) => (points.push(x), { objective: Math.abs(x[0] - 5) });
    const { x } = differentialEvolution({ evaluate }, { start: [5, 9], radius: [2, 0], maxEvaluations: 20 });
    expect(points[0]).toEqual([5, 9]);
    expect(points.every(([a, b]) => Math.abs(a - 5) <= 2 && b === 9)).toBe(true);
    expect(x).toEqual([5, 9]);
  });

  test("it polishes a sawtooth to the edge of the lowest tooth", () => {
    // At the teeth's edges x = k the value is (k − 3)²/100; elsewhere the tooth adds to it.
    const evaluate = ([x]) => ({ objective: x - Math.floor(x) + (x - 3) ** 2 / 100 });
    expect(differentialEvolution({ evaluate }, { start: [4.5], radius: [3] }).x[0]).toBeCloseTo(3, 6);
  });

  test("a polish shrinks its population evenly, within its budget", () => {
    const counts = [];
    const evaluateBatch = (points) => (
      counts.push(points.length),
      points.map(([a, b]) => ({ objective: (a - 1) ** 2 + b ** 2 }))
    );
    const options = {
      start: [0, 0.5],
      radius: [2, 2],
      population: 40,
      finalPopulation: 8,
      maxEvaluations: 1000,
      tolerance: 0,
    };
    const { x, evaluations } = differentialEvolution({ evaluate: expect.unreachable, evaluateBatch }, options);
    expect(counts).toEqual(counts.toSorted((a, b) => b - a));
    expect([counts[0], evaluations]).toEqual([40, 1000]);
    expect(counts.at(-2)).toBeOneOf([8, 9]);
    expect(x).toEqual([expect.closeTo(1, 5), expect.closeTo(0, 5)]);
  });

  test("it reports an infeasible problem, with the least violation", () => {
    const testCase = define("", "x1", [0], null, { atMostZero: "(x1-1)^2+2", lower: -5, upper: 5 });
    expect(differentialEvolution(toProblem(testCase, false), { tolerance: 1e-6 })).toMatchObject({
      status: "infeasible",
      violation: expect.closeTo(2, 8),
    });
  });
});
