import {
  abs,
  add,
  at,
  atan,
  cbrt,
  compile,
  cos,
  derivative,
  div,
  exp,
  findRoot,
  fixedPoint,
  gradient,
  hessian,
  jacobian,
  le,
  log,
  mul,
  pow,
  put,
  scan,
  select,
  sign,
  sqrt,
  sub,
  sum,
  vector,
} from "@mg/autodiff";
import { describe, expect, test } from "vitest";
import { strictlyCompiled, ways } from "./ways.js";

const closeTo = (expected, digits = 10) =>
  Array.isArray(expected) ? expected.map((each) => closeTo(each, digits)) : expect.closeTo(expected, digits);

const newtonRoot = (a, start = 2) => fixedPoint((x) => mul(0.5, add(x, div(a, x))), start).value;

/** `x[i] = a + b·x[i + 1]` around a ring, whose every entry is `a / (1 - b)`. */
const ring = ([a, b], start, options) => {
  const last = sub(start.length, 1);
  const next = (i) => select(le(last, i), 0, add(i, 1));
  return fixedPoint(
    ({ x }) => ({ x: vector(x.length, (i) => add(a, mul(b, at(x, next(i))))) }),
    { x: vector(start) },
    options,
  );
};

describe.each(ways)("%s", (_, options, wrap) => {
  const slope = (f) => wrap(derivative(f, options));

  test("Newton's square root of 4, started at 2, has the derivative 0.25", () => {
    expect(slope(newtonRoot)(4)).toBe(0.25);
    expect(slope(derivative(newtonRoot, options))(4)).toBeCloseTo(-1 / 32, 14);
    expect(slope(derivative(derivative(newtonRoot), options))(4)).toBeCloseTo(3 / 256, 14);
  });

  test("the start has no part in the derivative", () => expect(slope((start) => newtonRoot(4, start))(3)).toBe(0));

  test("what the update leaves alone keeps the derivative of its start", () => {
    // Both solve x = a + x / 2.
    const inRecord = (given) => fixedPoint(({ a, x }) => ({ a, x: add(a, div(x, 2)) }), { a: given, x: given }).value.x;
    const inVector = (given) =>
      at(fixedPoint((v) => put(v, 1, add(at(v, 0), div(at(v, 1), 2))), vector(2, given)).value, 1);
    for (const f of [inRecord, inVector]) expect(slope(f)(3)).toBeCloseTo(2, 10);
  });

  test("a start at the solution of a slow or a repelling map gives the solution's derivative", () => {
    for (const b of [0.999, 3]) {
      const solution = (a) => fixedPoint((x) => add(a, mul(b, x)), 1 / (1 - b)).value;
      expect(slope(solution)(1)).toBeCloseTo(1 / (1 - b), 8);
    }
  });

  test.each([0, 10])("a tree that holds a vector, started at %d, has first and second derivatives", (start) => {
    const entry = (x, starts) => at(ring(x, starts).value.x, 2);
    const starts = new Float64Array(5).fill(start);
    // a / (1 - b) at (2, 0.8).
    expect(wrap(gradient(entry, options))([2, 0.8], starts)).toEqual(closeTo([5, 50], 8));
    expect(wrap(hessian(entry, options))([2, 0.8], starts)).toEqual(
      closeTo(
        [
          [0, 25],
          [25, 500],
        ],
        7,
      ),
    );
  });

  test("derivatives travel down a chain that a warm start does not walk", () => {
    const size = 12;
    const shift = (a) => (x) => [a, ...x.slice(0, -1)];
    expect(slope((a) => fixedPoint(shift(a), new Array(size).fill(3)).value[size - 1])(3)).toBe(1);
  });

  test("a second derivative travels where the first is 0", () => {
    const square = (a) => at(fixedPoint((v) => vector([a, mul(at(v, 0), at(v, 0))]), vector(2, 0)).value, 1);
    expect(slope(derivative(square, options))(0)).toBe(2);
  });

  test("a fixed point inside another is differentiated", () => {
    // x = √(a + x) at a = 2 is 2, and dx/da = 1 / (2x - 1).
    expect(slope((a) => fixedPoint((x) => newtonRoot(add(a, x)), 1).value)(2)).toBeCloseTo(1 / 3, 10);
  });

  test("each step of a scan may start from the solution before", () => {
    const total = (a, series) =>
      scan(series.length, [1, 0], ([root, before], t) => {
        const next = newtonRoot(mul(a, at(series, t)), root);
        return [next, add(before, next)];
      })[1];
    // √a · (1 + 1 + 2 + 3)
    expect(slope(total)(4, Float64Array.of(1, 1, 4, 9))).toBeCloseTo(7 / 4, 12);
  });

  test("what has not converged has NaN for its derivatives", () => {
    expect(slope((a) => fixedPoint((x) => add(a, x), 0).value)(1)).toBeNaN();
    expect(wrap(gradient((x) => sum(ring(x, [0, 0], { maxTurns: 3 }).value.x), options))([2, 0.8])).toEqual([NaN, NaN]);
    // This one rests on a point that repels.
    expect(wrap(gradient((x) => sum(ring(x, [-1, -1], { maxTurns: 3 }).value.x), options))([1, 2])).toEqual([NaN, NaN]);
  });

  test("an update that halves an interval is refused, since no equation says where it ends", () => {
    const halve = (a, [low, high]) => {
      const middle = div(add(low, high), 2);
      return select(le(mul(middle, middle), a), [middle, high], [low, middle]);
    };
    const inList = (a) => fixedPoint((ends) => halve(a, ends), [0, 4]).value[0];
    const inVector = (a) => at(fixedPoint((ends) => vector(halve(a, [...ends])), vector([0, 4])).value, 0);
    for (const root of [inList, inVector]) {
      expect(wrap(root)(3)).toBeCloseTo(Math.sqrt(3), 10);
      expect(() => derivative(root, options)(3)).toThrow("findRoot with a bracket");
      expect(() => compile(derivative(root, options))(4)).toThrow("findRoot with a bracket");
    }
  });

  test("an entry that a condition leaves alone keeps the derivative of its start", () => {
    const f = (a) => fixedPoint(([x, y]) => [select(le(a, 5), x, 1), add(x, div(y, 2))], [a, 0]).value[1];
    expect([3, 7].map((a) => slope(f)(a))).toEqual(closeTo([2, 0]));
  });

  test("a fixed point that has others next to it has NaN for its derivatives, whatever the units", () => {
    // A chain of two states keeps their total, whatever that is. With the total fixed, the first is 0.3 / (0.3 + p).
    const move = (p, [x, y]) => [add(mul(sub(1, p), x), mul(0.3, y)), add(mul(p, x), mul(0.7, y))];
    const scaled = (shares) => shares.map((share) => div(share, sum(shares)));
    expect(slope((p) => fixedPoint((x) => move(p, x), [1, 0]).value[0])(0.1)).toBeNaN();
    expect(slope((p) => fixedPoint((x) => scaled(move(p, x)), [1, 0]).value[0])(0.1)).toBeCloseTo(-1.875, 9);
    const inOddUnits = (a) => fixedPoint(([, y]) => [mul(1e15, y), mul(1e-15, a)], [5, 0]).value[0];
    expect(slope(inOddUnits)(3)).toBeCloseTo(1, 12);
  });

  test("a root found by halving has the derivative of the root", () => {
    // Newton's method runs away from the root of atan, if it starts this far out.
    const root = (a) => findRoot((x) => atan(sub(x, mul(a, a))), 90, { bracket: [100, -100] }).value;
    expect(wrap(root)(3)).toBeCloseTo(9, 11);
    expect(slope(root)(3)).toBeCloseTo(6, 11);
  });

  test("a system whose first slope is 0 is solved and differentiated", () => {
    const point = ([a, b]) =>
      findRoot(({ x, y, z }) => ({ x: sub(exp(y), a), y: sub(mul(x, y), b), z: sub(z, add(x, y)) }), {
        x: 1,
        y: 1,
        z: 0,
      }).value;
    // y = ln a, x = b / ln a, at (e², 6).
    const slopes = wrap(jacobian(point, options))([Math.E ** 2, 6]);
    const dy = Math.E ** -2;
    expect(slopes).toEqual({ x: closeTo([-1.5 * dy, 0.5]), y: closeTo([dy, 0]), z: closeTo([-0.5 * dy, 0.5]) });
  });
});

describe.each([
  ["direct", (f) => f],
  ["compiled", strictlyCompiled],
])("%s", (_, wrap) => {
  test("the result says whether it converged, and after how many turns", () => {
    const solve = wrap((b) => fixedPoint((x) => add(1, mul(b, x)), 0, { maxTurns: 50 }));
    expect(solve(0)).toEqual({ value: 1, converged: true, turns: 2 });
    expect(solve(1)).toEqual({ value: 50, converged: false, turns: 50 });
    for (const b of [1e300, NaN]) expect(solve(b).converged).toBe(false);
  });

  test("the cosine's fixed point is the Dottie number", () =>
    expect(wrap((start) => fixedPoint(cos, start).value)(1)).toBeCloseTo(0.7390851332151607, 11));

  test("a test of one's own ends the turns", () => {
    const isClose = (previous, next) => le(abs(sub(at(next, 0), at(previous, 0))), 1);
    const halve = wrap((start) => fixedPoint((x) => put(x, 0, div(at(x, 0), 2)), vector(1, start), { isClose }).turns);
    expect(halve(16)).toBe(4);
  });

  test("findRoot halves a step that overshoots", () =>
    expect(wrap((start) => findRoot(atan, start).value)(50)).toBeCloseTo(0, 12));

  test("findRoot says when it has found nothing", () => {
    const parabola = (x) => add(mul(x, x), 1);
    expect(wrap((start) => findRoot(parabola, start).converged)(3)).toBe(false);
    expect(wrap((start) => findRoot(parabola, start, { bracket: [-1, 5] }).converged)(3)).toBe(false);
    expect(wrap((start) => findRoot((x) => add(sqrt(x), 1), start).converged)(0)).toBe(false);
  });

  test("findRoot does not stop where the function is only steep", () => {
    for (const options of [{}, { bracket: [1e-30, 100] }]) {
      const { value, converged } = wrap((start) => findRoot((x) => sub(log(x), 1), start, options))(1e-20);
      expect([value, converged]).toEqual([closeTo(Math.E, 13), true]);
    }
  });

  test.each([
    ["a pole", (x) => div(1, sub(x, 0.3)), false],
    ["a jump", (x) => add(x, sign(sub(x, 0.3))), false],
    ["an upright root", (x) => cbrt(sub(mul(x, 10), 3.0000000000001)), true],
    ["a flat root", (x) => pow(sub(x, 0.3), 5), true],
  ])("a bracket closes on %s, and tells if that is a root", (_, f, isRoot) => {
    const { value, converged } = wrap((start) => findRoot(f, start, { bracket: [-1, 2] }))(1);
    expect([value, converged]).toEqual([closeTo(0.3, 10), isRoot]);
  });

  test("a bracket costs Newton's method few turns, and none of its digits", () => {
    for (const tolerance of [1e-12, 0]) {
      const { value, converged, turns } = wrap((a) =>
        findRoot((x) => sub(mul(x, x), a), 1, { bracket: [0, 9], tolerance }),
      )(2);
      expect([value, converged]).toEqual([closeTo(Math.SQRT2, 15), true]);
      expect(turns).toBeLessThan(9);
    }
  });

  test.each([
    [() => fixedPoint(2, cos), /function for its update/],
    [() => fixedPoint(cos, 1, { limit: 3 }), /no option "limit"/],
    [() => fixedPoint(cos, 1, { maxTurns: 1.5 }), /maxTurns of fixedPoint .* 1.5/],
    [() => fixedPoint(cos, 1, { tolerance: -1 }), /tolerance .* -1/],
    [() => fixedPoint((x) => x, Float64Array.of(1)), /vector\(list\)/],
    [() => fixedPoint((x) => [x], 1), /shape of the start/],
    [() => fixedPoint(() => vector(3, 0), vector(2, 0)), /2 entries into one of 3/],
    [() => findRoot((x) => x, [1, 2], { bracket: [0, 1] }), /one number/],
  ])("misuse %# is named", (misuse, message) => expect(() => wrap(misuse)(1)).toThrow(message));
});

test("a batch whose members take different counts of turns has the direct results", () => {
  const solve = (b) => fixedPoint((x) => add(1, mul(b, x)), 0, { maxTurns: 50 });
  const all = [0, 0.1, 0.5, 1, 0.3];
  expect(compile(solve).with().batch(all)).toEqual(all.map((b) => solve(b)));
  expect(compile(derivative(newtonRoot)).with().batch([4, 16, 0.25])).toEqual(closeTo([0.25, 0.125, 1]));
});
