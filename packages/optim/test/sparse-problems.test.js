import { expect, test } from "vitest";
import { largeProblems } from "../../../benchmarks/optim/large-problems.js";
import { interiorPoint, slsqp } from "../src/index.js";

const none = { rows: [], columns: [], values: [] };
const list = (length, entry) => Array.from({ length }, (_, index) => entry(index));
const dot = (a, b) => a.reduce((sum, value, j) => sum + value * b[j], 0);

/** Minimises `costs·x + Σ bends·x² / 2` for `x ≥ lower`. Each row is `[...factors, limit]`; the first are equalities. */
function program({ costs, bends, rows = [], equalities = 0, lower = costs.map(() => 0), upper }) {
  const entries = rows.flatMap((row, i) => costs.map((_, j) => [i, j, row[j]])).filter((entry) => entry[2] !== 0);
  const diagonal = costs.map((_, j) => j);
  const problem = {
    evaluate(x) {
      const values = rows.map((row) => dot(x, row) - row.at(-1));
      const objective = x.reduce((sum, value, j) => sum + value * (costs[j] + ((bends?.[j] ?? 0) * value) / 2), 0);
      return { objective, equalities: values.slice(0, equalities), inequalities: values.slice(equalities) };
    },
    gradient: (x) => costs.map((cost, j) => cost + (bends?.[j] ?? 0) * x[j]),
    jacobian: Object.fromEntries(["rows", "columns", "values"].map((name, k) => [name, entries.map((at) => at[k])])),
    hessian: bends ? { rows: diagonal, columns: diagonal, values: bends } : none,
    lower,
    upper,
  };
  return { problem, solve: () => interiorPoint(problem, { start: costs.map(() => 0) }) };
}

// The optima are IPOPT's, from benchmarks/peers/ipopt. Its tolerances leave an error of up to 4e-8 of each.
test.each([
  ["control", 3.676152436],
  ["chain", -1396.090205],
  ["rosenbrock", 6.232458632],
])("%s with 1,000 variables ends where IPOPT does, in few steps", (name, optimum) => {
  const { problem, start } = largeProblems[name].create(1000);
  const { status, objective, iterations } = interiorPoint(problem, { start });
  expect([status, objective / optimum]).toEqual(["converged", expect.closeTo(1, 7)]);
  expect(iterations).toBeLessThan(30);
});

test("without second derivatives, a limited memory serves for 1,000 variables", () => {
  const { problem, start } = largeProblems.control.create(1000);
  const solution = interiorPoint({ ...problem, hessian: undefined }, { start });
  expect(solution).toMatchObject({ status: "converged", objective: expect.closeTo(3.676152436, 6) });
});

test("a chain too short for its ends is called infeasible, in few steps", () => {
  const { problem, start } = largeProblems.chain.create(200);
  // Its 99 links add up to 1.5, and the last joint is moved from 1 away to 2.
  for (const list of [start, problem.lower, problem.upper]) list[198] = 2;
  expect(interiorPoint(problem, { start, maxIterations: 300 }).status).toBe("infeasible");
});

test("linear and quadratic programs built round a known optimum are solved", () => {
  let seed = 12345;
  const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
  const sometimes = (chance) => (random() < chance ? 10 ** (3 * random() - 1) : 0);
  for (let round = 0; round < 150; round++) {
    // Many are degenerate: a slack and its multiplier may both be 0, and rows may be empty or dependent.
    const [width, height] = [1 + Math.floor(25 * random()), Math.floor(25 * random())];
    const equalities = Math.floor(height * random() * 0.6);
    const x = list(width, () => sometimes(0.6));
    const slacks = list(height, (i) => (i < equalities ? 0 : sometimes(0.5)));
    const prices = slacks.map((slack, i) => (i < equalities ? random() - 0.5 : slack > 0 ? 0 : sometimes(0.8)));
    const matrix = list(height, () => list(width, () => (random() < 0.3 ? Math.round(8 * random() - 4) : 0)));
    const bends = round % 3 === 0 ? list(width, () => sometimes(0.5)) : undefined;
    const costs = x.map((value, j) => {
      const pull = matrix.reduce((sum, row, i) => sum + prices[i] * row[j], (bends?.[j] ?? 0) * value);
      return (value > 0 ? 0 : sometimes(0.8)) - pull;
    });
    const rows = matrix.map((row, i) => [...row, dot(row, x) + slacks[i]]);
    const { problem, solve } = program({
      costs,
      bends,
      rows,
      equalities,
      upper: x.map((_, j) => (round % 2 ? 1e3 + j : Infinity)),
    });
    const best = problem.evaluate(x).objective;
    const { status, objective } = solve();
    expect({ round, status }).toEqual({ round, status: "converged" });
    expect(Math.abs(objective - best), `round ${round}`).toBeLessThan(1e-6 * Math.max(1, Math.abs(best)));
  }
});

// prettier-ignore
test.each([
  ["infeasible", { costs: [1, 1], rows: [[1, 1, 1], [-1, -1, -2]] }],
  ["infeasible", { costs: [1, 1], rows: [[1, 1, -1]], equalities: 1 }],
  ["unbounded", { costs: [-1, 0], rows: [[1, -1, 1]] }],
  ["unbounded", { costs: [1, 2], rows: [[1, 1, 1]], equalities: 1, lower: [-Infinity, -Infinity] }],
  ["converged", { costs: [0, 0], rows: [[1, 1, 1]], equalities: 1 }],
])("a linear program is called %s (%#)", (status, description) => {
  expect(program(description).solve().status).toBe(status);
});

test("a concave quadratic ends in a corner, and not on its peak", () => {
  const { status, objective } = program({ costs: [0, 0], bends: [-2, -2], lower: [-1, -1], upper: [1, 1] }).solve();
  expect({ status, objective }).toEqual({ status: "converged", objective: expect.closeTo(-2, 8) });
});

const { problem: small } = program({ costs: [1, 1], bends: [1, 1], rows: [[1, 1, 1]] });

test("a constant Jacobian that does not match the constraints is not confirmed", () => {
  const { problem } = program({ costs: [-2, -1], rows: [[1, 1, 1]] });
  const wrong = { ...problem, jacobian: { ...problem.jacobian, values: [3, 1] } };
  const { status, objective } = interiorPoint(wrong, { start: [0, 0] });
  expect(status !== "converged" || objective < -1.999999, `${status} at ${objective}`).toBe(true);
});

test.each([
  [{ jacobian: undefined }, "problem.jacobian is undefined; it must be an object such as { rows, columns, values }"],
  [
    { jacobian: { ...small.jacobian, rows: [0, 1] } },
    "problem.jacobian.rows[1] is 1; it must be a whole number from 0 and below 1",
  ],
  [
    { jacobian: { ...small.jacobian, columns: [0] } },
    "problem.jacobian.columns is a list of 1; it must be a list of 2",
  ],
  [{ jacobian: { ...small.jacobian, values: [1, NaN] } }, "problem.jacobian.values[1] is NaN"],
  [{ jacobian: { ...small.jacobian, values: () => [1] } }, "problem.jacobian.values(x) is a list of 1"],
  [
    { hessian: { rows: [0], columns: [1], values: [1] } },
    "problem.hessian.columns[0] is 1; it must be at most its row",
  ],
  [{ jacobian: { ...small.jacobian, columns: [0, -1] } }, "problem.jacobian.columns[1] is -1"],
  [{ jacobian: { ...small.jacobian, columns: [0, 0.5] } }, "problem.jacobian.columns[1] is 0.5"],
  [{ jacobian: { ...small.jacobian, rows: [0, NaN] } }, "problem.jacobian.rows[1] is NaN"],
  [{ jacobian: [[1, 1]] }, "problem.jacobian is a list of 1; it must be an object"],
  [{ lower: [0, NaN] }, "problem.lower[1] is NaN"],
  [{ upper: [1] }, "problem.upper is a list of 1; it must be a list of 2"],
  [{ gradient: () => [1] }, "gradient(x) is a list of 1; it must be a list of 2"],
  [{ gradient: undefined }, "problem.gradient is undefined; it must be a function"],
  [{ hessian: () => [] }, "problem.hessian is a function"],
  [{ gradient: () => [1, "1"] }, 'gradient(x)[1] is "1"'],
  [{ gradient: [1, 1] }, "problem.gradient is a list of 2; it must be a function"],
  [{ sparsity: {} }, "problem.sparsity is not known"],
])("a bad sparse problem is refused by name (%#)", (change, message) => {
  expect(() => interiorPoint({ ...small, ...change }, { start: [0, 0] })).toThrow(message);
});

test("a sparse problem with no gradient is told to give one", () => {
  const { evaluate, jacobian } = small;
  expect(() => interiorPoint({ evaluate, jacobian }, { start: [0, 0] })).toThrow("problem.gradient is undefined");
});

test.each([
  ["gradient", { gradient: () => [1, NaN] }],
  ["Jacobian", { jacobian: { ...small.jacobian, values: () => [1, NaN] } }],
  ["Hessian", { hessian: { ...small.hessian, values: () => [1, NaN] } }],
])("NaN in the %s is a status", (_, change) => {
  expect(interiorPoint({ ...small, ...change }, { start: [0, 0] }).status).toBe("non-finite");
});

test("slsqp names the solver that takes a sparse problem", () => {
  expect(() => slsqp(small, { start: [0, 0] })).toThrow("only interiorPoint takes a sparse problem");
});
