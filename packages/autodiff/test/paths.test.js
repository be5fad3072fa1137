// The passes that write a loop's body path by path.
import { add, assert, at, branch, compile, div, gt, jacobian, le, lt, mul, scan, select, sub } from "@mg/autodiff";
import fc from "fast-check";
import { expect, test } from "vitest";
import { loopOf, steps } from "./random-steps.js";
import { moduleBytes, strictlyCompiled } from "./ways.js";

const numRuns = Number(process.env.MG_FUZZ_RUNS ?? 60);
const seed = Number(process.env.MG_FUZZ_SEED ?? 1);
const awkward = fc.noBias(fc.constantFrom(0, 0, -0, -0, 1, -1, 0.5, 3, -3, 5e-324, 1e308, Infinity, -Infinity, NaN));
const ordinary = fc.noBias(fc.integer({ min: 1, max: 6000 })).map((value) => (value - 3000.5) / 997);

function check(number, property, runs = numRuns) {
  const list = (item, length) => fc.array(item, { minLength: length, maxLength: length });
  const series = fc.array(number, { minLength: 1, maxLength: 4 }).map((values) => Float64Array.from(values));
  const options = { seed, numRuns: runs, endOnFailure: true };
  fc.assert(fc.property(steps, list(list(number, 3), 8), list(series, 4), property), options);
}

test("random steps keep the bits of the direct run, among zeros of both signs, infinities and NaN", () =>
  check(awkward, (stages, xs, manySeries) => {
    const f = loopOf(stages, false);
    const compiled = strictlyCompiled(f);
    for (const series of manySeries) {
      const expected = xs.map((x) => f(x, series));
      expect(xs.map(compiled.with(series))).toEqual(expected);
      expect(compiled.with(series).batch(xs)).toEqual(expected);
    }
  }));

test("random steps keep their derivatives, in both modes", () =>
  check(
    ordinary,
    (stages, xs, [series]) => {
      const f = loopOf(stages, true);
      const expected = xs.map((x) => jacobian(f)(x, series)).flat(2);
      for (const mode of ["forward", "reverse"]) {
        const actual = xs.map(strictlyCompiled(jacobian(f, { mode })).with(series)).flat(2);
        const errors = actual.map((value, i) => Math.abs(value - expected[i]) / Math.max(1, Math.abs(expected[i])));
        expect(Math.max(...errors)).toBeLessThan(1e-9);
      }
    },
    Math.ceil(numRuns / 2),
  ));

const amountOf = (series, t) => select(gt(at(series, t), 0), at(series, t), 0);

test("adding 0 to a total still turns -0 into 0 where that can be seen", () => {
  const f = strictlyCompiled((start, series) =>
    div(
      1,
      scan(series.length, start, (total, t) => add(total, amountOf(series, t))),
    ),
  );
  expect(f(-0, Float64Array.of(-1))).toBe(Infinity);
});

test("a step in plain stages compiles to as little as one with an update on each path", () => {
  const looped = (step) => (limit, series) => scan(series.length, 0, (total, t) => step(total, at(series, t), limit));
  const plain = looped((total, x, limit) => {
    const excess = select(gt(x, limit), sub(x, limit), 0);
    return add(total, select(le(excess, 0), 0, mul(excess, excess)));
  });
  const byHand = looped((total, x, limit) =>
    branch(
      gt(x, limit),
      () => add(total, mul(sub(x, limit), sub(x, limit))),
      () => total,
    ),
  );
  const series = Float64Array.of(1, 5);
  expect(moduleBytes(plain, 2, series)).toBe(moduleBytes(byHand, 2, series));
});

test("twelve chained decisions, each worth copying, stay a few kB", () => {
  const f = (sizes, series) =>
    scan(series.length, 0, (total, t) => {
      let left = at(series, t);
      for (const size of sizes) left = sub(left, select(lt(size, left), size, 0));
      return add(total, left);
    });
  const sizes = Array.from({ length: 12 }, (_, i) => 2 ** (11 - i));
  expect(moduleBytes(f, sizes, Float64Array.of(1000.5))).toBeLessThan(6000);
  expect(compile(f)(sizes, Float64Array.of(1000.5, 77.25))).toBe(0.75);
});

test("an assertion within an arm is made on that arm's paths alone, though nothing uses its value", () => {
  const f = compile((limit, series) =>
    scan(series.length, 0, (total, t) => {
      const amount = amountOf(series, t);
      branch(
        gt(amount, 0),
        () => (assert(lt(amount, limit), "too much"), 0),
        () => 0,
      );
      return add(total, amount);
    }),
  );
  expect(f(-1, Float64Array.of(-5, -2))).toBe(0);
  expect(f(3, Float64Array.of(2, -2, 1))).toBe(3);
  expect(() => f(3, Float64Array.of(2, 4))).toThrow("too much");
});
