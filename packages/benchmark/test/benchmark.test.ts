import { describe, expect, test } from "vitest";
import {
  accuracy,
  assessConvergence,
  distribution,
  gridStarts,
  measureMemory,
  measureTime,
  randomStarts,
  runFromStarts,
} from "../src/index.js";

const near = (value) => expect.closeTo(value, 12);

describe("accuracy", () => {
  test("scores a sample worked by hand against its own best", () => {
    // Errors 2, 0, 10 from the best; departures −2, −4, 6 from the mean.
    expect(accuracy([12, 10, 20])).toEqual({
      count: 3,
      best: 10,
      mean: 14,
      sd: near(Math.sqrt(56 / 2)),
      mae: 4,
      rle: near(1.2),
      mre: near(0.4),
      rmse: near(Math.sqrt(104 / 3)),
      efficiency: near(7 / 9),
    });
  });

  test("another method's best changes the errors, but not the standard deviation", () => {
    const expected = { sd: near(Math.sqrt(28)), mae: 6, rle: 2.25, mre: 0.75, efficiency: near(28 / 45) };
    expect(accuracy([12, 10, 20], { best: 8 })).toMatchObject({ ...expected, rmse: near(Math.sqrt(164 / 3)) });
  });

  test("a result below the given best is an error too, and cancels no other", () => {
    expect(accuracy([8, 12], { best: 10 })).toMatchObject({ mae: 2, rle: 0.4, mre: 0.2 });
  });

  test("keeps a small spread of large values", () => expect(accuracy([1e15 + 1, 1e15 + 2, 1e15 + 3]).sd).toBe(1));

  test("gives null, not NaN, for what is not defined", () => {
    expect(accuracy([0])).toMatchObject({ sd: null, rle: null, mre: null, efficiency: null, mae: 0 });
    expect(accuracy([-10, -8])).toMatchObject({ mre: 0.1, efficiency: null });
  });

  test("refuses a failed run", () => expect(() => accuracy([1, NaN])).toThrow(/objectives\[1\] is NaN/));
});

test("percentiles interpolate between values sorted as numbers", () => {
  const expected = { count: 4, min: 2, median: 20, mean: 35.5, p95: near(89.5), p99: near(97.9), max: 100 };
  expect(distribution([100, 2, 30, 10])).toEqual(expected);
});

describe("starts", () => {
  test("a grid leaves out the lower bound, and reaches the upper one despite rounding", () => {
    expect(gridStarts({ lower: [-2, 0, 5], upper: [3, 0.3, 5] }, { steps: [2, 0.1, 1] })).toEqual(
      [0, 2].flatMap((first) => [0.1, 0.2, 0.3].map((second) => [first, second, 5])),
    );
  });

  test("random starts are uniform, from the first draw of each seed, and repeat with their seed", () => {
    const bounds = { lower: [10, -1], upper: [20, 1] };
    const firsts = Array.from({ length: 400 }, (_, seed) => randomStarts(bounds, { count: 1, seed })[0][0]);
    const { min, mean, max } = distribution(firsts);
    expect([min >= 10, min < 10.2, Math.abs(mean - 15) < 0.5, max > 19.8, max < 20]).not.toContain(false);
    expect(randomStarts(bounds, { count: 5, seed: 3 })).toEqual(randomStarts(bounds, { count: 5, seed: 3 }));
  });

  test.each([
    [{ lower: [0], upper: [Infinity] }, [1], /upper\[0\] is Infinity/],
    [{ lower: [2], upper: [1] }, [1], /lower\[0\] is 2/],
    [{ lower: [0], upper: [1] }, [0], /steps\[0\] is 0/],
    [{ lower: [0], upper: [1] }, [2], /steps\[0\] is 2/],
    [{ lower: [0, 0], upper: [1, 1] }, [1], /steps has 1 values/],
    [{ lower: [0, 0], upper: [1, 1] }, [1e-6, 1e-6], /1000000000000 starts/],
  ])("a grid refuses %o with steps %o", (bounds, steps, message) => {
    expect(() => gridStarts(bounds, { steps })).toThrow(message);
  });
});

describe("assessConvergence", () => {
  const runs = (...outcomes) => outcomes.map((outcome) => ({ outcome }));

  test("gives the three errors of a case worked by hand", () => {
    const exact = runs({ objective: 110 }, { objective: 100 }, { objective: 1, violation: 0.02 }, { objective: 150 });
    const worse = runs({ objective: 80, exactObjective: 104 }, { objective: 88, exactObjective: 102, violation: 0.01 });
    const better = runs({ objective: 50, exactObjective: 80 }, { objective: 50, exactObjective: 100 });
    const relaxed = [
      { relaxation: 0.5, runs: worse },
      { relaxation: 0.1, runs: better },
    ];
    const result = assessConvergence({ exact, relaxed }, { tolerance: 0.01 });
    expect(result.exact).toMatchObject({
      rejectedShare: 0.25,
      error: { best: 100, values: [0.1, 0, 0.5], median: 0.1 },
    });
    expect(result.relaxed).toMatchObject([
      { relaxedError: { values: [0, 0.1] }, exactError: { best: 100, values: [0.04, 0.02] } },
      { relaxedError: { values: [0, 0] }, exactError: { best: 80, values: [0, 0.25] } },
    ]);
    expect(result.warnings).toEqual([]);
  });

  test("runs that throw or end on NaN are counted and warned of", () => {
    const optimize = ([x]) => {
      if (x === 1) throw new Error("Singular matrix.");
      return { objective: x === 2 ? NaN : -x, status: "stopped" };
    };
    const { exact, warnings } = assessConvergence({ exact: runFromStarts(optimize, [[4], [1], [2], [5]]) });
    expect(exact).toMatchObject({ runs: 4, accepted: 2, rejected: 0, failed: 2, statuses: { stopped: 3, error: 1 } });
    expect(exact.error.values).toEqual([0.2, 0]);
    expect(warnings).toEqual([{ code: "failed-runs", message: expect.stringMatching(/2 of 4.*exact\[1\].*Singular/) }]);
  });

  test("the rejected share is of all runs, the failed ones included", () => {
    const exact = runs({ objective: 1 }, { objective: 1, violation: 1 }, { objective: NaN }, { objective: NaN });
    expect(assessConvergence({ exact }).exact).toMatchObject({ rejected: 1, failed: 2, rejectedShare: 0.25 });
  });

  test("with nothing accepted there is no error, and a warning", () => {
    const result = assessConvergence({ exact: runs({ objective: 1, violation: 1 }) });
    expect(result).toMatchObject({ exact: { error: null, rejectedShare: 1 }, warnings: [{ code: "none-accepted" }] });
  });

  test.each([
    [{ exact: [] }, /exact is empty/],
    [{ exact: [{ objective: 1 }] }, /exact\[0\] must be \{ outcome \}/],
    [{ exact: runs({ objective: 0 }) }, /best objective is 0/],
    [{ exact: runs({ objective: 1 }), relaxed: [{ relaxation: 1, runs: runs({ objective: 1 }) }] }, /exactObjective/],
  ])("refuses bad input: %#", (sets, message) => expect(() => assessConvergence(sets)).toThrow(message));
});

test("measureTime leaves the warm-up out", () => {
  let now = 0;
  const durations = [100, 3, 1, 8];
  const times = measureTime(() => (now += durations.shift()), { samples: 3, clock: () => now });
  expect(times).toMatchObject({ count: 3, min: 1, median: 3, mean: 4, max: 8 });
  expect(() => measureTime(async () => 1)).toThrow(/must be synchronous/);
});

test("measureMemory counts what was collected on the way", () => {
  const kept = [];
  // 20,000 arrays of 1,000 doubles are 160 MB, of which almost nothing stays.
  const { allocated, peak } = measureMemory(() => {
    const numbers = Array.from({ length: 1000 }, (_, index) => index + 0.5);
    for (let round = 0; round < 20_000; round++) kept[0] = numbers.slice();
  });
  expect(allocated / 160e6).toBeCloseTo(1, 1);
  expect(peak).toBeLessThan(allocated / 2);
});
