import { add, compile, generic, gradient, hessian, jacobian, jvp, lastCall, mul, vjp } from "@mg/autodiff";
import { describe, expect, test } from "vitest";

// a²·b₀ + 3·b₁, at a = 2 and b = (5, 7).
const f = ({ a, inner: { b } }) => add(mul(mul(a, a), b[0]), mul(3, b[1]));
const shaped = (a, b) => ({ a, inner: { b } });
const point = shaped(2, [5, 7]);

function compiled(g) {
  const fast = compile(g);
  return (...args) => {
    const result = fast(...args);
    expect(lastCall(fast)).toEqual({ compiled: true });
    return result;
  };
}

describe.each([
  ["forward", "direct", (g) => g],
  ["reverse", "direct", (g) => g],
  ["forward", "compiled", compiled],
  ["reverse", "compiled", compiled],
])("%s, %s", (mode, _, wrap) => {
  test("a gradient has the shape of its point", () => {
    const slope = wrap(gradient(f, { mode }));
    expect([slope(point), slope(shaped(2, Float64Array.of(5, 7)))]).toEqual([shaped(20, [4, 3]), shaped(20, [4, 3])]);
    expect(wrap(gradient(([[a], { b }]) => mul(a, b), { mode }))([[2], { b: 3 }])).toEqual([[3], { b: 2 }]);
  });

  test("a field may be called length, and text and booleans are passed on", () => {
    const area = ({ length, width, unit, twice }) => mul(mul(length, width), unit === "m" && twice ? 2 : 1);
    const others = { unit: "m", twice: true };
    expect(wrap(gradient(area, { mode }))({ length: 2, width: 3, ...others })).toEqual({
      length: 6,
      width: 4,
      ...others,
    });
  });

  test("Jacobians and Hessians nest the shapes", () => {
    expect(wrap(jacobian((x) => ({ y: f(x) }), { mode }))(point)).toEqual({ y: shaped(20, [4, 3]) });
    expect(wrap(hessian(f, { mode }))(point)).toEqual(
      shaped(shaped(10, [4, 0]), [shaped(4, [0, 0]), shaped(0, [0, 0])]),
    );
  });

  test("products take and give that shape, whatever the order of its keys", () => {
    expect(wrap(jvp(f))(point, { inner: { b: [1, 0] }, a: 2 })).toEqual({ value: 41, product: 44 });
    expect(wrap(vjp(f))(point, 2)).toEqual({ value: 41, product: shaped(40, [8, 6]) });
  });
});

test("a batch takes records", () => {
  const points = [1, 2, 3].map((a) => shaped(a, [5, 7]));
  expect(compile(gradient(f)).with().batch(points)).toEqual(points.map(({ a }) => shaped(10 * a, [a * a, 3])));
});

test("a point or direction of another kind is refused, with the place", () => {
  expect(() => gradient(f)(shaped(2, new Map()))).toThrow("The point, at inner.b, must be an array");
  expect(() => gradient(f)(shaped(2, [5, "7"]))).toThrow("at inner.b[1], needs a number");
  expect(() => jvp(f)(point, shaped(1, [1]))).toThrow("point.inner.b is an array of 2 in one and an array of 1");
});

test("generic changes only the type of a function", () => {
  expect(generic(f)).toBe(f);
});
