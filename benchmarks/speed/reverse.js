// What a reverse-mode gradient of 1,000 variables costs, in values. Both are compiled.
import { add, at, compile, exp, gradient, mul, scan, sin, sub, sum } from "@mg/autodiff";
import { printTable } from "../table.js";
import { fastestOf, secondsPerCall } from "./timing.js";

const VARIABLES = 1000;
const square = (x) => mul(x, x);
const valley = (a, b) => add(mul(100, square(sub(b, square(a)))), square(sub(1, a)));

const functions = {
  "Rosenbrock, unrolled": (x) => sum(x.slice(1).map((next, i) => valley(x[i], next))),
  "Rosenbrock, with scan": (x) => scan(x.length - 1, 0, (total, i) => add(total, valley(at(x, i), at(x, add(i, 1))))),
  "Sines and exponentials": (x) => sum(x.map((value, i) => mul(sin(value), exp(x[(i + 1) % x.length])))),
};

export function reverse() {
  const point = Array.from({ length: VARIABLES }, (_, i) => Math.cos(i));
  const rows = Object.entries(functions).map(([name, f]) => {
    const timings = [f, gradient(f, { mode: "reverse" })].map((g) => {
      const compiled = compile(g);
      // Long enough for the engine's optimising compiler to take over.
      for (const end = performance.now() + 1000; performance.now() < end;) compiled(point);
      return () => secondsPerCall(() => compiled(point), 500);
    });
    const [value, slopes] = fastestOf(timings);
    return [name, value * 1e6, slopes * 1e6, slopes / value, slopes <= 6 * value ? "holds" : "MISSED"];
  });
  printTable(
    "Reverse mode, 1,000 variables; at most 6 values",
    ["Function", "Value, µs", "Gradient, µs", "×", ""],
    rows,
  );
}
