// The thesis' two methods: SLSQP on the compiled, relaxed model, and a particle swarm on the exact one. The third
// is the one that it asks about: an interior-point solver in place of SLSQP.
import type { Bounds } from "@mg/benchmark";
import { interiorPoint, pso, slsqp, type Evaluation, type Problem, type Solution, type Status } from "@mg/optim";
import { compileModel } from "@mg/simulator";
import type { Year } from "@mg/site";
import { microgridOf, sizesAt, type Scenario } from "./scenarios.js";

/** Where a run stopped. */
export interface Optimum {
  readonly x: readonly number[];
  readonly status: Status;
  readonly evaluations: number;
  /** Net present cost in the model that was optimised. */
  readonly objective: number;
  /** Net present cost in the exact model. */
  readonly exactObjective: number;
  /** By what share the exact model's shedding exceeds its limit. */
  readonly violation: number;
}

/** A scenario's methods, on models compiled once. */
export interface Methods {
  /** SLSQP from `start`, at the scenario's factor unless another is given; 0 is the exact model. */
  gradient(start: readonly number[], relaxation?: number): Optimum;
  /** The same with `interiorPoint`. */
  interior(start: readonly number[], relaxation?: number): Optimum;
  pso(seed: number): Optimum;
}

/** The thesis accepts shedding up to 1% above its limit. */
export const acceptance = { tolerance: 0.01 };
/** The thesis prints no stopping rule. On its costs, the tolerance is a gain of less than 30 cents. */
export const stopping = { maxEvaluations: 150, tolerance: 1e-8, constraintTolerance: acceptance.tolerance };
/** The thesis prints neither the inertia nor the velocity clamp. */
export const swarm = {
  particles: 100,
  cognitive: 2,
  social: 2,
  inertia: 0.9,
  velocityClamp: 0.15,
  penalty: { form: "additive", weight: 5e7 },
} as const;

export function boundsOf({ variables }: Scenario): Bounds {
  return { lower: variables.map(() => 0), upper: variables.map(({ upper }) => upper) };
}

/** A scenario as a problem for @mg/optim: the cost, and the shedding relative to its limit. */
export function optimizationProblem(scenario: Scenario, year: Year, relaxation: number): Problem {
  const limit = scenario.maxSheddingFraction;
  const model = compileModel(microgridOf(year, sizesAt(scenario, scenario.start)), {
    sizes: scenario.variables.map(({ name }) => name),
    indicators: limit === undefined ? ["npc"] : ["npc", "sheddingFraction"],
    relaxation,
  });
  const toEvaluation = ({ npc, sheddingFraction }: ReturnType<typeof model.evaluate>): Evaluation => ({
    objective: npc,
    inequalities: limit === undefined ? [] : [sheddingFraction / limit - 1],
  });
  return {
    ...boundsOf(scenario),
    evaluate: (x) => toEvaluation(model.evaluate(x)),
    evaluateBatch: (points) => model.evaluateBatch(points).map(toEvaluation),
    derivatives(x) {
      const { npc, sheddingFraction } = model.derivatives(x);
      return {
        objective: npc,
        inequalities: limit === undefined ? [] : [sheddingFraction.map((slope) => slope / limit)],
      };
    },
  };
}

export function methodsFor(scenario: Scenario, year: Year): Methods {
  const problems = new Map<number, Problem>();
  function problemAt(relaxation: number): Problem {
    if (!problems.has(relaxation)) problems.set(relaxation, optimizationProblem(scenario, year, relaxation));
    return problems.get(relaxation)!;
  }
  function score({ x, status, evaluations, objective }: Solution): Optimum {
    const { objective: exactObjective, inequalities = [] } = problemAt(0).evaluate(x);
    return { x, status, evaluations, objective, exactObjective, violation: Math.max(0, ...inequalities) };
  }
  return {
    gradient: (start, relaxation = scenario.relaxation) => score(slsqp(problemAt(relaxation), { start, ...stopping })),
    interior: (start, relaxation = scenario.relaxation) =>
      score(interiorPoint(problemAt(relaxation), { start, ...stopping })),
    pso: (seed) => score(pso(problemAt(0), { ...swarm, seed, maxIterations: scenario.psoIterations })),
  };
}
