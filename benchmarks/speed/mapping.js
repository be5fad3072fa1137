// What `points.map(compiled)` costs beside a plain call for each point, as the list grows.
import { add, compile, gradient, log, mul } from "@mg/autodiff";

const slope = compile(gradient(([a, b]) => add(log(a), mul(a, b))));

function fastest(run) {
  let best = Infinity;
  for (let round = 0; round < 30; round++) {
    const start = performance.now();
    run();
    best = Math.min(best, performance.now() - start);
  }
  return best;
}

for (const count of [1000, 10_000, 100_000]) {
  const points = Array.from({ length: count }, (_, i) => [i + 1, 2]);
  const ratio = fastest(() => points.map(slope)) / fastest(() => points.map((point) => slope(point)));
  console.log(`${count} points: map takes ${ratio.toFixed(2)} times as long as plain calls`);
}
