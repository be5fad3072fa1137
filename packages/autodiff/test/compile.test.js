import {
  add,
  assert,
  at,
  branch,
  compile,
  defineFunction,
  derivative,
  gradient,
  gt,
  isTraced,
  lt,
  mul,
  scan,
  select,
  sin,
  sqrt,
  sum,
  toNumber,
} from "@mg/autodiff";
import { afterEach, expect, test, vi } from "vitest";
import { strictlyCompiled } from "./ways.js";

afterEach(() => vi.unstubAllGlobals());

const tracesOf = (source) => source.mock.calls.filter(([[x]]) => isTraced(x)).length;

const weighted = ([x], { series, price }) =>
  scan(series.length, 0, (total, t) => add(total, mul(mul(x, price), at(series, t))));

test("numbers and series of any length change with no new trace", () => {
  const source = vi.fn(weighted);
  const f = compile(source);
  expect(f([2], { series: Float64Array.of(1, 2, 3), price: 10 })).toBe(120);
  expect(f([1], { series: new Float64Array(100_000).fill(1), price: 3 })).toBe(300_000);
  expect(f([1], { series: Int16Array.of(-4), price: 1 })).toBe(-4);
  expect(f([1], { series: new Float64Array(0), price: 1 })).toBe(0);
  expect(tracesOf(source)).toBe(1);
});

test("reverse mode stores a loop of any length", () => {
  const f = strictlyCompiled(
    gradient(([x], series) => scan(series.length, x, (s, t) => add(sin(s), at(series, t))), { mode: "reverse" }),
  );
  expect(f([1], Float64Array.of(0))).toEqual([Math.cos(1)]);
  expect(f([0], new Float64Array(300_000))).toEqual([1]);
});

test("each structure of arguments is traced once", () => {
  const source = vi.fn((x, how) => (how === "sum" ? sum(x) : x[0]));
  const f = compile(source);
  for (let round = 0; round < 2; round++)
    expect([f([1, 2], "sum"), f([1, 2], "first"), f([1, 2, 4], "sum")]).toEqual([3, 1, 7]);
  expect(tracesOf(source)).toBe(3);
});

test("a typed array serves as a list, and a plain array as a series", () => {
  const f = strictlyCompiled(gradient((x) => sum(x.map((value) => mul(value, value)))));
  expect([f(Float64Array.of(1, 2)), f(Float64Array.of(1, 2, 3))]).toEqual([
    [2, 4],
    [2, 4, 6],
  ]);
  const g = strictlyCompiled(weighted);
  expect([g([1], { series: [1, 2], price: 1 }), g([1], { series: [5, 2], price: 1 })]).toEqual([3, 7]);
});

test("bound arguments are copied, and two bindings do not disturb each other", () => {
  const f = strictlyCompiled(weighted);
  const series = Float64Array.of(1, 2);
  const [cheap, dear] = [f.with({ series, price: 1 }), f.with({ series: Float64Array.of(1, 1, 1, 1), price: 100 })];
  series[0] = 50;
  expect([cheap([1]), dear([1]), f([1], { series, price: 1 }), cheap([2]), dear([2])]).toEqual([3, 400, 52, 6, 800]);
  expect([cheap.batch([[1], [2], [3], [4], [5]]), dear.batch([[1], [2]]), cheap.batch([])]).toEqual([
    [3, 6, 9, 12, 15],
    [400, 800],
    [],
  ]);
});

test("a batch copes with loops of differing lengths, and with a function that throws off its own path", () => {
  const doubled = strictlyCompiled(([steps]) => scan(steps, 1, (s) => mul(s, 2)));
  expect(doubled.with().batch([[1], [3], [0]])).toEqual([2, 8, 1]);
  const root = defineFunction({ value: (x) => (x < 0 ? expect.unreachable() : Math.sqrt(x)), derivatives: [() => 0] });
  expect(
    strictlyCompiled(([x]) =>
      branch(
        lt(x, 0),
        () => 0,
        () => root(x),
      ),
    )
      .with()
      .batch([[4], [-1], [9]]),
  ).toEqual([2, 0, 3]);
});

test("an assertion is checked on every call, on its own path only, and can show the value", () => {
  const checked = (x) => (assert(gt(x, 0), () => `got ${toNumber(x)}`), sqrt(x));
  const f = compile((x) =>
    branch(
      lt(x, -5),
      () => 0,
      () => checked(x),
    ),
  );
  expect([f(4), f(-9)]).toEqual([2, 0]);
  expect(() => f(-1)).toThrow("got -1");
  expect(() => f.with().batch([4, -2, 9])).toThrow("got -2");
  expect(() => compile(derivative(checked, { mode: "reverse" }))(-3)).toThrow("got -3");
});

test("an index out of range is an error, never another number", () => {
  const f = compile((index, series) => at(series, index));
  expect(f(1, Float64Array.of(7, 8))).toBe(8);
  for (const index of [2, -1, 0.5, NaN]) expect(() => f(index, Float64Array.of(7, 8))).toThrow(`index ${index}`);
  expect(() => compile((steps) => scan(steps, 0, (s, t) => add(s, at([1, 2], t))))(3)).toThrow("index 2");
  expect(() => compile((steps) => scan(steps, 0, (s) => add(s, 1)))(-1)).toThrow("whole number");
});

test("what cannot be traced is refused", () => {
  expect(() => compile((x) => (gt(x, 0) ? x : 0))(1)).toThrow("use select or branch");
  expect(() => compile((x) => select(gt(x, 0), [1], [1, 2]))(1)).toThrow("one shape");
  expect(() => compile((x) => scan(2, { a: x }, ({ a }) => ({ b: a })))(1)).toThrow("result.a");
  expect(() => compile((x) => scan(2, x, (s, t) => add(s, [1, 2][t])))(1)).toThrow("at(series, t)");
  let leaked;
  expect(() =>
    compile(
      (x) => (
        branch(
          gt(x, 0),
          () => (leaked = sin(x)),
          () => 0,
        ),
        leaked
      ),
    )(1),
  ).toThrow("escaped");
});

test("a comparison that is merely unused is no fault", () => {
  expect(strictlyCompiled((x) => (gt(x, 0), mul(x, 2)))(4)).toBe(8);
});

test("a compiled function can be differentiated and compiled again", () => {
  const square = compile((x) => mul(x, x));
  expect([square(3), derivative(square)(3), compile(derivative(square))(4)]).toEqual([9, 6, 8]);
});

test("a loop of constants stays a number while tracing", () => {
  expect(compile((x) => mul(x, scan(3, 0, (s, t) => add(s, at([1, 2, 4], t))) + 1))(2)).toBe(16);
});

test("a function of thousands of variables compiles", () => {
  const x = Array.from({ length: 3000 }, (_, i) => i);
  const f = strictlyCompiled(gradient((list) => sum(list.map((value) => mul(value, value))), { mode: "reverse" }));
  expect(f(x)).toEqual(x.map((value) => 2 * value));
});

test.each([
  ["absent", undefined],
  [
    "forbidden",
    {
      Instance: WebAssembly.Instance,
      Module: class {
        constructor() {
          throw new WebAssembly.CompileError("refused");
        }
      },
    },
  ],
])("where WebAssembly is %s the answer is the same", (_, replacement) => {
  vi.stubGlobal("WebAssembly", replacement);
  const traced = [];
  const f = compile(gradient(([x], data) => (traced.push(isTraced(x)), weighted([x], data))));
  const data = { series: Float64Array.of(1, 2), price: 2 };
  expect([f([1], data), ...f.with(data).batch([[1], [2]])]).toEqual([[6], [6], [6]]);
  expect(traced).toContain(false);
});
