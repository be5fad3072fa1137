// Reverse mode over 500 states and a year of minutes. Keeping every step would take 2.1 GB.
import { add, at, compile, gradient, lastCall, mul, scan, sub, sum, vector } from "@mg/autodiff";
import { printTable } from "../table.js";
import { secondsOnce } from "./timing.js";

const [STATES, STEPS] = [500, 525_600];

/** Logistic growth towards 1, from which a share is taken in each step. */
const grown = (x, [rate, share]) => add(x, mul(x, sub(mul(rate, sub(1, x)), share)));
const starts = Array.from({ length: STATES }, (_, i) => (i + 1) / STATES);

const functions = {
  "In a list": (point) => sum(scan(STEPS, starts, (state) => state.map((x) => grown(x, point)))),
  "In a vector": (point) =>
    sum(scan(STEPS, vector(starts), (state) => vector(STATES, (i) => grown(at(state, i), point)))),
};

export function checkpoints() {
  const point = [0.01, 0.002];
  const rows = Object.entries(functions).map(([name, f]) => {
    const slopes = compile(gradient(f, { mode: "reverse" }), { check: false });
    let byShare;
    const seconds = secondsOnce(() => ([, byShare] = slopes(point)));
    // Each state settles at 1 - share / rate.
    const isRight = lastCall(slopes).compiled && Math.abs(byShare / (-STATES / point[0]) - 1) < 1e-9;
    const megabytes = process.resourceUsage().maxRSS / 1000;
    return [name, seconds, megabytes, isRight && megabytes <= 1000 ? "holds" : "MISSED"];
  });
  printTable(
    "Reverse mode, 500 states and 525,600 steps; at most 1 GB",
    ["States", "First call, s", "Peak of the process, MB", ""],
    rows,
  );
}
