// What a compiled function makes of arguments and results that are not numbers, arrays or records.
import { add, assert, at, compile, derivative, gradient, gt, isTraced, jacobian } from "@mg/autodiff";
import { lastCall, mul, scan, sin, stopGradient, sub } from "@mg/autodiff";
import { afterEach, describe, expect, test, vi } from "vitest";

afterEach(() => vi.unstubAllGlobals());

class Fields {
  k = 2;
  inner = { list: [2], series: Float64Array.of(2), self: this };
  times(x) {
    return mul(x, this.k);
  }
}

class Secret {
  #k;
  constructor(k = 2) {
    this.#k = k;
  }
  set(k) {
    this.#k = k;
  }
  times(x) {
    return mul(x, this.#k);
  }
}

function closure() {
  let k = 2;
  return Object.assign((x) => mul(x, k), { set: (next) => (k = next) });
}

function withGetter() {
  let k = 2;
  return new (class {
    get k() {
      return k;
    }
    set k(next) {
      k = next;
    }
  })();
}

const byK = (x, p) => mul(x, p.k);
const setK = (p) => (p.k = 5);
const key = Symbol("key");

// Each row multiplies by a factor that starts as 2 and is then set to 5.
const visible = [
  ["an instance", () => new Fields(), byK, setK],
  ["an instance read by plain JavaScript", () => new Fields(), (x, p) => mul(x, p.k * 1), setK],
  ["a method", () => new Fields(), (x, p) => p.times(x), setK],
  ["a list in an instance", () => new Fields(), (x, p) => mul(x, p.inner.list[0]), (p) => (p.inner.list[0] = 5)],
  ["a series in one", () => new Fields(), (x, p) => mul(x, at(p.inner.series, 0)), (p) => p.inner.series.fill(5)],
  ["an instance in a record", () => ({ p: new Fields() }), (x, { p }) => p.times(x), ({ p }) => setK(p)],
  ["a Map", () => new Map([["k", 2]]), (x, p) => mul(x, p.get("k")), (p) => p.set("k", 5)],
  ["a record in a Map", () => new Map([[1, { k: 2 }]]), (x, p) => byK(x, p.get(1)), (p) => setK(p.get(1))],
  ["a Set", () => new Set([1, 2]), (x, p) => mul(x, p.size), (p) => p.add(3).add(4).add(5)],
  ["a Date", () => new Date(2), (x, p) => mul(x, p.getTime()), (p) => p.setTime(5)],
  ["an inherited field", () => Object.create({ k: 2 }), byK, (p) => setK(Object.getPrototypeOf(p))],
  ["an unlisted field", () => Object.defineProperty({}, "k", { value: 2, writable: true }), byK, setK],
  ["a symbol's field", () => ({ [key]: 2 }), (x, p) => mul(x, p[key]), (p) => (p[key] = 5)],
  ["a field of an array", () => Object.assign([1], { k: 2 }), byK, setK],
  ["a BigInt64Array", () => BigInt64Array.of(2n), (x, p) => mul(x, Number(p[0])), (p) => p.fill(5n)],
];
const hidden = [
  ["a private field", () => new Secret(), (x, p) => p.times(x), (p) => p.set(5)],
  ["a getter", withGetter, byK, setK],
  ["a closure", closure, (x, g) => g(x), (g) => g.set(5)],
  ["a WeakMap", () => new WeakMap([[sin, 2]]), (x, p) => mul(x, p.get(sin)), (p) => p.set(sin, 5)],
];

describe.each([...visible, ...hidden])("%s", (_, make, f, change) => {
  test("is read anew after it changes, by compiled code", () => {
    for (const [g, before, after] of [
      [compile(f), 6, 15],
      [compile(derivative(f)), 2, 5],
      [compile(derivative(f, { mode: "reverse" })), 2, 5],
    ]) {
      const p = make();
      expect([g(3, p), g(3, p)]).toEqual([before, before]);
      change(p);
      expect([g(3, p), lastCall(g)]).toEqual([after, { compiled: true }]);
    }
  });
});

test.each(visible)("with keeps %s as it was", (_, make, f, change) => {
  const p = make();
  const [early, late] = [compile(f).with(p), compile(f).with(p)];
  expect(early(3)).toBe(6);
  change(p);
  expect([early(3), late(3), early.batch([1, 2]), late.batch([1, 2])]).toEqual([6, 6, [2, 4], [2, 4]]);
});

test("an object keeps its identity, and one that has not changed costs no trace", () => {
  const [double, triple] = [new Fields(), new Fields()];
  const source = vi.fn((x, mode) => mul(x, mode === double ? 2 : 3));
  const f = compile(source);
  expect([f(1, double), f(1, triple), f(2, double), f.with(double)(3)]).toEqual([2, 3, 4, 6]);
  expect(source.mock.calls.filter(([x]) => isTraced(x))).toHaveLength(2);
});

test("a function that is bound, or named as structure, is traced once", () => {
  const g = vi.fn(sin);
  const [bound, named] = [compile((x, h) => h(x)).with(g), compile((x, h) => h(x), { structure: [1] })];
  for (const x of [1, 2, 3]) expect([bound(x), named(x, g)]).toEqual([Math.sin(x), Math.sin(x)]);
  expect(g.mock.calls.filter(([x]) => isTraced(x))).toHaveLength(2);
});

describe("a result", () => {
  const holders = [(x) => Object.assign(new Fields(), { k: x }), (x) => [new Map([["k", x]])], (x) => new Set([[x]])];

  test.each(holders)("cannot hide numbers in %s", (hold) => {
    expect(() => compile(hold)(1)).toThrow("only in arrays and plain records");
    expect(() => jacobian(([x]) => hold(x))([1])).toThrow("only in arrays and plain records");
    expect(() => derivative((x) => stopGradient(hold(x)))(1)).toThrow("stopGradient can follow");
  });

  test("cannot be a typed array that was given, but can be its entries", () => {
    const series = Float64Array.of(1, 2);
    expect(() => compile((x, s) => ({ x, s }))(1, series)).toThrow("Array.from(series)");
    expect(compile((s) => Array.from(s))(series)).toEqual([1, 2]);
  });

  test("that is a closure or has private fields holds numbers", () => {
    expect(compile((x) => () => mul(x, 2))(3)()).toBe(6);
    expect(compile((x) => new Secret(x))(3).times(2)).toBe(6);
  });

  test("may hold constant objects", () => {
    const date = new Date(0);
    expect(compile((x) => ({ x, date }))(1)).toEqual({ x: 1, date });
  });
});

describe("map", () => {
  test("does not read its list again for each item", () => {
    let reads = 0;
    const points = Array.from({ length: 500 }, (_, i) => [i, 2]);
    const counted = new Proxy(points, { get: (list, name) => (reads++, list[name]) });
    const f = compile(gradient(([a, b]) => mul(a, b)));
    expect(counted.map(f)).toEqual(points.map(([a, b]) => [b, a]));
    expect(lastCall(f)).toEqual({ compiled: true });
    expect(reads).toBeLessThan(5 * points.length);
  });

  test("still passes the index and the list to a function that wants them", () => {
    expect([5, 7, 9].map(compile((x, i) => mul(x, i)))).toEqual([0, 7, 18]);
    expect([5, 7, 9].map(compile((x, _, all) => sub(x, all[0])))).toEqual([0, 2, 4]);
    expect([...Float64Array.of(5, 7).map(compile((x, i, all) => add(x, at(all, i))))]).toEqual([10, 14]);
    expect([5, 7, 9].reduce(compile((total, x) => add(total, x)))).toBe(21);
  });
});

test("lastCall tells whether a call was compiled, and why not", () => {
  const f = compile((x) => (assert(gt(x, 0), "not positive"), scan(2, x, (s) => mul(s, s))));
  expect(lastCall(f)).toBeUndefined();
  const after = (run) => (run(), lastCall(f));
  expect(after(() => f(2))).toEqual({ compiled: true });
  expect(after(() => derivative(f)(2))).toEqual({ compiled: false, reason: "transform" });
  expect(after(() => f.with().batch([1, 2, 3]))).toEqual({ compiled: true });
  expect(after(() => expect(() => f(-1)).toThrow("not positive")).reason).toBe("abandoned");
  vi.stubGlobal("WebAssembly", undefined);
  const bound = compile(sin).with();
  expect([bound(0), lastCall(bound)]).toEqual([0, { compiled: false, reason: "no-module" }]);
  expect(() => lastCall(sin)).toThrow("lastCall needs");
});

test("options that compile does not know are refused", () => {
  expect(() => compile(sin, { static: [1] })).toThrow('no option "static"');
  expect(() => compile(sin, { structure: 1 })).toThrow("positions");
  expect(() => compile(sin, { check: 0 })).toThrow("boolean");
  expect([sin].map(compile)[0](0)).toBe(0);
});
