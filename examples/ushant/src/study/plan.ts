import { gridStarts, randomStarts } from "@mg/benchmark";
import { boundsOf } from "../methods.js";
import { relaxations, type Scenario } from "../scenarios.js";
import { slice, type MethodName, type Task } from "./tasks.js";

/** The experiments on one scenario. */
export interface Plan {
  readonly scenario: Scenario;
  /** The whole grid on the exact model, then at each of `relaxations`. */
  readonly convergence: readonly Task[];
  readonly comparison: Readonly<Record<MethodName, Task>>;
  readonly timing: Readonly<Record<MethodName, Task>>;
}

/** A quick study has about this many starts in a grid. */
const quickStarts = 20;

export function planScenario(scenario: Scenario, quick: boolean): Plan {
  const [runs, samples] = quick ? [3, 2] : [30, 10];
  const bounds = boundsOf(scenario);
  const pointsPerAxis = Math.round(quickStarts ** (1 / scenario.variables.length));
  const steps = scenario.variables.map(({ upper, gridStep }) => (quick ? upper / pointsPerAxis : gridStep));
  const grid = gridStarts(bounds, { steps });
  const starts = randomStarts(bounds, { count: runs, seed: scenario.number });
  const gradient: Task = { scenario, method: "gradient", relaxation: scenario.relaxation, starts };
  const interior: Task = { ...gradient, method: "interior" };
  const pso: Task = { scenario, method: "pso", seeds: starts.map((_, index) => index + 1) };
  return {
    scenario,
    convergence: [0, ...relaxations].map((relaxation) => ({ scenario, method: "gradient", relaxation, starts: grid })),
    comparison: { gradient, interior, pso },
    timing: {
      gradient: slice(gradient, 0, samples),
      interior: slice(interior, 0, samples),
      pso: slice(pso, 0, samples),
    },
  };
}
