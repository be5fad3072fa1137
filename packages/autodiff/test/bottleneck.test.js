// Forward mode on a loop that depends on many variables through a few functions of them.
import { add, at, gradient, gt, hessian, jacobian, lt, mul, scan, select, sin, sub, sum } from "@mg/autodiff";
import fc from "fast-check";
import { expect, test } from "vitest";
import { functionOf, programs } from "./random-programs.js";
import { moduleBytes, strictlyCompiled } from "./ways.js";

const series = Float64Array.of(0.3, -1.2, 2.5, 0.7);
const pointOf = (length) => Array.from({ length }, (_, i) => Math.cos(1 + 3 * i));

function expectClose(actual, expected) {
  const scale = Math.max(1, ...expected.flat().map(Math.abs));
  actual.flat().forEach((value, i) => expect(Math.abs(value - expected.flat()[i])).toBeLessThan(1e-9 * scale));
}

/** Years around steps. The steps see what has been bought so far, and the wear that earlier years left. */
function life(x, load, steps) {
  const end = scan(3, { wear: 0, cost: 0 }, ({ wear, cost }, year) => {
    const bought = sum(x.map((size, i) => select(gt(year, (i % 3) - 1), size, 0)));
    const [high, low] = select(lt(bought, wear), [bought, mul(bought, 0.1)], [mul(bought, wear), sub(bought, wear)]);
    const used = steps(load, high, low, mul(high, low));
    return { wear: add(wear, sin(used)), cost: add(cost, mul(used, x[0])) };
  });
  return [end.wear, end.cost];
}

const stepsOf = (length) => (load, high, low, start) =>
  scan(load.length, start, (level, t) => {
    for (let i = 0; i < length; i++) level = mul(sin(add(level, at(load, t))), select(gt(level, low), high, low));
    return level;
  });

test("a loop within a loop has the derivatives of the direct run, to the second order", () => {
  const f = (x, load) => life(x, load, stepsOf(2));
  const x = pointOf(9);
  expectClose(strictlyCompiled(jacobian(f))(x, series), jacobian(f)(x, series));
  const cost = (y, load) => f(y, load)[1];
  for (const mode of ["forward", "reverse"])
    expectClose(strictlyCompiled(hessian(cost, { mode }))(x, series), hessian(cost)(x, series));
});

test("the code of a step does not grow with the count of variables behind its inputs", () => {
  const bytes = (length, variables) =>
    moduleBytes(
      jacobian((x, load) => life(x, load, stepsOf(length))),
      pointOf(variables),
      series,
    );
  const perStage = (variables) => bytes(40, variables) - bytes(30, variables);
  expect(perStage(24)).toBeLessThan(1.3 * perStage(4));
});

test("random programs of a few functions of many variables keep their gradients", () =>
  fc.assert(
    fc.property(programs.map(functionOf), programs.map(functionOf), (inner, outer) => {
      const f = (x, data) => {
        const few = [sum(x.slice(0, 4)), outer(x.slice(3, 6), data), mul(sum(x.slice(5)), x[0])];
        return scan(data.length, few[0], (level, t) => sin(inner([add(level, at(data, t)), few[1], few[2]], data)));
      };
      expectClose(strictlyCompiled(gradient(f))(pointOf(10), series), gradient(f)(pointOf(10), series));
    }),
    {
      seed: Number(process.env.MG_FUZZ_SEED ?? 1),
      numRuns: Number(process.env.MG_FUZZ_RUNS ?? 60),
      endOnFailure: true,
    },
  ));
