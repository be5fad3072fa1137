// From packages/benchmark/README.md. Edit it there, then run `npm run snippets`.
import { accuracy, assessConvergence, gridStarts, measureTime, runFromStarts } from "@mg/benchmark";

// Gradient descent on a curve with two valleys.
function descend([start]: number[]): { objective: number } {
  let x = start;
  for (let step = 0; step < 500; step++) x -= 0.01 * (4 * x ** 3 - 4 * x + 0.5);
  return { objective: x ** 4 - 2 * x ** 2 + 0.5 * x + 10 };
}

const starts = gridStarts({ lower: [-2], upper: [2] }, { steps: [0.1] });
const { exact } = assessConvergence({ exact: runFromStarts(descend, starts) });
console.log(exact.runs, exact.failed, exact.error?.max.toFixed(3)); // 40 0 0.118: the wrong valley costs 11.8%

console.log(accuracy([12, 10, 20]).mre); // 0.4, within rounding
console.log(measureTime((sample) => descend(starts[sample])).median, "seconds");
