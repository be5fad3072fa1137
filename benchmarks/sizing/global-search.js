// The reference for `size`: a long search over the whole of the bounds, on the exact model, that knows nothing of it.
import { differentialEvolution, pso } from "@mg/optim";
import { compileModel } from "@mg/simulator";
import { withSizes } from "@mg/sizing";

const EVALUATIONS = 100_000;

/** The best objective that differential evolution or a particle swarm finds, each in 100,000 evaluations. */
export function globalSearch(problem) {
  const free = problem.components.filter(({ size }) => typeof size === "object");
  const objective = problem.minimize ?? "npc";
  const constraints = Object.entries(problem.constraints ?? { sheddingFraction: { max: 0 } });
  const model = compileModel(withSizes(problem, Object.fromEntries(free.map(({ name }) => [name, 0]))), {
    sizes: free.map(({ name }) => name),
    indicators: [...new Set([objective, ...constraints.map(([name]) => name)])],
  });
  const whole = (x) =>
    x.map((value, i) => (free[i].size.step ? Math.round(value / free[i].size.step) * free[i].size.step : value));

  let best = Infinity;
  const evaluateBatch = (points) =>
    model.evaluateBatch(points.map(whole)).map((values) => {
      const inequalities = constraints.map(([name, { min, max }]) =>
        max === undefined ? 1 - values[name] / min : (values[name] - max) / (max || 1e-3),
      );
      if (inequalities.every((excess) => excess <= 0)) best = Math.min(best, values[objective]);
      return { objective: values[objective], inequalities };
    });
  const search = {
    evaluate: (x) => evaluateBatch([x])[0],
    evaluateBatch,
    lower: free.map(({ size }) => size.min),
    upper: free.map(({ size }) => size.max),
  };
  differentialEvolution(search, { population: 200, maxEvaluations: EVALUATIONS, tolerance: 0 });
  pso(search, {
    particles: 200,
    maxIterations: EVALUATIONS / 200,
    maxEvaluations: EVALUATIONS,
    inertia: 0.7,
    cognitive: 1.5,
    social: 1.5,
  });
  return best;
}
