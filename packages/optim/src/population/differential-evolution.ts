import { count, finite, limit, nonNegative, readList, readNumber, refuse } from "../checks.js";
import { type Bounds, type Point, type Problem, readProblem } from "../problem.js";
import { checkOptions, type RunOptions, type Solution } from "../solution.js";
import { clamp, type Vector, zeros } from "../vectors.js";
import { randomFrom } from "./random.js";
import { PopulationRun, requireFinite } from "./run.js";

/** Options of {@link differentialEvolution}. By default `maxEvaluations` is 10,000 for each variable. */
export interface DifferentialEvolutionOptions extends RunOptions {
  /** A whole number; the same seed gives the same run. Default 1. */
  readonly seed?: number;
  /** A member of the first population, once moved within the bounds. The result is never worse than it. */
  readonly start?: ArrayLike<number>;
  /**
   * For each variable, how far from `start` the first population lies; later ones may go further. By default it is
   * spread over the bounds, which must then be finite.
   */
  readonly radius?: ArrayLike<number>;
  /** The number of members, at least 4. Default 10 for each variable, kept between 20 and 100. */
  readonly population?: number;
  /**
   * Makes the run a polish on a fixed budget: the population shrinks evenly to this many members as `maxEvaluations` is
   * spent, and the best of parents and trials together survive. By default it keeps its size, and each trial can
   * replace only its parent, which is slower but keeps more basins alive.
   */
  readonly finalPopulation?: number;
  /** The run ends when the members' objectives, or their positions, agree to this relative amount. Default 1e-10. */
  readonly tolerance?: number;
}

/** The chance that a trial takes a variable from the mutant, and not from its parent. */
const crossover = 0.95;
/** The share of the population from which each trial's guide is drawn. */
const eliteShare = 0.3;

function firstRegion(bounds: Bounds, start: Vector | undefined, radius: ArrayLike<number> | undefined): Bounds {
  if (radius === undefined) {
    requireFinite(bounds, "finite, unless options.start and options.radius are given");
    return bounds;
  }
  if (!start) refuse("options.start", start, "given with options.radius");
  const reach = readList("options.radius", radius, nonNegative, start.length);
  return {
    lower: start.map((value, j) => Math.max(bounds.lower[j], value - reach[j])),
    upper: start.map((value, j) => Math.min(bounds.upper[j], value + reach[j])),
  };
}

/** A rival for the member at `index` of a population sorted best first: current-to-pbest/1 with binomial crossover. */
function breed(members: readonly Point[], index: number, { lower, upper }: Bounds, random: () => number): number[] {
  const pick = (choices: number): number => Math.floor(random() * choices);
  const parent = members[index].x;
  const guide = members[pick(Math.ceil(eliteShare * members.length))].x;
  const first = pick(members.length);
  const from = members[first].x;
  const to = members[(first + 1 + pick(members.length - 1)) % members.length].x;
  const weight = 0.4 + 0.6 * random();
  const forced = pick(parent.length);
  const trial = zeros(parent.length);
  for (let j = 0; j < parent.length; j++) {
    const mutates = j === forced || random() < crossover;
    const value = mutates ? parent[j] + weight * (guide[j] - parent[j] + to[j] - from[j]) : parent[j];
    const inside = clamp(value, lower[j], upper[j]);
    // Landing on a bound finds optima that lie there exactly; doing so every time would trap the population on it.
    trial[j] = inside === value || random() < 0.25 ? inside : (inside + parent[j]) / 2;
  }
  return trial;
}

function hasGathered(members: readonly Point[], region: Bounds, tolerance: number): boolean {
  const best = members[0];
  const worst = members[members.length - 1];
  const spread = worst.objective - best.objective;
  if (worst.violation === 0 && spread < tolerance * Math.abs(best.objective)) return true;
  return members.every(({ x }) =>
    x.every((value, j) => Math.abs(value - best.x[j]) <= tolerance * (region.upper[j] - region.lower[j])),
  );
}

/**
 * Minimises by differential evolution (Storn and Price, 1997), which needs no derivatives and copes with jumps. With
 * `start` and `radius` it polishes a known point; without them it searches the bounds.
 *
 * A feasible point beats an infeasible one, with no tolerance, and infeasible ones are ranked by their summed
 * violation; so write an equality as the inequality `|h| − tolerance`. `converged` means that the population has
 * gathered on a feasible point, which is no proof of a minimum.
 */
export function differentialEvolution(
  problem: Problem<number | object>,
  options: DifferentialEvolutionOptions = {},
): Solution {
  checkOptions(options, ["seed", "start", "radius", "population", "finalPopulation", "tolerance"]);
  const given = options.start === undefined ? undefined : readList("options.start", options.start, finite);
  const bounds = readProblem(problem, given?.length);
  const start = given?.map((value, j) => clamp(value, bounds.lower[j], bounds.upper[j]));
  const region = firstRegion(bounds, start, options.radius);
  const variables = Math.max(1, bounds.lower.length);
  const population = readNumber("options.population", options.population, count(4), clamp(10 * variables, 20, 100));
  const maxEvaluations = readNumber("options.maxEvaluations", options.maxEvaluations, limit(1), 10_000 * variables);
  const finalPopulation = readNumber("options.finalPopulation", options.finalPopulation, count(4), population);
  if (finalPopulation > population)
    refuse("options.finalPopulation", finalPopulation, `at most the population, ${population}`);
  const tolerance = readNumber("options.tolerance", options.tolerance, nonNegative, 1e-10);
  const random = randomFrom(options.seed);
  const run = new PopulationRun(problem, maxEvaluations, options.onProgress);

  const compare = (a: Point, b: Point): number =>
    run.totalViolation(a) - run.totalViolation(b) || a.objective - b.objective || 0;
  const sample = (): number[] =>
    region.lower.map((low, j) => clamp(low + random() * (region.upper[j] - low), low, region.upper[j]));
  const members = run.evaluate(Array.from({ length: population }, (_, i) => (i === 0 && start ? start : sample())));
  members.sort(compare);

  let evaluated = members.length;
  while (!run.exhausted) {
    const trials = run.evaluate(members.map((_, i) => breed(members, i, bounds, random)));
    evaluated += trials.length;
    if (options.finalPopulation === undefined) {
      trials.forEach((trial, i) => {
        if (compare(trial, members[i]) <= 0) members[i] = trial;
      });
    } else members.unshift(...trials);
    const [best] = members.sort(compare);
    members.length = Math.round(population + ((finalPopulation - population) * evaluated) / maxEvaluations);
    if (!run.completeIteration(best)) return run.finish("cancelled", best);
    if (hasGathered(members, region, tolerance))
      return run.finish(best.violation > 0 ? "infeasible" : "converged", best);
  }
  return run.finish("evaluation-limit", members[0]);
}
