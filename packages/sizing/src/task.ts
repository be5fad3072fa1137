// A checked problem, in the form that the search works on.
import { type Indicators, type IndicatorName, type Microgrid, nameOf } from "@mg/simulator";
import { checkInput } from "@mg/simulator/internal";
import type { z } from "zod";
import { problemSchema, type SizingProblem } from "./problem.js";
import type { Limit, Objective } from "./results.js";
import { type Variable, variableOf } from "./variable.js";
import { withSizes } from "./with-sizes.js";

export interface Task {
  /** The microgrid, with each free size at its lower bound. */
  readonly microgrid: Microgrid;
  readonly variables: readonly Variable[];
  readonly objective: Objective;
  readonly limits: readonly Limit[];
  /** kW. The scale of sensible sizes, whatever their bounds. */
  readonly peakLoad: number;
  /** The indicators that the compiled model gives. Variations of a task keep this list, and so share its modules. */
  readonly indicators: readonly IndicatorName[];
}

const OF_SERVICE: readonly IndicatorName[] = [
  "servedEnergy",
  "sheddingEnergy",
  "sheddingFraction",
  "maxShedding",
  "maxSheddingDuration",
];

/** Whether an indicator says how much of the load is served. */
export const measuresService = (indicator: IndicatorName): boolean => OF_SERVICE.includes(indicator);

/** Whether an indicator moves only in jumps, which no relaxation smooths. */
export const lacksGradient = (indicator: IndicatorName): boolean => indicator === "maxSheddingDuration";

/** By how much a value passes a limit; 0 or less if it keeps it. */
export const excess = ({ bound, limit }: Limit, value: number): number =>
  bound === "max" ? value - limit : limit - value;

export const keeps = (limit: Limit, indicators: Partial<Indicators>): boolean =>
  excess(limit, indicators[limit.indicator]!) <= 0;

/** 1 to minimise and -1 to maximise. */
export const signOf = ({ direction }: Objective): number => (direction === "minimize" ? 1 : -1);

/** The limit that asks for `value` of an objective, or better. */
export const atLeastAsGood = ({ indicator, direction }: Objective, value: number): Limit => ({
  indicator,
  bound: direction === "minimize" ? "max" : "min",
  limit: value,
});

let schema: z.ZodType | undefined;

export function checkProblem(problem: SizingProblem): void {
  checkInput((schema ??= problemSchema()), problem);
}

/** @param axis - The indicator on the axis of a front. The problem's own limits on it are left out. */
export function taskOf(problem: SizingProblem, axis?: IndicatorName): Task {
  checkProblem(problem);
  const objective: Objective = problem.maximize
    ? { indicator: problem.maximize, direction: "maximize" }
    : { indicator: problem.minimize ?? "npc", direction: "minimize" };
  const limits = Object.entries(problem.constraints ?? {}).flatMap(([name, constraint]) =>
    (["min", "max"] as const).flatMap((bound): Limit[] => {
      const limit = constraint?.[bound];
      return limit === undefined || name === axis ? [] : [{ indicator: name as IndicatorName, bound, limit }];
    }),
  );
  const named = [objective.indicator, ...limits.map(({ indicator }) => indicator), ...(axis ? [axis] : [])];
  if (!named.some(measuresService)) limits.push({ indicator: "sheddingFraction", bound: "max", limit: 0 });

  const variables = problem.components.flatMap((component) =>
    typeof component.size === "number" ? [] : [variableOf(nameOf(component), component.size)],
  );
  let peakLoad = 0;
  for (let step = 0; step < problem.load.length; step++) peakLoad = Math.max(peakLoad, problem.load[step]);
  return {
    microgrid: withSizes(problem, Object.fromEntries(variables.map(({ name, lower }) => [name, lower]))),
    variables,
    objective,
    limits,
    peakLoad,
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
