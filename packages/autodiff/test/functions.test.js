import * as autodiff from "@mg/autodiff";
import { describe, expect, test } from "vitest";
import { strictlyCompiled, ways } from "./ways.js";

const { add, derivative, dot, gradient, hessian, hypot, max, min, mul, sum } = autodiff;

const unary =
  "abs acos acosh asin asinh atan atanh cbrt ceil cos cosh exp expm1 floor fround log log10 log1p log2 round sign sin sinh sqrt tan tanh trunc".split(
    " ",
  );
const references = {
  ...Object.fromEntries([...unary, "atan2", "hypot", "max", "min", "pow"].map((name) => [name, Math[name]])),
  add: (a, b) => a + b,
  sub: (a, b) => a - b,
  mul: (a, b) => a * b,
  div: (a, b) => a / b,
  mod: (a, b) => a % b,
  neg: (a) => -a,
};

const pointsFor = (name) =>
  [
    [0.37, 1.9],
    [-0.62, 0.25],
    [2.3, -0.7],
  ]
    .map((point) => point.slice(0, references[name].length))
    .filter((point) => Number.isFinite(references[name](...point)));

function differences(f, x, h = 1e-5) {
  return x.map((value, i) => (f(x.with(i, value + h)) - f(x.with(i, value - h))) / (2 * h));
}

describe.each(Object.keys(references))("%s", (name) => {
  const f = (x) => autodiff[name](...x);
  const reference = (x) => references[name](...x);

  test("gives the bits that JavaScript does, directly, compiled and in a batch", () => {
    const awkward = [0, -0, 0.5, -0.5, 2.5, -3, 1e300, Infinity, -Infinity, NaN];
    const points = awkward.flatMap((a) => awkward.map((b) => [a, b].slice(0, references[name].length)));
    const compiled = strictlyCompiled(f);
    expect(points.map(f)).toEqual(points.map(reference));
    expect(points.map((x) => compiled(x))).toEqual(points.map(reference));
    expect(compiled.with().batch(points)).toEqual(points.map(reference));
  });

  // Rounding to single precision has steps of about the size of the difference.
  if (name === "fround") return;

  test.each(ways)("has the slope of central differences (%s)", (_, options, wrap) => {
    expect(pointsFor(name).length).toBeGreaterThan(0);
    for (const x of pointsFor(name)) {
      expect(wrap(gradient(f, options))(x)).toEqual(differences(reference, x).map((slope) => expect.closeTo(slope, 6)));
    }
  });

  test("has their curvature too", () => {
    for (const x of pointsFor(name)) {
      const expected = x.map((_, i) =>
        differences((y) => differences(reference, y, 1e-4)[i], x, 1e-4).map((value) => expect.closeTo(value, 3)),
      );
      expect(hessian(f)(x)).toEqual(expected);
    }
  });
});

test("min, max and hypot take any number of arguments", () => {
  expect([min(3, 1, 2), max(3, 1, 2), hypot(2, 3, 6), hypot(-2), min(), max(4)]).toEqual([
    1,
    3,
    expect.closeTo(7, 14),
    2,
    Infinity,
    4,
  ]);
});

test.each(ways)("sum and dot (%s)", (_, options, wrap) => {
  expect(wrap(gradient((x) => add(sum(x), dot(x, [1, 2, 3])), options))([5, 6, 7])).toEqual([2, 3, 4]);
  expect(sum([])).toBe(0);
  expect(() => dot([1], [1, 2])).toThrow(/1 and 2/);
});

test.each(ways)("misuse names the helper to use, and never becomes NaN or text (%s)", (_, options, wrap) => {
  for (const misuse of [(x) => x + 1, (x) => (x < 1 ? 1 : 2), (x) => Math.sin(x), (x) => `${x}`]) {
    expect(() => wrap(derivative(misuse, options))(1)).toThrow(/Use add, sub.*lt, le/);
  }
  expect(() => wrap(derivative((x) => mul(x, undefined), options))(1)).toThrow("mul needs a number, but got undefined");
  expect(() => add("1", 2)).toThrow('add needs a number, but got "1"');
});
