// The reference for `size`: a long search over the whole of the bounds, on the exact model, that knows nothing of it.
import { differentialEvolution, pso } from "@mg/optim";
import { compileModel } from "@mg/simulator";
import { withSizes } from "@mg/sizing";

function freeSizes({ components }) {
  return components
    .flatMap(({ name, size, additions = [] }) => [
      { name, size },
      ...additions.map((addition) => ({ name: `${name}@${addition.year}`, size: addition.size })),
    ])
    .filter(({ size }) => typeof size === "object");
}

function constraintsOf({ constraints = { sheddingFraction: { max: 0 } }, dispatch }) {
  return Object.entries({
    ...(dispatch?.reserve && { shortageFraction: constraints.sheddingFraction }),
    ...constraints,
  });
}

/** The best objective that differential evolution or a particle swarm finds, each in so many evaluations. */
export function globalSearch(problem, { evaluations = 100_000, population = 200, swarm = true } = {}) {
  const free = freeSizes(problem);
  const objective = problem.minimize ?? "npc";
  const constraints = constraintsOf(problem);
  const yearly = problem.project.growth ? constraints.filter(([, { over }]) => !over).map(([name]) => name) : [];
  const model = compileModel(withSizes(problem, Object.fromEntries(free.map(({ name }) => [name, 0]))), {
    sizes: free.map(({ name }) => name),
    indicators: [...new Set([objective, ...constraints.map(([name]) => name)])],
    ...(yearly.length && { yearly }),
  });
  const years = Array.from({ length: problem.project.lifetime }, (_, before) => before + 1);
  const limits = constraints.flatMap(([name, limit]) =>
    yearly.includes(name) ? years.map((year) => [`${name}@${year}`, limit]) : [[name, limit]],
  );
  const whole = (x) =>
    x.map((value, i) => (free[i].size.step ? Math.round(value / free[i].size.step) * free[i].size.step : value));

  let best = Infinity;
  const evaluateBatch = (points) =>
    model.evaluateBatch(points.map(whole)).map((values) => {
      const inequalities = limits.map(([key, { min, max }]) =>
        max === undefined ? 1 - values[key] / min : (values[key] - max) / (max || 1e-3),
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
  differentialEvolution(search, { population, maxEvaluations: evaluations, tolerance: 0 });
  if (swarm) {
    pso(search, {
      particles: population,
      maxIterations: evaluations / population,
      maxEvaluations: evaluations,
      inertia: 0.7,
      cognitive: 1.5,
      social: 1.5,
    });
  }
  return best;
}
