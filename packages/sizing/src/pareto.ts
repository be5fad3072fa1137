import { InputError } from "@mg/simulator";
import { checkInput, quantity } from "@mg/simulator/internal";
import { solveWhole } from "./cables/solve-cables.js";
import { designOf } from "./design.js";
import { type Figures, figuresOf, keeps, worstValue } from "./figures.js";
import { atLeastAsGood, type Goal, guardsReserve, measuresService, type Rule, signOf, withShortage } from "./limits.js";
import { callbackSchema, checkOptions } from "./options.js";
import { indicatorSchema, indicatorValueSchema, type SizingProblem } from "./problem.js";
import { partOf } from "./progress.js";
import type { Design, Front, Objective, ParetoOptions } from "./results.js";
import { type Task, taskOf } from "./task.js";
import { z } from "zod";

/** Serving nobody is cheapest, so by default a front against service starts from this much shedding. */
const MOST_SHEDDING: Rule = { indicator: "sheddingFraction", bound: "max", limit: 0.1 };

/** The share of the usual work that each point may take; it has its neighbour to start from. */
const PATIENCE = 0.2;

/** The feasible designs that no other equals or beats on both counts, from the best objective to the worst. */
function undominated(designs: readonly Design[], objective: Objective, against: Objective): Design[] {
  const score = ({ indicators }: Design, goal: Objective): number => signOf(goal) * indicators[goal.indicator];
  const sorted = designs
    .filter(({ status }) => status !== "infeasible")
    .sort((a, b) => score(a, objective) - score(b, objective) || score(a, against) - score(b, against));
  return sorted.filter((design, i) =>
    sorted.slice(0, i).every((better) => score(design, against) < score(better, against)),
  );
}

function readOptions(options: ParetoOptions): ParetoOptions & { seed: number; points: number } {
  const points = quantity("Points to try.", "", { min: 2, max: 1000, whole: true }).default(11);
  const checked = checkOptions(options, {
    against: indicatorSchema(),
    points,
    from: z.unknown().optional(),
    to: z.unknown().optional(),
    onUpdate: callbackSchema(),
  });
  const end = indicatorValueSchema("An end of the front.", checked.against).optional();
  checkInput(z.object({ from: end, to: end }), checked);
  return checked as typeof checked & { points: number };
}

/**
 * The trade between the problem's objective and another indicator: the best design for each of several evenly spaced
 * limits on it, each started from its neighbour. The problem's own limits on that indicator are left out.
 * Like any other, these limits hold in every scenario, and in every year unless the problem's own says `over: "life"`.
 */
export function pareto(problem: SizingProblem, options: ParetoOptions): Front {
  const { against: indicator, points, from, to, seed, onProgress, onUpdate } = readOptions(options);
  const task = taskOf(problem, indicator);
  const objective: Objective = { indicator: task.objective.indicator, direction: task.objective.direction };
  if (indicator === objective.indicator) {
    throw new InputError([
      { path: ["against"], message: `against is "${indicator}", but must differ from the objective.` },
    ]);
  }
  const isGood = ["renewableFraction", "servedEnergy", "minVoltage"].includes(indicator);
  const against: Objective = { indicator, direction: isGood ? "maximize" : "minimize" };
  const axis: Goal = { ...against, over: problem.constraints?.[indicator]?.over };
  // A limit on shedding is then one on shortage too, and it is the second that binds.
  const isGuarded = indicator === "sheddingFraction" && guardsReserve(problem);
  const binding: Goal = isGuarded ? { ...axis, indicator: "shortageFraction" } : axis;
  const limited = (limit: Rule): Partial<Task> => ({
    limits: [...task.limits, ...(isGuarded ? withShortage(limit) : [limit])],
  });
  const figuresAt = (design: Design): Figures => (design.scenarios ?? [design]).map(figuresOf);
  const reached = (design: Design): number => worstValue(task, binding, figuresAt(design));

  const designs: Design[] = [];
  const isCancelled = (): boolean => designs.at(-1)?.status === "cancelled";
  const find = (changes: Partial<Task>, neighbour?: Design): Design => {
    const part = { ...task, ...changes };
    const starts = neighbour && [task.variables.map(({ name }) => neighbour.sizes[name])];
    const answer = solveWhole(part, {
      seed,
      starts,
      patience: PATIENCE,
      onProgress: partOf(onProgress, designs.length, points),
    });
    const design = { ...designOf(part, answer), objective };
    designs.push(design);
    if (!isCancelled()) onUpdate?.({ objective, against, points: undominated(designs, objective, against) });
    return design;
  };
  const limitedTo = (value: number): Partial<Task> => limited(atLeastAsGood(axis, value));

  const first = find(
    from !== undefined
      ? limitedTo(from)
      : measuresService(indicator)
        ? limited({ ...MOST_SHEDDING, over: axis.over })
        : {},
  );
  if (!isCancelled() && (first.status === "converged" || from !== undefined)) {
    const last = find(to === undefined ? { objective: binding } : limitedTo(to), first);
    const [start, end] = [from ?? reached(first), last.status === "converged" ? (to ?? reached(last)) : reached(last)];
    let neighbour = first;
    for (let i = 1; i < points - 1 && !isCancelled() && Number.isFinite(end - start); i++) {
      const value = Number((start + ((end - start) * i) / (points - 1)).toPrecision(12));
      // With whole units, the neighbour may already keep this tighter limit, and is then its best design too.
      const isTighter = signOf(against) * (end - start) <= 0;
      if (!(isTighter && keeps(task, atLeastAsGood(binding, value), figuresAt(neighbour))))
        neighbour = find(limitedTo(value), neighbour);
    }
    if (last.status === "infeasible" && !isCancelled() && Number.isFinite(end)) find(limitedTo(end), last);
  }

  const front = undominated(
    designs.filter(({ status }) => status !== "cancelled"),
    objective,
    against,
  );
  const status = isCancelled() ? "cancelled" : front.length ? "converged" : "infeasible";
  const unmet = designs.find((design) => design.status === "infeasible");
  const found = `${isCancelled() ? "Cancelled with" : "The front has"} ${front.length} ${front.length === 1 ? "design" : "designs"}.`;
  const message =
    status === "infeasible"
      ? first.message
      : unmet
        ? `${found} Not every point could be reached. ${unmet.message}`
        : found;
  return { status, message, objective, against, points: front };
}
