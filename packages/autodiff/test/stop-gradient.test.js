import { add, compile, derivative, gradient, hessian, mul, round, scan, stopGradient, sub } from "@mg/autodiff";
import { describe, expect, test } from "vitest";
import { strictlyCompiled, ways } from "./ways.js";

describe.each(ways)("%s", (_, options, wrap) => {
  const D = (f, x) => wrap(derivative(f, options))(x);

  test("a stopped factor keeps its value and has no derivative", () => {
    expect(D((x) => mul(x, stopGradient(x)), 3)).toBe(3);
    expect(D(stopGradient, 3)).toBe(0);
    expect(D((x) => add(x, stopGradient(sub(round(x), x))), 2.25)).toBe(1);
  });

  test("arrays and records are stopped whole", () => {
    const f = ([a, b]) => {
      const held = stopGradient({ list: [a, b], name: "held" });
      return add(mul(a, held.list[1]), mul(b, held.list[0]));
    };
    expect(wrap(gradient(f, options))([2, 5])).toEqual([5, 2]);
  });

  test("in a loop, only the last step is differentiated", () => {
    expect(D((x) => scan(4, 1, (power) => mul(stopGradient(power), x)), 2)).toBe(8);
  });

  test.each(["forward", "reverse"])("it holds for an outer derivative of a %s one", (mode) => {
    // c·x² with c held at x: the slope is 2·c·x, and the curvature 2·c.
    const f = (x) => mul(stopGradient(x), mul(x, x));
    expect(D(derivative(f, { mode }), 3)).toBe(6);
    expect(D((x) => derivative((y) => mul(y, stopGradient(x)), { mode })(1), 3)).toBe(0);
    expect(wrap(hessian(([x]) => f(x), options))([3])).toEqual([[6]]);
  });
});

test("it works in a batch, and keeps the bits of a value", () => {
  const slope = strictlyCompiled(gradient(([a, b]) => mul(stopGradient(mul(a, b)), b))).with();
  const points = [1, 2, 3, 4, 5].map((a) => [a, 2]);
  expect(slope.batch(points)).toEqual(points.map(([a]) => [0, 2 * a]));
  expect([-0, NaN, Infinity].map((x) => compile(stopGradient)(x))).toEqual([-0, NaN, Infinity]);
});
