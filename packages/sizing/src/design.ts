// The result of a search, told truthfully: every figure comes from `simulate`, at the sizes that are given.
import { type Indicators, type Microgrid, nameOf, simulate, type Warning } from "@mg/simulator";
import type { Design, Limit, LimitResult } from "./results.js";
import type { Answer, Reach } from "./solve.js";
import { keeps, signOf, sizesOf, type Task } from "./task.js";
import { withSizes } from "./with-sizes.js";

/** A starting charge does real work if, without it, the objective worsens or a limit is passed by this share. */
const REAL_WORK = 0.001;

/** Enough digits of `value` to tell it from `other`, and at least four. */
function distinct(value: number, other: number): number {
  let digits = 4;
  while (digits < 17 && value !== other && Number(value.toPrecision(digits)) === other) digits++;
  return Number(value.toPrecision(digits));
}

function whyUnmet({ indicator, bound, limit }: Limit, { value, keepsOthers }: Reach, hasOthers: boolean): string {
  const others = hasOthers ? (keepsOthers ? " while the other limits hold" : " even without the other limits") : "";
  const asked = `${indicator} must be at ${bound === "max" ? "most" : "least"} ${limit}`;
  if (keeps({ indicator, bound, limit }, { [indicator]: value }))
    return `${asked}, which can be reached only without the other limits.`;
  return `${asked}, but the ${bound === "max" ? "lowest" : "highest"} that can be reached${others} is ${distinct(value, limit)}.`;
}

function onUpperBounds({ variables }: Task, x: readonly number[]): Warning[] {
  return variables
    .filter(({ lower, upper, step }, i) => lower < upper && x[i] >= (step ? upper : upper - 1e-3 * (upper - lower)))
    .map(({ name, upper }) => ({
      code: "upper-bound",
      message: `The size of ${JSON.stringify(name)} is on its upper bound, ${upper}. A larger max may give a better design.`,
    }));
}

function onServingNobody({ servedEnergy }: Indicators): Warning[] {
  const message = "The design serves no load at all. Limit the shedding, as with sheddingFraction: { max: 0.01 }.";
  return servedEnergy > 0 ? [] : [{ code: "nothing-served", message }];
}

/** A battery may end the year as full as it began, and still owe its first days to a charge that it was given. */
function onStartingCharge({ objective, limits }: Task, microgrid: Microgrid, indicators: Indicators): Warning[] {
  const components = microgrid.components.map((component) =>
    "initialCharge" in component && component.size > 0 && component.initialCharge! > (component.minCharge ?? 0)
      ? { ...component, initialCharge: undefined }
      : component,
  );
  const charged = components.filter((component, i) => component !== microgrid.components[i]);
  if (!charged.length) return [];
  const without = simulate({ ...microgrid, components }).indicators;
  const loosened = (limit: Limit): Limit => ({
    ...limit,
    limit: limit.limit * (limit.bound === "max" ? 1 + REAL_WORK : 1 - REAL_WORK),
  });
  const broken = limits.find((limit) => keeps(limit, indicators) && !keeps(loosened(limit), without));
  const { indicator } = broken ?? objective;
  const isWorse =
    signOf(objective) * (without[indicator] - indicators[indicator]) > REAL_WORK * Math.abs(indicators[indicator]);
  if (!broken && !isWorse) return [];
  const message =
    `The design relies on the starting charge of ${charged.map((component) => JSON.stringify(nameOf(component))).join(" and ")}: without it, ` +
    `${indicator} would be ${distinct(without[indicator], indicators[indicator])} instead of ${distinct(indicators[indicator], NaN)}. Lower initialCharge to size without it.`;
  return [{ code: "initial-charge", message }];
}

function verdict(
  { limits }: Task,
  { isCancelled, reach }: Answer,
  isFeasible: boolean,
): Pick<Design, "status" | "message"> {
  if (isCancelled) {
    return {
      status: "cancelled",
      message: `Cancelled. This is the best design so far, and it ${isFeasible ? "meets" : "does not meet"} the limits.`,
    };
  }
  if (isFeasible) return { status: "converged", message: "This is the best design found, and it meets every limit." };
  const reasons = [...reach].map(([limit, reached]) => whyUnmet(limit, reached, limits.length > 1));
  const isPinned = [...reach.keys()].some((unmet) =>
    limits.some((other) => other !== unmet && other.indicator === unmet.indicator && other.limit === unmet.limit),
  );
  const advice = isPinned
    ? "A min that equals its max is rarely met exactly; leave some room between them."
    : "Loosen the limit, widen the size ranges or add a component.";
  return {
    status: "infeasible",
    message: `No feasible design was found: ${reasons.join(" ")} ${advice}`,
  };
}

export function designOf(task: Task, answer: Answer): Design {
  const sizes = sizesOf(task, answer.x);
  const microgrid = withSizes(task.microgrid, sizes);
  const { indicators, costs, totals, usage, warnings } = simulate(microgrid);
  const limits = task.limits.map((limit): LimitResult => {
    const reached = answer.reach.get(limit);
    return {
      ...limit,
      value: indicators[limit.indicator],
      met: keeps(limit, indicators),
      ...(reached && { reachable: reached.value }),
    };
  });
  const isWarned = warnings.some(({ code }) => code === "initial-charge");
  return {
    ...verdict(
      task,
      answer,
      limits.every(({ met }) => met),
    ),
    sizes,
    indicators,
    costs,
    totals,
    usage,
    objective: task.objective,
    limits,
    warnings: [
      ...onUpperBounds(task, answer.x),
      ...(limits.every(({ met }) => met) ? onServingNobody(indicators) : []),
      ...warnings,
      ...(isWarned ? [] : onStartingCharge(task, microgrid, indicators)),
    ],
    evaluations: answer.evaluations,
  };
}
