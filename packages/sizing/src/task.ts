// A checked problem, in the form that the search works on.
import type { IndicatorName, Microgrid } from "@mg/simulator";
import { purchasesOf, spansYears } from "@mg/simulator/internal";
import { type Choice, cablesOf, choicesOf } from "./cables/choices.js";
import { checkProblem, futuresOf } from "./futures.js";
import { isList } from "./inputs.js";
import { type Goal, guardsReserve, objectiveOf, type Rule, rulesOf } from "./limits.js";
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
  /** For each line of a network. The microgrids have the stoutest cables, until `wiredTask` gives them others. */
  readonly choices: readonly Choice[];
  /** Where the free sizes change the flows, the work of solving those of a step, in steps of one component. */
  readonly flowWork?: number;
  readonly objective: Goal;
  readonly limits: readonly Rule[];
  /** kW. The scale of sensible sizes, whatever their bounds. */
  readonly peakLoad: number;
  /** The indicators that the compiled model gives. Variations of a task keep this list, and so share its modules. */
  readonly indicators: readonly IndicatorName[];
}

/** A size is dust under this share of the peak load, unless its whole range is nearly as small. */
const DUST = 3e-3;

function largest(series: unknown): number {
  let most = 0;
  if (isList(series)) for (let step = 0; step < series.length; step++) most = Math.max(most, series[step]);
  return most;
}

/** The summed peaks of every load that a part of a microgrid holds. */
function peakOf(part: unknown): number {
  if (typeof part !== "object" || part === null || (isList(part) && typeof part[0] === "number")) return 0;
  const { load, ...others } = part as Record<string, unknown>;
  return Object.values(others).reduce<number>((sum, other) => sum + peakOf(other), largest(load));
}

function variablesOf({ components }: SizingProblem, peakLoad: number): Variable[] {
  return components.flatMap((each, component) =>
    purchasesOf(each).flatMap(({ name, size }) => {
      if (typeof size === "number") return [];
      // An output may be that of a whole plant, whose size is then about 1.
      const power = Math.max(1, "output" in each ? largest(each.output) : 1);
      const least = size.min > 0 ? 0 : DUST * Math.min(peakLoad / power, 10 * size.max);
      return [{ ...variableOf(name, size), component, least }];
    }),
  );
}

/** @param axis - The indicator on the axis of a front. The problem's own limits on it are left out. */
export function taskOf(problem: SizingProblem, axis?: IndicatorName): Task {
  checkProblem(problem);
  const objective: Goal = { ...objectiveOf(problem), isMean: true };
  const variants = futuresOf(problem);
  const peakLoad = Math.max(...variants.map((variant) => peakOf(variant.problem)));
  const variables = variablesOf(problem, peakLoad);
  const smallest = Object.fromEntries(variables.map(({ name, lower }) => [name, lower]));
  const choices = choicesOf(problem.network);
  const futures = variants.map(({ name, weight, problem: variant }) => ({
    name,
    weight,
    microgrid: withSizes(variant, smallest, cablesOf(choices)),
    years: spansYears(variant) ? variant.project.lifetime : 0,
  }));
  const limits = rulesOf(
    variants.map((variant) => variant.problem),
    axis,
  );
  const named = [objective, ...limits].map(({ indicator }) => indicator).concat(axis ?? []);
  if (axis === "sheddingFraction" && guardsReserve(problem)) named.push("shortageFraction");
  if (choices.length) named.push("minVoltage");
  return {
    microgrid: withSizes(problem, smallest, cablesOf(choices)),
    futures,
    choices,
    variables,
    objective,
    limits,
    peakLoad,
    indicators: [...new Set<IndicatorName>(["npc", "sheddingFraction", ...named.sort()])],
  };
}

/** The size of every component and addition, by name, given the free ones. */
export function sizesOf({ microgrid, variables }: Task, x: readonly number[]): Record<string, number> {
  return Object.fromEntries([
    ...microgrid.components.flatMap(purchasesOf).map(({ name, size }) => [name, size]),
    ...variables.map(({ name }, i) => [name, x[i]]),
  ]);
}

/** The microgrid of each scenario at the free sizes `x`. */
export function microgridsAt({ futures, variables }: Task, x: readonly number[]): Microgrid[] {
  const sizes = Object.fromEntries(variables.map(({ name }, i) => [name, x[i]]));
  return futures.map(({ microgrid }) => withSizes(microgrid, sizes));
}

/** How much work one design is in one scenario, where an hourly year of four components or fewer is 1. */
export function weightOf({ futures, flowWork = 0 }: Task): number {
  const works = futures.map(
    ({ microgrid: { load, components }, years }) =>
      load.length * (years || 1) * (Math.max(4, components.length) + flowWork),
  );
  return Math.max(1, ...works.map((work) => work / (4 * 8760)));
}
