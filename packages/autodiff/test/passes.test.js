// What the compiler's passes must leave as it is in the direct run.
import { add, assert, branch, compile, defineFunction, div, gt, mul, scan } from "@mg/autodiff";
import { expect, test, vi } from "vitest";
import { strictlyCompiled } from "./ways.js";

test("an assertion that fails for one argument of a batch throws, though every result would be a number", () => {
  const f = compile((x) => (assert(gt(x, 0), "must be positive"), mul(x, 2)));
  expect(() => f.with().batch([1, 2, -3, 4])).toThrow("must be positive");
});

test("a custom function in a loop is not called from a branch that no step takes", () => {
  const value = vi.fn((x) => x);
  const custom = defineFunction({ value, derivatives: [() => 1] });
  const f = strictlyCompiled((x) =>
    scan(3, 0, (total, t) =>
      branch(
        gt(t, x),
        () => custom(x),
        () => add(total, 1),
      ),
    ),
  );
  expect(f(5)).toBe(3);
  expect(value).not.toHaveBeenCalled();
});

test("division by a constant keeps its bits", () => {
  // 3 · (1 / 10) would be 0.30000000000000004.
  expect(strictlyCompiled((x) => [div(x, 10), div(x, 4)])(3)).toEqual([0.3, 0.75]);
});
