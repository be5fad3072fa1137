// Differential evolution on the exact model, whose cost is a sawtooth that no gradient sees.
import { differentialEvolution } from "@mg/optim";
import type { Variable } from "../variable.js";
import { asEvaluation, bestOf, type Candidate, type Judge } from "./judge.js";

/** How wide and how long one run is. */
export interface Effort {
  /** The first population lies within this share of each size. */
  readonly radius: number;
  /** The first population. It shrinks as the run goes on. */
  readonly population: number;
  readonly evaluations: number;
}

const FINAL_POPULATION = 12;

/** A run ends early once the population's objectives agree to this share. */
const TOLERANCE = 3e-6;

/** A size at or near 0 is given room as if it were this share of the peak load. */
const SMALLEST_SCALE = 0.25;

/** The best design of one run around `start`, within the bounds of `variables`. */
export function evolve(
  judge: Judge,
  start: readonly number[],
  { radius, population, evaluations }: Effort,
  variables: readonly Variable[] = judge.task.variables,
): Candidate {
  let best: Candidate[] = [];
  const evaluateBatch = (points: readonly (readonly number[])[]): ReturnType<typeof asEvaluation>[] => {
    const candidates = judge.scoreAll(points);
    best = [bestOf([...best, ...candidates])];
    return candidates.map(asEvaluation);
  };
  differentialEvolution(
    {
      evaluate: (x) => evaluateBatch([x])[0],
      evaluateBatch,
      lower: variables.map(({ lower }) => lower),
      upper: variables.map(({ upper }) => upper),
    },
    {
      start,
      radius: start.map((value, i) =>
        Math.max(radius * Math.max(value, SMALLEST_SCALE * judge.task.peakLoad), 0.7 * (variables[i].step ?? 0)),
      ),
      population,
      finalPopulation: FINAL_POPULATION,
      maxEvaluations: evaluations,
      tolerance: TOLERANCE,
      seed: judge.session.nextSeed(),
    },
  );
  return best[0];
}
