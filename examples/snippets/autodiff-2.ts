// From packages/autodiff/README.md. Edit it there, then run `npm run snippets`.
import { add, at, compile, min, type Scalar, scan, sub, valueAndGradient } from "@mg/autodiff";

/** What spills from a tank of some capacity, which loses `draw` in each step. */
function spill([capacity, draw]: readonly Scalar[], inflow: Float64Array) {
  const start = { level: 0 as Scalar, spilt: 0 as Scalar };
  return scan(inflow.length, start, ({ level, spilt }, t) => {
    const filled = sub(add(level, at(inflow, t)), draw);
    const kept = min(filled, capacity);
    return { level: kept, spilt: add(spilt, sub(filled, kept)) };
  }).spilt;
}

const fast = compile(valueAndGradient(spill));
console.log(fast([5, 1], Float64Array.of(4, 4, 4))); // { value: 4, gradient: [-1, -3] }
console.log(fast([5, 1], new Float64Array(10_000).fill(2)).value); // 9995, with no new module

// `with` fixes the other arguments, if any, and copies them once. Its `batch` runs several first arguments at a time.
const onSite = compile(spill).with(Float64Array.of(4, 4, 4));
console.log(onSite.batch([[5, 1], [6, 1], [9, 1]])); // [4, 3, 0]
