import {
  add,
  at,
  branch,
  collect,
  compile,
  derivative,
  div,
  gradient,
  gt,
  hessian,
  jacobian,
  lt,
  mul,
  put,
  scan,
  stopGradient,
  sub,
  sum,
  vector,
  whileLoop,
} from "@mg/autodiff";
import { describe, expect, test } from "vitest";
import { strictlyCompiled, ways } from "./ways.js";

/** What a deposit has come to after each year, in which it earns interest in each of some periods. */
function balances([deposit, rate], years, periods) {
  const year = (balance) => {
    const next = scan(periods.length, balance, (before, t) => mul(before, add(1, mul(rate, at(periods, t)))));
    return { state: next, output: { balance: next, gain: sub(next, balance) } };
  };
  return collect(years, deposit, year).outputs;
}

/** The sum of the squares of the totals in each bin. */
function squaredTotals([weight], bins) {
  const totals = scan(bins.length, vector(3, 0), (before, t) => {
    const bin = at(bins, t);
    return put(before, bin, add(at(before, bin), weight));
  });
  return sum([...totals].map((total) => mul(total, total)));
}

describe.each([
  ["direct", (f) => f],
  ["compiled", strictlyCompiled],
])("%s", (name, wrap) => {
  test("collect gives the last state, and a vector over the steps for each number of the output", () => {
    const run = wrap((start, series) => {
      const { state, outputs } = collect(series.length, start, (total, t) => ({
        state: add(total, at(series, t)),
        output: [total, t],
      }));
      return { state, outputs, length: outputs[0].length };
    });
    const { state, outputs, length } = run(10, Float64Array.of(1, 2, 3));
    expect([state, length, ...outputs.map((output) => [...output])]).toEqual([16, 3, [10, 11, 13], [0, 1, 2]]);
    if (name === "compiled")
      expect(run(0, Float64Array.of(5, 5)).outputs).toEqual([
        [0, 5],
        [0, 1],
      ]);
  });

  test("put leaves every earlier vector as it was", () => {
    const versions = wrap((x) => {
      const all = [vector([x, 2])];
      for (let i = 0; i < 5; i++) all.push(put(all[i], i % 2, i));
      return [...all, put(all[1], 1, 9)].map((each) => [...each]);
    });
    expect(versions(7)).toEqual([
      [7, 2],
      [0, 2],
      [0, 1],
      [2, 1],
      [2, 3],
      [4, 3],
      [0, 9],
    ]);
  });

  test("the arms of a branch may give vectors of different lengths", () => {
    const total = wrap((x) => {
      const either = branch(
        gt(x, 0),
        () => vector(2, x),
        () => vector(5, (i) => i),
      );
      return scan(either.length, 0, (before, i) => add(before, at(either, i)));
    });
    expect([total(3), total(-1)]).toEqual([6, 10]);
  });

  test("whileLoop takes no turn if its condition fails at once", () => {
    const halved = wrap((x) =>
      whileLoop(
        (y) => gt(y, 1),
        x,
        (y) => div(y, 2),
        { maxTurns: 4 },
      ),
    );
    expect([0.5, 3, 16].map((x) => halved(x))).toEqual([0.5, 0.75, 1]);
  });
});

describe.each([
  ["direct", (f) => f],
  ["compiled", compile],
])("%s", (_, wrap) => {
  test.each([3, -1, 0.5, NaN, Infinity])("the index %d is refused", (index) => {
    expect(() => wrap((i) => at(vector(3, 1), i))(index)).toThrow(`at got the index ${index}`);
    expect(() => wrap((i) => at(put(vector(3, 1), i, 2), 0))(index)).toThrow(`put got the index ${index}`);
  });

  test("an index that moves with the step is refused at either end", () => {
    const total = wrap((shift, steps) =>
      scan(steps, 0, (before, t) => add(before, at(vector([1, 2, 4]), sub(shift, t)))),
    );
    expect([total(2, 3), total(1, 1), total(9, 0)]).toEqual([7, 2, 0]);
    for (const [shift, steps] of [
      [3, 2],
      [1, 3],
      [1.5, 1],
    ])
      expect(() => total(shift, steps)).toThrow("at got the index");
  });

  test.each([
    [
      (x) =>
        whileLoop(
          (y) => gt(y, 0),
          x,
          (y) => y,
          { maxTurns: 9 },
        ),
      /did not end within 9 turns/,
    ],
    [
      (x) =>
        whileLoop(
          (y) => y,
          x,
          (y) => y,
        ),
      /whileLoop needs a condition/,
    ],
    [(x) => collect(2, x, (y) => y), /\{ state, output \}/],
    [(x) => collect(sub(x, 1), x, (y) => ({ state: y, output: y })), /1 or more, but got 0/],
    [(x) => put([1, 2], 0, x), /put needs a vector/],
    [(x) => vector(sub(x, 2), 0), /whole length, 0 or more, but got -1/],
    [(x) => add(vector(2, x), 1), /add needs a number, but got a vector/],
  ])("misuse %# is named", (misuse, message) => expect(() => wrap(misuse)(1)).toThrow(message));
});

describe.each(ways)("%s", (_, options, wrap) => {
  test.each([1, 2, 7])("each of %d years' outputs has its gradient", (years) => {
    const { balance } = wrap(jacobian((x, periods) => balances(x, years, periods), options))(
      [3, 1],
      Float64Array.of(1, 1),
    );
    // The balance is d·(1 + r)²ⁿ.
    expect(balance).toEqual(Array.from({ length: years }, (_, i) => [4 ** (i + 1), 3 * (i + 1) * 4 ** (i + 1)]));
  });

  test("a state that is read and written at a traced index has derivatives", () => {
    // (3w)² + (2w)², at w = 2.
    const bins = Float64Array.of(2, 0, 2, 2, 0);
    expect(wrap(gradient(squaredTotals, options))([2], bins)).toEqual([52]);
    expect(wrap(hessian(squaredTotals, options))([2], bins)).toEqual([[26]]);
  });

  test("whileLoop has the derivatives of the turns that it takes", () => {
    const power = (x) =>
      whileLoop(
        (y) => lt(y, 50),
        x,
        (y) => mul(y, x),
      );
    expect([3, 8].map((x) => wrap(derivative(power, options))(x))).toEqual([4 * 27, 16]);
    expect(wrap(derivative(derivative(power, options), options))(3)).toBe(12 * 9);
  });

  test("a step with more decisions than one number has bits, and more state than registers, has derivatives", () => {
    const limits = Array.from({ length: 70 }, (_, i) => i);
    const excess = (x) => {
      const step = (totals, t) =>
        totals.map((total, i) =>
          branch(
            gt(mul(x, t), limits[i]),
            () => add(total, x),
            () => total,
          ),
        );
      return sum(scan(4, limits, step));
    };
    // At 20.5, the four steps pass 0, 21, 41 and 62 of the limits.
    expect(wrap(derivative(excess, options))(20.5)).toBe(21 + 41 + 62);
  });

  test("stopGradient reaches the entries of a vector", () =>
    expect(wrap(derivative((x) => mul(x, sum(stopGradient(vector(2, x)))), options))(3)).toBe(6));
});
