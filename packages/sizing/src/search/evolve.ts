// Differential evolution on the exact model alone, for where the gradient misleads.
import { differentialEvolution } from "@mg/optim";
import type { Vector } from "./algebra.js";
import { asEvaluation, bestOf, type Candidate, type Judge } from "./judge.js";

const FINAL_POPULATION = 12;

/** A run ends early once the population's objectives agree to this share. */
const TOLERANCE = 3e-6;

/** The best design of one run, whose first population lies within `radii` of the best design so far. */
function evolve(judge: Judge, radii: Vector, evaluations: number): Candidate {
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
      start: judge.best.x,
      radius: radii.map((radius, i) => Math.max(radius, 0.7 * (variables[i].step ?? 0))),
      population: Math.round(Math.max(16, Math.min(200, evaluations / (5 * variables.length + 20)))),
      finalPopulation: FINAL_POPULATION,
      maxEvaluations: Math.ceil(evaluations),
      tolerance: TOLERANCE,
      seed: judge.session.nextSeed(),
    },
  );
  return best[0];
}

/** A run that starts within this share of each size of the best design. */
export function evolveNear(judge: Judge, share: number, evaluations: number): Candidate {
  const radii = judge.scalesAt(judge.best.x).map((scale) => share * scale);
  return evolve(judge, radii, evaluations);
}

/** A run that starts with sizes up to twice those of the best design, or of `other` where they are larger. */
export function evolveFar(judge: Judge, other: Vector, evaluations: number): Candidate {
  const { x } = judge.best;
  const radii = judge.scalesAt(x).map((scale, i) => Math.max(scale, 2 * other[i] - x[i]));
  return evolve(judge, radii, evaluations);
}
