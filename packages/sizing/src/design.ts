// The result of a search, told truthfully: every figure comes from `simulate`, at the sizes that are given.
import type { Simulation } from "@mg/simulator";
import { collapseIn, simulateAnyway } from "@mg/simulator/internal";
import { networkOf, placeOf } from "./cables/account.js";
import { wiredTask } from "./cables/wired.js";
import { type Figures, figuresOf, readingsOf, valueOf, worstOf } from "./figures.js";
import type { Future } from "./futures.js";
import { excess, limitOf, type Rule, signOf } from "./limits.js";
import type { Design, Limit, LimitResult } from "./results.js";
import type { Answer, Reach } from "./solve.js";
import { microgridsAt, sizesOf, type Task } from "./task.js";
import { distinct, warningsOf } from "./warnings.js";

function whyUnmet(
  { indicator, bound, limit }: Limit,
  { value, keepsOthers }: Reach,
  hasOthers: boolean,
  place: string,
): string {
  const others = hasOthers ? (keepsOthers ? " while the other limits hold" : " even without the other limits") : "";
  const asked = `${indicator} must be at ${bound === "max" ? "most" : "least"} ${limit}`;
  if (excess({ indicator, bound, limit }, value) <= 0)
    return `${asked}, which can be reached only without the other limits.`;
  return `${asked}, but the ${bound === "max" ? "lowest" : "highest"} that can be reached${others} is ${distinct(value, limit)}${place}.`;
}

function verdict(
  { limits }: Task,
  { isCancelled, reach }: Answer,
  isFeasible: boolean,
  { network }: Pick<Simulation, "network">,
): Pick<Design, "status" | "message"> {
  if (isCancelled) {
    return {
      status: "cancelled",
      message: `Cancelled. This is the best design so far, and it ${isFeasible ? "meets" : "does not meet"} the limits.`,
    };
  }
  if (isFeasible) return { status: "converged", message: "This is the best design found, and it meets every limit." };
  const reasons = [...reach].map(([limit, reached]) =>
    whyUnmet(limit, reached, limits.length > 1, placeOf(limit, network)),
  );
  const isPinned = [...reach.keys()].some((unmet) =>
    limits.some((other) => other !== unmet && other.indicator === unmet.indicator && other.limit === unmet.limit),
  );
  const advice = isPinned
    ? "A min that equals its max is rarely met exactly; leave some room between them."
    : [...reach.keys()].every((limit) => placeOf(limit, network)) && reach.size
      ? "Loosen the limit, offer stouter cables or raise the voltage."
      : "Loosen the limit, widen the size ranges or add a component.";
  return {
    status: "infeasible",
    message: `No feasible design was found: ${reasons.join(" ")} ${advice}`,
  };
}

function standing(task: Task, rule: Rule, figures: Figures, reached?: Reach): LimitResult {
  const worst = worstOf(readingsOf(task, rule), signOf(rule), figures);
  const value = valueOf(worst, figures);
  const scenario = task.futures[worst.terms[0][0]].name;
  return {
    ...limitOf(rule),
    value,
    met: excess(rule, value) <= 0,
    ...(scenario !== undefined && { scenario }),
    ...(worst.year && { year: worst.year }),
    ...(reached && { reachable: reached.value }),
  };
}

/** The weighted mean of results of one shape, number by number. What only some have is the mean of those. */
function meanOf<T>(results: readonly (readonly [T, number])[]): T {
  const counted = results.filter(([result, weight]) => result !== undefined && weight > 0);
  const [[first]] = counted;
  if (counted.every(([result]) => result === first)) return first;
  if (typeof first === "number") {
    // Weights that add up to 1 but for rounding are left as they are, so that the mean has the bits that the search saw.
    const total = counted.reduce((sum, [, weight]) => sum + weight, 0);
    const sum = counted.reduce((partial, [result, weight]) => partial + weight * (result as number), 0);
    return (total < 1 - 1e-12 ? sum / total : sum) as T;
  }
  if (typeof first !== "object" || first === null) return first;
  const keys = new Set(counted.flatMap(([result]) => Object.keys(result as object))) as Set<keyof T>;
  const entries = [...keys].map((key) => [key, meanOf(counted.map(([result, weight]) => [result[key], weight]))]);
  return (Array.isArray(first) ? entries.map(([, value]) => value) : Object.fromEntries(entries)) as T;
}

function withoutWarnings(simulation: Simulation): Omit<Simulation, "warnings"> {
  return Object.fromEntries(Object.entries(simulation).filter(([key]) => key !== "warnings")) as Simulation;
}

/** The weighted means of a simulation in each future, and with scenarios, each one's own figures. */
export function meanResult(
  futures: readonly Pick<Future, "name" | "weight">[],
  simulations: readonly Simulation[],
): Omit<Simulation, "warnings"> & Pick<Design, "scenarios"> {
  const results = simulations.map(withoutWarnings);
  const mean = meanOf(results.map((result, i) => [result, futures[i].weight]));
  const isSolved = simulations.every(({ indicators }) => indicators.minVoltage !== 0);
  return {
    ...mean,
    ...(mean.network && { network: isSolved ? networkOf(mean.network, simulations, futures) : undefined }),
    ...(futures[0].name !== undefined && {
      scenarios: futures.map(({ name, weight }, i) => ({ name: name!, weight, ...results[i] })),
    }),
  };
}

export function designOf(open: Task, answer: Answer): Design {
  const task = wiredTask(open, answer.cables);
  const { futures, objective } = task;
  const microgrids = microgridsAt(task, answer.x);
  const simulations = microgrids.map(simulateAnyway);
  const collapsed = microgrids.find((_, i) => simulations[i].indicators.minVoltage === 0);
  const figures = simulations.map(figuresOf);
  const limits = task.limits.map((rule) => standing(task, rule, figures, answer.reach.get(rule)));
  const isFeasible = limits.every(({ met }) => met);
  const { scenarios, ...result } = meanResult(futures, simulations);
  return {
    ...verdict(task, answer, isFeasible && !collapsed, result),
    ...(collapsed &&
      !answer.isCancelled && { message: `No feasible design was found. ${collapseIn(collapsed)!.message}` }),
    sizes: sizesOf(task, answer.x),
    ...(task.microgrid.network && { cables: { ...answer.cables } }),
    ...result,
    objective: { indicator: objective.indicator, direction: objective.direction },
    limits,
    warnings: collapsed ? [] : warningsOf(task, answer.x, simulations),
    evaluations: answer.evaluations,
    ...(scenarios && { scenarios }),
  };
}
