// JavaScript's own tests cannot be traced. A compiled function that makes them must be right, or refused.
import { add, at, compile, div, gradient, isTraced, lastCall, mul, scan, sum } from "@mg/autodiff";
import { describe, expect, test, vi } from "vitest";

const REFUSED = "refused";
function attempt(f, ...args) {
  try {
    return f(...args);
  } catch (error) {
    if (error.message.startsWith("The function cannot be compiled")) return REFUSED;
    throw error;
  }
}

const RATE = 0.035;
const series = (...entries) => Float64Array.from(entries);
const ones = (length) => new Float64Array(length).fill(1);
const square = (x) => mul(x, x);
const byOrder = ([x], { order }) => (order === 2 ? square(x) : x);
const masked = ([x], mask) => sum([0, 1, 2].map((i) => (mask[i] ? square(x) : 0)));
const maskedLoop = ([x], mask) => scan(mask.length, 0, (total, t) => (at(mask, t) ? add(total, square(x)) : total));
const byCode = ([x], codes) => scan(codes.length, x, (total, t) => (at(codes, t) === 7 ? add(total, x) : total));
const byLength = ([x], s) => scan(s.length, s.length === 3 ? square(x) : x, (total, t) => add(total, at(s, t)));

// A function, an argument for which its trace is right, and one for which it is not.
const cases = [
  ["=== on a number", byOrder, { order: 1 }, { order: 2 }],
  ["=== on a fraction", ([x], p) => (p === 0.5 ? square(x) : x), 7, 0.5],
  ["=== on two numbers", ([x], [a, b]) => (a === 7 && b === 8 ? square(x) : x), [7, 7], [7, 8]],
  ["=== before a long loop", ([x], k) => scan(2500, k === 9 ? square(x) : x, (s) => add(s, x)), 1, 9],
  ["|| on a number that is also used", ([x], k) => mul(x, k || 5), 4, 0],
  ["=== on a number that is also used", ([x], k) => (k === 0 ? x : div(x, k)), 4, 0],
  ["=== 37 on a number that is also used", ([x], k) => (k === 37 ? x : mul(x, k)), 4, 37],
  ["=== a name, on a number that is also used", ([x], k) => (k === RATE ? x : mul(x, k)), 4, RATE],
  ["includes on a number that is also used", ([x], k) => ([12, 24].includes(k) ? x : mul(x, k)), 4, 24],
  ["isInteger on a number that is also used", ([x], k) => (Number.isInteger(k) ? x : mul(x, k)), 0.7, 24],
  ["if on an entry", masked, series(1, 1, 1), series(1, 0, 1)],
  ["=== on an entry", ([x], s) => (s[0] === 7 ? square(x) : mul(x, s[1])), series(1, 4), series(7, 4)],
  ["includes", ([x], s) => (s.includes(7) ? square(x) : x), series(1, 4), series(1, 7)],
  ["if on an entry in a loop", maskedLoop, series(1, 1, 1), series(1, 1, 0)],
  ["if on an entry deep in a long loop", maskedLoop, ones(5000), ones(5000).fill(0, 2500, 2501)],
  ["=== on a code deep in a long loop", byCode, ones(5000), ones(5000).fill(7, 2500, 2501)],
  ["=== on a length", byLength, ones(2), ones(3)],
  ["if on a length", ([x], s) => (s.length ? x : square(x)), ones(2), ones(0)],
  [
    "=== on a long length",
    ([x], s) => scan(s.length, s.length === 8784 ? square(x) : x, (y) => y),
    ones(9),
    ones(8784),
  ],
];

describe.each([
  ["a value", (f) => f],
  ["a forward gradient", (f) => gradient(f)],
  ["a reverse gradient", (f) => gradient(f, { mode: "reverse" })],
])("%s", (_, transform) => {
  test.each(cases)("with %s is right or refused, on any call", (_, f, harmless, harmful) => {
    const direct = transform(f);
    // At 1, x and x² have one value, which must not hide that they differ.
    for (const points of [[3], [1, 3]]) {
      const [fresh, used] = [compile(direct), compile(direct)];
      expect(used([3], harmless)).toEqual(direct([3], harmless));
      for (const compiled of [fresh, used, (x, other) => used.with(other).batch([x, x])[1]]) {
        for (const x of points) expect([direct([x], harmful), REFUSED]).toContainEqual(attempt(compiled, [x], harmful));
      }
      expect([used([5], harmless), lastCall(used)]).toEqual([direct([5], harmless), { compiled: true }]);
    }
  });

  test.each(cases)("with %s is right once that is structure, or refused if in a loop", (_, f, harmless, harmful) => {
    // A step of scan is traced even so, and with it the entry that it looks up.
    if (f === maskedLoop || f === byCode) {
      return expect(attempt(compile(transform(f), { structure: [1] }), [3], harmful)).toBe(REFUSED);
    }
    const compiled = compile(transform(f), { structure: [1] });
    for (const other of [harmless, harmful, harmless]) {
      expect([compiled([3], other), lastCall(compiled)]).toEqual([transform(f)([3], other), { compiled: true }]);
    }
  });

  test.each([
    ["its first step", ([x]) => scan(50_000, 0, (s, t) => (t === 0 ? square(x) : add(s, x)))],
    ["its last step", ([x]) => scan(50_000, 0, (s, t) => (t === 49_999 ? square(s) : add(s, x)))],
    ["a step in its middle", ([x]) => scan(8760, 0, (s, t) => (t === 4000 ? s : add(s, x)))],
    ["its state", ([x]) => scan(50_000, 0, (s) => (s ? add(s, x) : square(x)))],
    ["a counter", ([x], count = 0) => scan(50_000, 0, (s) => add(s, mul(x, ++count)))],
    ["an inner step", ([x]) => scan(99, 0, (a) => scan(99, a, (b) => scan(99, b, (s, t) => (t ? add(s, x) : s))))],
  ])("of a long loop that tests %s is refused, each time", (_, f) => {
    const compiled = compile(transform(f));
    expect([attempt(compiled, [3]), attempt(compiled, [3])]).toEqual([REFUSED, REFUSED]);
  });

  test("of a loop that changes its state in place is right, and its checks leave the first state alone", () => {
    const start = { total: 1 };
    const f = ([x]) => {
      const [last] = scan(2, [x], (state) => ((state[0] = mul(state[0], x)), state));
      const { total } = scan(3, start, (state) => ((state.total = add(state.total, x)), state));
      return add(last, total);
    };
    // x³ + (1 + 3x) at 2, and its slope.
    const expected = transform(f) === f ? 15 : [15];
    expect([compile(transform(f))([2]), start.total, transform(f)([2])]).toEqual([expected, 1, expected]);
  });

  test.each([2, 50_000])("that reads a first state which %d steps changed sees the change, or is refused", (steps) => {
    const f = ([x]) => {
      const totals = [0];
      scan(steps, { totals }, (state) => ((state.totals[0] = add(state.totals[0], x)), state));
      return totals[0];
    };
    expect(transform(f)([3])).toEqual(transform(f) === f ? 3 * steps : [steps]);
    expect(attempt(compile(transform(f)), [3])).toBe(REFUSED);
  });
});

test("a test of the variable itself is found by its undifferentiated value", () => {
  expect(() => compile(gradient(([x]) => (x === 3 ? square(x) : x)))([3])).toThrow("is 9 when it runs directly, but 3");
});

test("a result that is a boolean or text is compared too", () => {
  expect([
    attempt(
      compile((x) => x === 2),
      2,
    ),
    attempt(
      compile((x) => typeof x),
      2,
    ),
  ]).toEqual([REFUSED, REFUSED]);
});

test("a batch is right for a first argument that is tested", () => {
  const bound = compile(([x, k]) => mul(x, k || 5)).with();
  expect(bound.batch([1, 0, 2, 3].map((k) => [2, k]))).toEqual([2, 10, 4, 6]);
  expect(lastCall(bound)).toEqual({ compiled: false, reason: "untraceable" });
});

test("a value that the text tests for is found after any count of others, and in a series", () => {
  const byNumber = compile((x, k) => (k === 137 ? x : square(x)));
  const numbers = Array.from({ length: 50 }, (_, i) => 100 + i);
  expect(numbers.map((k) => byNumber(3, k))).toEqual(numbers.map((k) => (k === 137 ? 3 : 9)));

  const total = compile((x, s) => scan(s.length, x, (y, t) => (at(s, t) === -999 ? y : add(y, at(s, t)))));
  expect([total(0, ones(5000)), total(0, ones(5000).fill(-999, 2500, 2501))]).toEqual([5000, 4999]);
});

test("a function whose tests are all on structure stays compiled, and is soon left alone", () => {
  let runs = 0;
  const trace = (x) => (runs++, sum(x.flatMap((a, i) => x.map((b, j) => (i === j ? mul(a, b) : 0)))));
  const f = compile(trace);
  for (let i = 0; i < 100; i++) expect([f([i, 2]), lastCall(f)]).toEqual([i * i + 4, { compiled: true }]);
  runs = 0;
  for (let i = 100; i < 200; i++) f([i, 2]);
  expect(runs).toBe(0);
});

test("a sound function is not run again, and an unused input only at first", () => {
  const source = vi.fn(([x], k) => mul(x, k));
  const f = compile(source);
  for (let i = 0; i < 100; i++) f([i], i, i);
  source.mockClear();
  for (let i = 0; i < 100; i++) expect(f([i], 2, 1000 + i)).toBe(2 * i);
  expect(source).not.toHaveBeenCalled();
});

test("with check off, a function is only traced, once", () => {
  const source = vi.fn(([x]) => square(x));
  expect(compile(gradient(source), { check: false })([3])).toEqual([6]);
  expect(source.mock.calls.map(([[x]]) => isTraced(x))).toEqual([true]);
});
