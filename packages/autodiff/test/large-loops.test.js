// Large loops are compiled to functions of their own, which must get and give every kind of value.
import { add, assert, at, collect, compile, gradient, gt, lt, mul, scan, select, sin } from "@mg/autodiff";
import { expect, test } from "vitest";
import { strictlyCompiled } from "./ways.js";

const longChain = (x, by) => Array.from({ length: 60 }).reduce((y, _, i) => sin(add(mul(y, by), i)), x);

function nested([a, b], series) {
  return scan(2, a, (before, round) => {
    const start = { level: longChain(before, b), rose: gt(before, 0) };
    const { state, outputs } = collect(series.length, start, ({ level, rose }, t) => {
      assert(lt(at(series, t), 9), "too large");
      const next = longChain(add(level, round), mul(b, at(series, t)));
      return { state: { level: select(rose, next, level), rose: gt(next, level) }, output: next };
    });
    return select(state.rose, add(state.level, at(outputs, 1)), at(outputs, 0));
  });
}

const series = Float64Array.of(1, 0.9, 1.1);
const points = [
  [0.3, 0.95],
  [-0.4, 1.05],
];

test("values have the bits of the direct run, alone and in a batch", () => {
  const expected = points.map((x) => nested(x, series));
  expect(points.map(strictlyCompiled(nested).with(series))).toEqual(expected);
  expect(compile(nested).with(series).batch(points)).toEqual(expected);
});

test.each(["forward", "reverse"])("%s derivatives agree with the direct run", (mode) => {
  const direct = gradient(nested)(points[0], series);
  const compiled = strictlyCompiled(gradient(nested, { mode }))(points[0], series);
  compiled.forEach((slope, i) => expect(Math.abs(slope - direct[i])).toBeLessThanOrEqual(1e-9 * Math.abs(direct[i])));
});

test("a check that fails within one throws", () =>
  expect(() => compile(nested)(points[0], Float64Array.of(1, 10))).toThrow("too large"));
