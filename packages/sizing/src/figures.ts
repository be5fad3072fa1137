// What a limit or an objective reads from the results of a design's scenarios and years.
import type { Simulation } from "@mg/simulator";
import { type Goal, isCost, type Rule, type Scope, signOf } from "./limits.js";
import type { Task } from "./task.js";

/** For each scenario, its indicators by name, and those of single years by keys such as "fuel@7". */
export type Figures<Value = number> = readonly Readonly<Record<string, Value>>[];

/** One figure that a limit holds for: that of one scenario, in one year or over its life, or the mean of them all. */
export interface Reading {
  readonly key: string;
  /** The position and the weight of each scenario in it. */
  readonly terms: readonly (readonly [number, number])[];
  readonly year?: number;
}

export function figuresOf({ indicators, years = [] }: Pick<Simulation, "indicators" | "years">): Figures[number] {
  const yearly = years.flatMap((each) =>
    Object.entries(each.indicators).map(([name, value]) => [`${name}@${each.year}`, value]),
  );
  return { ...indicators, ...Object.fromEntries(yearly) };
}

export function readingsOf({ futures }: Task, scope: Scope): Reading[] {
  const { indicator } = scope;
  if (scope.isMean)
    return [{ key: indicator, terms: futures.flatMap(({ weight }, i) => (weight ? [[i, weight] as const] : [])) }];
  return (scope.futures ?? [...futures.keys()]).flatMap((i): Reading[] => {
    const [terms, { years }] = [[[i, 1] as const], futures[i]];
    if (!years || scope.over || isCost(indicator)) return [{ key: indicator, terms }];
    return Array.from({ length: years }, (_, before) => ({
      key: `${indicator}@${before + 1}`,
      terms,
      year: before + 1,
    }));
  });
}

export function valueOf({ key, terms }: Reading, figures: Figures): number {
  let sum = 0;
  for (let i = 0; i < terms.length; i++) sum += terms[i][1] * figures[terms[i][0]][key];
  return sum;
}

/** The gradient of a reading, times `factor`. */
export function slopesOf({ key, terms }: Reading, slopes: Figures<readonly number[]>, factor = 1): number[] {
  return slopes[terms[0][0]][key].map((_, j) =>
    terms.reduce((sum, [future, weight]) => sum + factor * weight * slopes[future][key][j], 0),
  );
}

/** The first of the readings whose value, times `sign`, is highest. */
export function worstOf(readings: readonly Reading[], sign: number, figures: Figures): Reading {
  return readings.reduce((a, b) => (sign * valueOf(b, figures) > sign * valueOf(a, figures) ? b : a));
}

/** The value of a limit or an objective where it is worst. */
export function worstValue(task: Task, aim: Rule | Goal, figures: Figures): number {
  return valueOf(worstOf(readingsOf(task, aim), signOf(aim), figures), figures);
}

export const keeps = (task: Task, rule: Rule, figures: Figures): boolean =>
  signOf(rule) * (worstValue(task, rule, figures) - rule.limit) <= 0;
