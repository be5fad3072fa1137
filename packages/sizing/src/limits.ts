// Objectives and limits in the form that the search works on, and the limits that a problem implies.
import type { IndicatorName } from "@mg/simulator";
import type { SizingProblem } from "./problem.js";
import type { Limit, Objective } from "./results.js";

/** Where an indicator is looked at. By default it is in every year of every scenario. */
export interface Scope {
  readonly indicator: IndicatorName;
  /** For the whole life. */
  readonly over?: "life";
  /** Only in the scenarios at these positions. */
  readonly futures?: readonly number[];
  /** As the weighted mean of the scenarios' lives. */
  readonly isMean?: true;
}

/** A limit, which holds throughout its scope. */
export type Rule = Limit & Scope;

/** An objective, of which the worst value in its scope counts. */
export type Goal = Objective & Scope;

const OF_SERVICE: readonly IndicatorName[] = [
  "servedEnergy",
  "sheddingEnergy",
  "sheddingFraction",
  "shortageFraction",
  "maxShedding",
  "maxSheddingDuration",
];

/** Whether an indicator says how much of the load is served. */
export const measuresService = (indicator: IndicatorName): boolean => OF_SERVICE.includes(indicator);

export const isCost = (indicator: IndicatorName): boolean => indicator === "npc" || indicator === "coe";

/** Whether an indicator moves only in jumps, which no relaxation smooths. */
export const lacksGradient = (indicator: IndicatorName): boolean => indicator === "maxSheddingDuration";

/** By how much a value passes a limit; 0 or less if it keeps it. */
export const excess = ({ bound, limit }: Limit, value: number): number =>
  bound === "max" ? value - limit : limit - value;

/** 1 where less is better, and -1 where more is. */
export const signOf = (aim: Objective | Limit): number =>
  ("direction" in aim ? aim.direction === "minimize" : aim.bound === "max") ? 1 : -1;

/** The limit that asks for `value` of an objective, or better. */
export const atLeastAsGood = ({ direction, ...scope }: Goal, value: number): Rule => ({
  ...scope,
  bound: direction === "minimize" ? "max" : "min",
  limit: value,
});

/** The objective that comes as near as it can to a limit. */
export const towards = ({ indicator, bound, over, futures, isMean }: Rule): Goal => ({
  indicator,
  direction: bound === "max" ? "minimize" : "maximize",
  over,
  futures,
  isMean,
});

/** A rule as results show it. */
export const limitOf = ({ indicator, bound, limit, over }: Rule): Limit => ({
  indicator,
  bound,
  limit,
  ...(over && { over }),
});

export const objectiveOf = ({ maximize, minimize = "npc" }: SizingProblem): Objective =>
  maximize ? { indicator: maximize, direction: "maximize" } : { indicator: minimize, direction: "minimize" };

/** Whether a limit on shedding is one on the shortage of reserve too: there is a reserve, with no limit of its own. */
export function guardsReserve({ dispatch, components, constraints }: SizingProblem): boolean {
  const { load, fixed } = dispatch?.reserve ?? {};
  const hasReserve = Boolean(load || fixed) || components.some((each) => "reserve" in each && each.reserve);
  return hasReserve && !constraints?.shortageFraction;
}

/** A limit, and where it is one on shedding, the same on the shortage of reserve. */
export const withShortage = <Each extends Limit>(limit: Each): Each[] =>
  limit.indicator === "sheddingFraction" && limit.bound === "max"
    ? [limit, { ...limit, indicator: "shortageFraction" }]
    : [limit];

/** Whether another of `rules` makes this one needless, as shedding is a part of the shortage. */
export const isImplied = (rule: Rule, rules: readonly Rule[]): boolean =>
  rule.indicator === "sheddingFraction" &&
  rules.some(
    (other) =>
      other.indicator === "shortageFraction" &&
      [rule, other].every(({ bound, isMean }) => bound === "max" && !isMean) &&
      other.limit <= rule.limit &&
      other.over === rule.over &&
      `${other.futures}` === `${rule.futures}`,
  );

function limitsOf(problem: SizingProblem, axis?: IndicatorName): Limit[] {
  const limits = Object.entries(problem.constraints ?? {}).flatMap(([name, constraint]) =>
    (["min", "max"] as const).flatMap((bound): Limit[] => {
      const limit = constraint?.[bound];
      if (limit === undefined || name === axis) return [];
      return [limitOf({ indicator: name as IndicatorName, bound, limit, over: constraint.over })];
    }),
  );
  const named = [objectiveOf(problem), ...limits].map(({ indicator }) => indicator).concat(axis ?? []);
  if (!named.some(measuresService)) limits.push({ indicator: "sheddingFraction", bound: "max", limit: 0 });
  return guardsReserve(problem) && axis !== "shortageFraction" ? limits.flatMap(withShortage) : limits;
}

/**
 * The limits of all scenarios, each once.
 * @param axis - The indicator on the axis of a front. Limits on it are left out.
 */
export function rulesOf(problems: readonly SizingProblem[], axis?: IndicatorName): Rule[] {
  const rules = new Map<string, Limit & { futures: number[] }>();
  problems.forEach((problem, future) => {
    for (const limit of limitsOf(problem, axis)) {
      const key = JSON.stringify(limit);
      rules.set(key, { ...limit, futures: [...(rules.get(key)?.futures ?? []), future] });
    }
  });
  return [...rules.values()];
}
