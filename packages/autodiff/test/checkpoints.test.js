import { add, at, compile, div, gradient, hessian, jacobian, lastCall, mul, scan, sin, vector } from "@mg/autodiff";
import fc from "fast-check";
import { beforeEach, describe, expect, test, vi } from "vitest";
import { stretchLimits } from "../src/stretches.js";
import { functionOf, programsWithVectors } from "./random-programs.js";
import { strictlyCompiled } from "./ways.js";

const traces = vi.hoisted(() => ({}));
beforeEach(() => void Object.assign(traces, { withCheckpoints: 0, isForced: false }));

// Small programs never run out of memory, so they must be told to take checkpoints.
vi.mock("../src/compiler/trace/trace.js", async (original) => {
  const { trace } = await original();
  return {
    trace(f, shapes, examples, groupSize, hasCheckpoints = traces.isForced) {
      traces.withCheckpoints += hasCheckpoints;
      return trace(f, shapes, examples, groupSize, hasCheckpoints);
    },
  };
});

test("random programs keep their gradients with checkpoints", () => {
  traces.isForced = true;
  const [x, series] = [[0.3, -1.1, 0.7], Float64Array.of(0.5, -0.2, 1.3, 0.9, -2)];
  const agrees = (f) => {
    const expected = gradient(f)(x, series).map((slope) => expect.closeTo(slope, 8));
    expect(strictlyCompiled(gradient(f, { mode: "reverse" }))(x, series)).toEqual(expected);
  };
  const numRuns = Number(process.env.MG_FUZZ_RUNS ?? 30);
  fc.assert(fc.property(programsWithVectors.map(functionOf), agrees), { seed: 2, numRuns, endOnFailure: true });
  expect(traces.withCheckpoints).toBeGreaterThanOrEqual(numRuns);
});

describe("run directly", () => {
  beforeEach(() => {
    const usual = { ...stretchLimits };
    Object.assign(stretchLimits, { whole: 0, least: 1 });
    return () => Object.assign(stretchLimits, usual);
  });
  const reverse = { mode: "reverse" };

  test("random programs keep their first and second derivatives when every few steps are cut from the tape", () => {
    const [x, series] = [[0.3, -1.1, 0.7], Float64Array.of(0.5, -0.2, 1.3, 0.9)];
    const close = (rows) => rows.map((row) => row.map((slope) => expect.closeTo(slope, 8)));
    const agrees = (f) => {
      const twice = (point) => [f(point, series), f(point.toReversed(), series)];
      expect(jacobian(twice, reverse)(x)).toEqual(close(jacobian(twice)(x)));
      expect(hessian(f, reverse)(x, series)).toEqual(close(hessian(f, { mode: "forward" })(x, series)));
    };
    fc.assert(fc.property(programsWithVectors.map(functionOf), agrees), { seed: 3, numRuns: 25, endOnFailure: true });
  });

  test("a function that gives another result when it runs again is refused", () => {
    let calls = 0;
    expect(() => gradient(([x]) => scan(5, x, (y) => mul(y, ++calls)), reverse)([1])).toThrow("another result");
  });

  test("a body that counts its own calls keeps its derivative", () => {
    const f = ([x]) => {
      let calls = 0;
      return scan(5, x, (y) => mul(y, ++calls));
    };
    expect(gradient(f, reverse)([1])).toEqual([120]);
  });

  test("a value that has left by an outer variable keeps its derivative", () => {
    const f = ([x]) => {
      const seen = [];
      return add(
        scan(5, x, (y) => sin(seen[seen.push(mul(y, y)) - 1])),
        seen[0],
      );
    };
    expect(gradient(f, reverse)([1])).toEqual([expect.closeTo(gradient(f, { mode: "forward" })([1])[0], 12)]);
  });
});

test("a reverse gradient whose steps would not fit in memory runs with checkpoints", () => {
  // Keeping 500 numbers for each of 70,001 steps would take 280 MB, and the last stretch is shorter than the others.
  const f = ([a, b], steps) => {
    const step = (state, t) => vector(500, (i) => add(mul(b, at(state, i)), mul(a, t)));
    return sin(div(at(scan(steps, vector(500, a), step), 499), 1e9));
  };
  const slopes = compile(gradient(f, { mode: "reverse" }), { check: false });
  const [byA] = slopes([1, 1], 70_001);
  const last = 1 + (70_001 * 70_000) / 2;
  expect(byA).toBeCloseTo((Math.cos(last / 1e9) * last) / 1e9, 9);
  expect(lastCall(slopes).compiled).toBe(true);
  expect(traces.withCheckpoints).toBe(1);
});

test("a reverse gradient that checkpoints cannot fit in memory says so", () => {
  const f = ([a], size) =>
    at(
      scan(16, vector(size, a), (state) => vector(size, (i) => sin(at(state, i)))),
      0,
    );
  expect(() => compile(gradient(f, { mode: "reverse" }), { check: false })([1], 2e7)).toThrow("needs more memory");
});
