// Safeguards of single steps. A whole run usually reaches the minimum without them, only later.
import { expect, test } from "vitest";
import { FilterSearch } from "../src/interior/filter-search.js";
import { NewtonSystem } from "../src/interior/newton-system.js";
import { withBestSlacks } from "../src/interior/restoration.js";
import { Scaled } from "../src/interior/scaled.js";
import { denseSource } from "../src/interior/source.js";
import { State } from "../src/interior/state.js";
import { Run } from "../src/local/run.js";
import { define } from "./classics.js";
import { withHessian } from "./problems.js";

const barrier = 0.1;
const none = new Float64Array(0);

/** The solver at a case's start, in units of 1, ready to take a step. */
function stateAt(testCase) {
  const { start } = testCase;
  const problem = withHessian(testCase);
  const run = new Run(problem, { start }, 1e-10);
  const first = run.model.visit(start);
  const scaled = new Scaled(run.model, denseSource(problem, run.model), first, undefined, 0.01);
  const state = new State(run, scaled, new NewtonSystem(scaled), { x: 1, objective: 1, variation: 1 }, barrier);
  state.fitMultipliers();
  state.factorize(barrier);
  return state;
}

test("the filter refuses a point that is better than the present one, but worse than an earlier one", () => {
  const state = stateAt(define("", "x1^2", [1], 0));
  const search = new FilterSearch(state, barrier, 1);
  const overshoot = { ...state.stepFor(none), position: Float64Array.of(-1.8) };
  expect(search.search(overshoot, none).trial.point.x).toEqual([expect.closeTo(-0.8, 12)]);
  search.bar(state.scaled.at(Float64Array.of(0.5)));
  expect(Math.abs(search.search(overshoot, none).trial.point.x[0])).toBeLessThanOrEqual(0.5);
});

test("a full step along a curved constraint is corrected, not shortened", () => {
  // Maratos' example. Newton's step from the angle t leaves the circle by about t², and raises the objective. After a
  // correction, what is left is of the order of t⁴.
  const t = 0.1;
  const state = stateAt(define("", "2*(x1^2+x2^2-1)-x1", [Math.cos(t), Math.sin(t)], -1, { zero: "x1^2+x2^2-1" }));
  const { trial, length } = new FilterSearch(state, barrier, 1).search(state.stepFor(none), none);
  expect(length).toBe(1);
  expect(trial.point.violation).toBeLessThan(t ** 4);
});

test("in restoration, each slack balances the pull of its residual against the push of its barrier", () => {
  const { scaled, iterate } = stateAt(define("", "x1", [1], 0, { atMostZero: "x1-5;x1-1;x1+3" }));
  const { residuals, gaps } = withBestSlacks(scaled, iterate, barrier);
  expect([...residuals]).toEqual([0, 1, 2].map((i) => expect.closeTo(barrier / gaps[i], 10)));
});
