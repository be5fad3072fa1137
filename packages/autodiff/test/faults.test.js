// Faults reported against other differentiation libraries. Each right value is worked by hand.
import {
  abs,
  add,
  branch,
  derivative,
  gradient,
  gt,
  hypot,
  max,
  min,
  mul,
  pow,
  scan,
  select,
  sqrt,
  tanh,
} from "@mg/autodiff";
import { describe, expect, test } from "vitest";
import { ways } from "./ways.js";

describe.each(ways)("%s", (_, options, wrap) => {
  const D = (f, x) => wrap(derivative(f, options))(x);
  const G = (f, x) => wrap(gradient(f, options))(x);

  test.each(["forward", "reverse"])("a nested %s derivative is not confused with the outer one", (mode) => {
    expect(D((x) => mul(pow(x, 2), derivative((y) => add(x, mul(3, y)), { mode })(5)), 2)).toBe(12);
    // d/dx [x · d/dy (x·y²) at y = x] = d/dx 2x³
    expect(D((x) => mul(x, derivative((y) => mul(x, mul(y, y)), { mode })(x)), 2)).toBe(24);
  });

  test("a value that escaped its derivative is an error", () => {
    let escaped;
    D((x) => (escaped = x), 3);
    expect(() => D((y) => mul(escaped, y), 2)).toThrow(/escaped/);
    expect(() => D(() => escaped, 2)).toThrow(/escaped/);
    expect(() => add(escaped, 1)).toThrow(/escaped/);
  });

  test("powers of 0", () => {
    expect([0, 1, 2].map((exponent) => D((x) => pow(x, exponent), 0))).toEqual([0, 1, 0]);
    expect(D((y) => pow(0, y), 2)).toBe(0);
    expect(G(([x, y]) => pow(x, y), [0, 2])).toEqual([0, 0]);
    expect(D((x) => pow(x, 3), -2)).toBe(12);
  });

  test("an infinite partial does not spoil the others", () => {
    expect(G(([x, y]) => add(x, sqrt(y)), [1, 0])).toEqual([1, Infinity]);
  });

  test("the side not taken adds no NaN", () => {
    expect(D((x) => select(gt(x, 0), sqrt(x), mul(2, x)), -1)).toBe(2);
    expect(
      D(
        (x) =>
          branch(
            gt(x, 0),
            () => sqrt(x),
            () => mul(2, x),
          ),
        -1,
      ),
    ).toBe(2);
    expect(D((x) => scan(3, x, (s) => select(gt(s, 0), sqrt(s), mul(2, s))), -1)).toBe(8);
  });

  test("ties in min and max are split evenly, and abs is flat at 0", () => {
    expect(D((x) => max(x, x), 1)).toBe(1);
    expect(D((x) => add(max(x, 0), min(x, 0)), 0)).toBe(1);
    expect(G(([a, b]) => min(a, b), [1, 1])).toEqual([0.5, 0.5]);
    expect(D(abs, 0)).toBe(0);
  });

  test("tanh neither overflows nor cancels", () => {
    expect(D(tanh, 1000)).toBe(0);
    expect(D(derivative(tanh, options), 1000)).toBe(0);
    expect(D(tanh, 20) / 1.69934e-17).toBeCloseTo(1, 5);
  });

  test("hypot at the origin and far from it", () => {
    expect(G(([a, b]) => hypot(a, b), [0, 0])).toEqual([0, 0]);
    expect(G(([a, b]) => hypot(a, b), [3e200, 4e200])).toEqual([expect.closeTo(0.6, 14), expect.closeTo(0.8, 14)]);
  });

  test("a zero factor beats an infinite one", () => {
    expect(D(sqrt, 0)).toBe(Infinity);
    expect(D((x) => add(x, sqrt(mul(0, x))), 1)).toBe(1);
  });

  test("that still holds where the derivative is then compared", () => {
    const slope = gradient(([x, y]) => add(x, sqrt(mul(x, y))), options);
    expect(wrap((point) => select(gt(slope(point)[0], 0.5), 1, -1))([1, 0])).toBe(1);
  });
});
