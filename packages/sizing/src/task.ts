// A checked problem, in the form that the search works on.
import { type IndicatorName, type Microgrid, nameOf } from "@mg/simulator";
import { checkProblem, futuresOf } from "./futures.js";
import { type Goal, objectiveOf, type Rule, rulesOf } from "./limits.js";
import type { SizingProblem } from "./problem.js";
import { type Variable, variableOf } from "./variable.js";
import { withSizes } from "./with-sizes.js";

/** One scenario, or the whole of a problem that has none. */
export interface TaskFuture {
  readonly name?: string;
  readonly weight: number;
  /** With each free size at its lower bound. */
  readonly microgrid: Microgrid;
  /** How many years are simulated one by one; 0 if one stands for all. */
  readonly years: number;
}

export interface Task {
  /** The microgrid before any scenario changes it, with each free size at its lower bound. */
  readonly microgrid: Microgrid;
  readonly futures: readonly TaskFuture[];
  readonly variables: readonly Variable[];
  readonly objective: Goal;
  readonly limits: readonly Rule[];
  /** kW. The scale of sensible sizes, whatever their bounds. */
  readonly peakLoad: number;
  /** The indicators that the compiled model gives. Variations of a task keep this list, and so share its modules. */
  readonly indicators: readonly IndicatorName[];
}

function peakOf({ load }: Microgrid): number {
  let peak = 0;
  for (let step = 0; step < load.length; step++) peak = Math.max(peak, load[step]);
  return peak;
}

/** @param axis - The indicator on the axis of a front. The problem's own limits on it are left out. */
export function taskOf(problem: SizingProblem, axis?: IndicatorName): Task {
  checkProblem(problem);
  const objective: Goal = { ...objectiveOf(problem), isMean: true };
  const variables = problem.components.flatMap((component) =>
    typeof component.size === "number" ? [] : [variableOf(nameOf(component), component.size)],
  );
  const smallest = Object.fromEntries(variables.map(({ name, lower }) => [name, lower]));
  const variants = futuresOf(problem);
  const futures = variants.map(({ name, weight, problem: variant }) => ({
    name,
    weight,
    microgrid: withSizes(variant, smallest),
    years: 0,
  }));
  const limits = rulesOf(
    variants.map((variant) => variant.problem),
    axis,
  );
  const named = [objective, ...limits].map(({ indicator }) => indicator).concat(axis ?? []);
  return {
    microgrid: withSizes(problem, smallest),
    futures,
    variables,
    objective,
    limits,
    peakLoad: Math.max(...futures.map(({ microgrid }) => peakOf(microgrid))),
    indicators: [...new Set<IndicatorName>(["npc", "sheddingFraction", ...named.sort()])],
  };
}

/** Every component's size, by name, given the free ones. */
export function sizesOf({ microgrid, variables }: Task, x: readonly number[]): Record<string, number> {
  return Object.fromEntries([
    ...microgrid.components.map((component) => [nameOf(component), component.size]),
    ...variables.map(({ name }, i) => [name, x[i]]),
  ]);
}

/** The microgrid of each scenario at the free sizes `x`. */
export function microgridsAt({ futures, variables }: Task, x: readonly number[]): Microgrid[] {
  const sizes = Object.fromEntries(variables.map(({ name }, i) => [name, x[i]]));
  return futures.map(({ microgrid }) => withSizes(microgrid, sizes));
}
