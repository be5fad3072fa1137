import {
  add,
  at,
  branch,
  cos,
  defineFunction,
  derivative,
  exp,
  gradient,
  gt,
  hessian,
  jacobian,
  jvp,
  log,
  mod,
  mul,
  scan,
  sin,
  sub,
  toNumber,
  valueAndGradient,
  vjp,
} from "@mg/autodiff";
import { describe, expect, test } from "vitest";
import { ways } from "./ways.js";

const near = (values) => values.map((value) => (Array.isArray(value) ? near(value) : expect.closeTo(value, 12)));
const example = ([a, b]) => sub(add(log(a), mul(a, b)), sin(b));

describe.each(ways)("%s", (_, options, wrap) => {
  test("the example of the thesis", () => {
    expect(wrap(valueAndGradient(example, options))([2, 5])).toEqual({
      value: Math.log(2) + 10 - Math.sin(5),
      gradient: near([5.5, 2 - Math.cos(5)]),
    });
    expect(wrap(hessian(example, options))([2, 5])).toEqual(
      near([
        [-0.25, 1],
        [1, Math.sin(5)],
      ]),
    );
  });

  test("a Jacobian has the shape of the result", () => {
    const f = ([a, b, c]) => ({ product: mul(a, b), list: [c, 7], label: "kept", large: gt(a, 1) });
    expect(wrap(jacobian(f, options))([2, 3, 4])).toEqual({
      product: [3, 2, 0],
      list: [
        [0, 0, 1],
        [0, 0, 0],
      ],
      label: "kept",
      large: true,
    });
  });

  test("later arguments are passed on and not differentiated", () => {
    expect(wrap(gradient(([x], { price }) => mul(price, mul(x, x)), options))([3], { price: 10 })).toEqual([60]);
  });

  test("derivatives pass through scan and branch", () => {
    // Doubles while at most 10, then multiplies by r: from 3, that is 4·x·r².
    const f = ([x, r]) =>
      scan(4, x, (s) =>
        branch(
          gt(s, 10),
          () => mul(s, r),
          () => mul(s, 2),
        ),
      );
    expect(wrap(gradient(f, options))([3, 5])).toEqual([100, 120]);
    expect(wrap(hessian(f, options))([3, 5])).toEqual([
      [0, 40],
      [40, 24],
    ]);
  });

  test("and through nested loops, to the third order", () => {
    const seventhPower = (x) => scan(3, x, (s) => scan(2, s, (inner) => mul(inner, x)));
    const third = derivative(derivative(derivative(seventhPower, options), options), options);
    expect(wrap(third)(2)).toBe(7 * 6 * 5 * 16);
  });

  test("a loop may index the point itself", () => {
    const squares = (steps) => (x) => scan(steps, 0, (s, t) => add(s, mul(at(x, mod(t, 3)), at(x, mod(t, 3)))));
    expect(wrap(gradient(squares(3), options))([1, 2, 3])).toEqual([2, 4, 6]);
    expect(wrap(gradient(squares(31), options))([1, 2, 3])).toEqual([22, 40, 60]);
  });

  test("a user's function keeps its own rule, whatever its name", () => {
    const wave = defineFunction({
      name: "mul",
      value: (a, b) => a * Math.sin(b),
      derivatives: [(_, b) => sin(b), (a, b) => mul(a, cos(b))],
    });
    expect(wrap(valueAndGradient(([b]) => wave(1, b), options))([2])).toEqual({
      value: Math.sin(2),
      gradient: [Math.cos(2)],
    });
    expect(wrap(hessian(([a, b]) => wave(a, b), options))([3, 2])).toEqual(
      near([
        [0, Math.cos(2)],
        [Math.cos(2), -3 * Math.sin(2)],
      ]),
    );
    expect(() => wave(1)).toThrow(/2 arguments, but got 1/);
  });

  test("products with the Jacobian", () => {
    const f = ([a, b]) => ({ p: mul(a, b), q: exp(a) });
    const value = { p: 0, q: 1 };
    expect(wrap(jvp(f))([0, 3], [2, 5])).toEqual({ value, product: { p: 6, q: 2 } });
    expect(wrap(vjp(f))([0, 3], { q: 5, p: 2 })).toEqual({ value, product: [11, 0] });
    expect(wrap(jvp(gradient(example, options)))([2, 5], [4, 0]).product).toEqual([-1, 4]);
  });
});

test("a value that is returned twice gets both of its weights", () => {
  const twice = ([x]) => Array(2).fill(mul(x, x));
  // The slope of (1 + 10)·x² at 3.
  expect(vjp(twice)([3], [1, 10]).product).toEqual([66]);
});

test("toNumber reads a dual", () => {
  derivative((x) => (expect(toNumber(mul(x, 2))).toBe(6), x))(3);
  expect.assertions(1);
});

test("misuse is explained", () => {
  expect(() => gradient(example, [2, 5])).toThrow("gradient(f)(x)");
  expect(() => gradient(example, { mode: "back" })).toThrow('"forward" or "reverse"');
  expect(() => gradient(example, { mod: "reverse" })).toThrow('no option "mod"');
  expect(() => gradient(example)([2, "5"])).toThrow("index 1");
  expect(() => gradient((x) => x)([1])).toThrow("use jacobian");
  expect(() => jvp(example)([1, 2], [1])).toThrow("1 entries");
  expect(() => vjp((x) => x)([1, 2], [1])).toThrow("shape");
  expect(() => scan(1.5, 0, (s) => s)).toThrow("1.5");
  expect(() =>
    branch(
      1,
      () => 1,
      () => 2,
    ),
  ).toThrow("needs a condition");
});
