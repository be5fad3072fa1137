import { checkKeys, count, limit, nonNegative, positive, readNumber, refuse } from "../checks.js";
import { type Problem, readProblem } from "../problem.js";
import { checkOptions, type RunOptions, type Solution } from "../solution.js";
import { clamp, zeros } from "../vectors.js";
import { randomFrom } from "./random.js";
import { PopulationRun, requireFinite } from "./run.js";

/** Options of {@link pso}. By default `maxEvaluations` sets no limit. */
export interface PsoOptions extends RunOptions {
  /** A whole number; the same seed gives the same run. Default 1. */
  readonly seed?: number;
  /** The size of the swarm. Default 100. */
  readonly particles?: number;
  /** How many times the swarm moves. Default 100, or no limit when `maxEvaluations` is given. */
  readonly maxIterations?: number;
  /** The share of its velocity that a particle keeps. By default it falls from 0.9 to 0.4 over the run. */
  readonly inertia?: number;
  /** The pull towards a particle's own best point. Default 2. */
  readonly cognitive?: number;
  /** The pull towards the swarm's best point. Default 2. */
  readonly social?: number;
  /** The longest move in one iteration, as a share of each variable's range. Default 0.15. */
  readonly velocityClamp?: number;
  /**
   * How the summed violation `p` is charged. `additive`, the default, minimises `f + weight·p`, with a default weight
   * of 5e7. `multiplicative` minimises `f·(1 + weight·p)`, with a default weight of 1, and needs `f` well above 0.
   */
  readonly penalty?: { readonly form: "additive" | "multiplicative"; readonly weight?: number };
}

function readPenalty(penalty: PsoOptions["penalty"] = { form: "additive" }): (f: number, p: number) => number {
  checkKeys("options.penalty", penalty, ["form", "weight"]);
  const additive = penalty.form === "additive";
  if (!additive && penalty.form !== "multiplicative") {
    refuse("options.penalty.form", penalty.form, '"additive" or "multiplicative"');
  }
  const weight = readNumber("options.penalty.weight", penalty.weight, positive, additive ? 5e7 : 1);
  // |f| keeps a violation from being rewarded where the objective is negative.
  return additive ? (f, p) => f + weight * p : (f, p) => f + Math.abs(f) * weight * p;
}

/**
 * Minimises by particle swarm (Kennedy and Eberhart, 1995): a global search within finite bounds that needs no
 * derivatives. It returns the point of least penalised objective, so check `violation`. A swarm has no test of
 * optimality: it uses its whole budget and ends with `iteration-limit` or `evaluation-limit`, never `converged`.
 */
export function pso(problem: Problem<number | object>, options: PsoOptions = {}): Solution {
  checkOptions(options, [
    "seed",
    "particles",
    "maxIterations",
    "inertia",
    "cognitive",
    "social",
    "velocityClamp",
    "penalty",
  ]);
  const { lower, upper } = readProblem(problem);
  requireFinite({ lower, upper }, "finite, since the swarm starts spread over the bounds");
  const particles = readNumber("options.particles", options.particles, count(1), 100);
  const maxEvaluations = readNumber("options.maxEvaluations", options.maxEvaluations, limit(1), Infinity);
  const usualIterations = maxEvaluations < Infinity ? Infinity : 100;
  const maxIterations = readNumber("options.maxIterations", options.maxIterations, limit(0), usualIterations);
  const firstInertia = readNumber("options.inertia", options.inertia, nonNegative, 0.9);
  const lastInertia = options.inertia ?? 0.4;
  const cognitive = readNumber("options.cognitive", options.cognitive, nonNegative, 2);
  const social = readNumber("options.social", options.social, nonNegative, 2);
  const velocityClamp = readNumber("options.velocityClamp", options.velocityClamp, positive, 0.15);
  const penalise = readPenalty(options.penalty);
  const random = randomFrom(options.seed);
  const run = new PopulationRun(problem, maxEvaluations, options.onProgress);

  const between = (low: number, j: number): number => clamp(low + random() * (upper[j] - low), low, upper[j]);
  let positions = Array.from({ length: particles }, () => lower.map(between));
  const velocities = positions.map(() => zeros(lower.length));
  let points = run.evaluate(positions);
  const bests = [...points];
  const bestScores = points.map(() => Infinity);
  const plannedIterations = Math.min(maxIterations, Math.ceil(maxEvaluations / particles) - 1);
  let leader = 0;

  for (let iteration = 0; ; iteration++) {
    points.forEach((point, i) => {
      const score = point.violation < Infinity ? penalise(point.objective, run.totalViolation(point)) : Infinity;
      if (!(score < bestScores[i])) return;
      bests[i] = point;
      bestScores[i] = score;
      if (score < bestScores[leader]) leader = i;
    });
    const best = bests[leader];
    if (iteration > 0 && !run.completeIteration(best)) return run.finish("cancelled", best);
    if (run.exhausted) return run.finish("evaluation-limit", best);
    if (iteration >= maxIterations) return run.finish("iteration-limit", best);

    const inertia = firstInertia + ((lastInertia - firstInertia) * iteration) / plannedIterations;
    positions = positions.map((x, i) => {
      const velocity = velocities[i];
      const next = zeros(x.length);
      for (let j = 0; j < x.length; j++) {
        const pull = cognitive * random() * (bests[i].x[j] - x[j]) + social * random() * (best.x[j] - x[j]);
        const fastest = velocityClamp * (upper[j] - lower[j]);
        velocity[j] = clamp(inertia * velocity[j] + pull, -fastest, fastest);
        next[j] = clamp(x[j] + velocity[j], lower[j], upper[j]);
      }
      return next;
    });
    points = run.evaluate(positions);
  }
}
