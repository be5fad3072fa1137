// Differential evolution on the exact model alone, for where the gradient misleads.
import { differentialEvolution } from "@mg/optim";
import { asEvaluation, bestOf, type Candidate, type Judge } from "./judge.js";

const FINAL_POPULATION = 12;

/** A run ends early once the population's objectives agree to this share. */
const TOLERANCE = 3e-6;

/** The best design of one run, whose first population lies within the share `radius` of each size in `start`. */
export function evolve(judge: Judge, start: readonly number[], radius: number, evaluations: number): Candidate {
  const { variables } = judge.task;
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
      radius: judge.scalesAt(start).map((scale, i) => Math.max(radius * scale, 0.7 * (variables[i].step ?? 0))),
      population: Math.round(Math.max(16, Math.min(200, evaluations / (5 * variables.length + 20)))),
      finalPopulation: FINAL_POPULATION,
      maxEvaluations: Math.ceil(evaluations),
      tolerance: TOLERANCE,
      seed: judge.session.nextSeed(),
    },
  );
  return best[0];
}
