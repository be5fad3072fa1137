import { compile, gradient, hessian, jacobian, mul } from "@mg/autodiff";
import fc from "fast-check";
import { expect, test } from "vitest";
import { functionOf, programs, programsWithVectors } from "./random-programs.js";
import { strictlyCompiled } from "./ways.js";

const numRuns = Number(process.env.MG_FUZZ_RUNS ?? 48);
const seed = Number(process.env.MG_FUZZ_SEED ?? 1);
const coordinate = fc.integer({ min: -3000, max: 3000 }).map((value) => value / 997);
const points = fc.array(fc.tuple(coordinate, coordinate, coordinate), { minLength: 5, maxLength: 5 });
const seriesOf = fc.array(coordinate, { minLength: 3, maxLength: 5 }).map((values) => Float64Array.from(values));

function check(property, runs = numRuns) {
  for (const [kind, share] of [
    [programs, 1],
    [programsWithVectors, 1 / 2],
  ]) {
    const options = { seed, numRuns: Math.ceil(runs * share), endOnFailure: true };
    fc.assert(fc.property(kind.map(functionOf), points, seriesOf, property), options);
  }
}

function expectClose(actual, expected) {
  const scale = Math.max(1, ...expected.flat(2).map(Math.abs));
  actual.flat(2).forEach((value, i) => expect(Math.abs(value - expected.flat(2)[i])).toBeLessThan(1e-9 * scale));
}

test("compiled values, alone and in a batch, have the bits of the direct run", () =>
  check((f, xs, series) => {
    const expected = xs.map((x) => f(x, series));
    expect(xs.map(strictlyCompiled(f).with(series))).toEqual(expected);
    expect(compile(f).with(series).batch(xs)).toEqual(expected);
  }));

test("a batch whose lanes part only now and then has the bits of the direct run", () =>
  check((f, [x, ...others], series) => {
    const alike = others.map((other) => x.map((value, i) => value + other[i] / 50));
    expect(compile(f).with(series).batch(alike)).toEqual(alike.map((each) => f(each, series)));
  }));

test("gradients agree in both modes, direct, compiled and in a batch", () =>
  check((f, xs, series) => {
    const expected = xs.map((x) => gradient(f)(x, series));
    expectClose(
      xs.map((x) => gradient(f, { mode: "reverse" })(x, series)),
      expected,
    );
    for (const mode of ["forward", "reverse"]) {
      const compiled = strictlyCompiled(gradient(f, { mode })).with(series);
      expectClose(xs.map(compiled), expected);
      expectClose(compiled.batch(xs), expected);
    }
  }));

test("a compiled Jacobian in reverse mode, whose rows share their sweeps, agrees with the direct one", () =>
  check(
    (f, [x], series) => {
      const rows = (point, list) => {
        const [a, b] = [f(point, list), f(point.toReversed(), list)];
        return [a, b, 1, mul(a, b), point[0], mul(a, a)].slice(0, series.length + 1);
      };
      expectClose(strictlyCompiled(jacobian(rows, { mode: "reverse" }))(x, series), jacobian(rows)(x, series));
    },
    Math.ceil(numRuns / 6),
  ));

test("compiled Hessians agree with the direct one", () =>
  check(
    (f, [x], series) => {
      const expected = hessian(f, { mode: "forward" })(x, series);
      for (const mode of ["forward", "reverse"])
        expectClose(strictlyCompiled(hessian(f, { mode }))(x, series), expected);
    },
    Math.ceil(numRuns / 3),
  ));
