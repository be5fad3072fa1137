import { inspect } from "node:util";
import { describe, expect, test } from "vitest";
import {
  add,
  at,
  branch,
  compile,
  derivative,
  dot,
  eq,
  gradient,
  gt,
  lt,
  mul,
  scan,
  select,
  sum,
  toNumber,
} from "@mg/autodiff";

describe("compile refuses a function whose trace is not what it does:", () => {
  const counting = ([a]) => {
    let count = 0;
    return scan(3, 0, (total) => add(total, mul(a, ++count)));
  };
  const assigning = ([a]) => {
    let result = a;
    branch(
      gt(a, 5),
      () => (result = 0),
      () => 0,
    );
    return result;
  };
  const readingTwice = ([a]) => {
    const isNegative = lt(a, 0);
    const chosen = select(isNegative, 1, 2);
    return isNegative ? chosen : mul(chosen, 10);
  };
  const firstStepApart = ([a]) => scan(3, 0, (total, t) => (t === 0 ? mul(a, 10) : add(total, a)));

  test.each([
    ["=== on a step", firstStepApart, undefined, "result is 36 when it runs directly, but 9"],
    ["=== on an argument", ([a], k) => (k === 1 ? a : mul(a, a)), 1, "result is 3 when it runs directly, but 9"],
    [
      "|| on an argument",
      ([a], { k }) => ({ y: mul(a, k || 5) }),
      { k: 0 },
      "result.y is 15 when it runs directly, but 0",
    ],
    ["an argument as a length", ([a], n) => sum(new Array(n).fill(a)), 4, "is 12 when it runs directly, but 3"],
    ["a counter in a loop", counting, undefined, "is 18 when it runs directly"],
    ["an assignment in an arm that is not taken", assigning, undefined, "is 3 when it runs directly, but 0"],
    ["?: on a condition that select also got", readingTwice, undefined, "is 20 when it runs directly, but 2"],
  ])("%s", (_, f, other, message) => {
    const compiled = compile(f);
    expect(() => compiled([3], other)).toThrow(message);
    expect(() => compiled.with(other).batch([[3], [3]])).toThrow("use eq with select or branch");
  });
});

test("the form that the error advises compiles", () => {
  const f = ([a]) => scan(3, 0, (total, t) => select(eq(t, 0), mul(a, 10), add(total, a)));
  expect(compile(gradient(f))([3])).toEqual([12]);
});

test("a long loop is not run directly in full, even if the function catches errors, and later loops are not cut short", () => {
  const ones = new Float64Array(5000).fill(1);
  let steps = 0;
  const total = ([a]) => scan(ones.length, 0, (so, t) => (steps++, add(so, mul(a, at(ones, t)))));
  const guarded = (x) => {
    try {
      return total(x);
    } catch {
      return -1;
    }
  };
  expect(compile(guarded)([2])).toBe(10_000);
  expect(steps).toBeLessThan(200);
  expect(total([2])).toBe(10_000);
});

test("a third term, or terms that are not in a list, are refused; reduce still works", () => {
  expect(() => add(1, 2, 3)).toThrow("sum([a, b, c])");
  expect(() => mul(1, 2, 3, 4)).toThrow("mul takes two values");
  expect(() => sum(1, 2)).toThrow("sum needs a list");
  expect(() => gradient(([a, b]) => dot(a, b))([1, 2])).toThrow("dot needs a list");
  expect([[2, 3, 4].reduce(mul), Float64Array.of(2, 3, 4).reduce(add, 0)]).toEqual([24, 9]);
});

test("a value that carries derivatives is logged in brief, and a traced one has no number", () => {
  const shown = [];
  const logging = (x) => (shown.push(inspect(x)), x);
  derivative(derivative(logging))(2.5);
  compile(logging)(1);
  expect(shown.slice(0, 2)).toEqual(["Scalar(2.5)", "Scalar(traced)"]);
  expect(() => compile(toNumber)(1)).toThrow("toNumber was given a traced value");
});

test("the direct run of a first call leaves the caller's arguments alone", () => {
  const f = compile((x) => mul(x.pop(), sum(x)));
  const x = [1, 2, 3];
  expect([f(x), f(x), x]).toEqual([9, 9, [1, 2, 3]]);
});
