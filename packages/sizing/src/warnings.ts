// What deserves a look in a design, though it stands.
import { type Microgrid, nameOf, simulate, type Simulation, type Warning } from "@mg/simulator";
import { onListedOrder, purchasesOf } from "@mg/simulator/internal";
import { onStrainedLines } from "./cables/account.js";
import { figuresOf, keeps, worstValue } from "./figures.js";
import { type Rule, signOf } from "./limits.js";
import { microgridsAt, type Task } from "./task.js";

/** A starting charge does real work if, without it, the objective worsens or a limit is passed by this share. */
const REAL_WORK = 0.001;

/** Enough digits of `value` to tell it from `other`, and at least four. */
export function distinct(value: number, other: number): number {
  let digits = 4;
  while (digits < 17 && value !== other && Number(value.toPrecision(digits)) === other) digits++;
  return Number(value.toPrecision(digits));
}

function onUpperBounds({ variables }: Task, x: readonly number[]): Warning[] {
  return variables
    .filter(({ lower, upper, step }, i) => lower < upper && x[i] >= (step ? upper : upper - 1e-3 * (upper - lower)))
    .map(({ name, upper }) => ({
      code: "upper-bound",
      message: `The size of ${JSON.stringify(name)} is on its upper bound, ${upper}. A larger max may give a better design.`,
    }));
}

function onServingNobody(task: Task, simulations: readonly Simulation[]): Warning[] {
  const message = "The design serves no load at all. Limit the shedding, as with sheddingFraction: { max: 0.01 }.";
  const isFeasible = task.limits.every((limit) => keeps(task, limit, simulations.map(figuresOf)));
  const servesNobody = simulations.every(({ indicators }) => !(indicators.servedEnergy > 0));
  return isFeasible && servesNobody ? [{ code: "nothing-served", message }] : [];
}

const startsCharged = (component: Microgrid["components"][number]): boolean =>
  "initialCharge" in component &&
  purchasesOf(component).some(({ size }) => size > 0) &&
  component.initialCharge! > (component.minCharge ?? 0);

/** A battery may end the year as full as it began, and still owe its first days to a charge that it was given. */
function onStartingCharge(task: Task, x: readonly number[], simulations: readonly Simulation[]): Warning[] {
  const microgrids = microgridsAt(task, x);
  const charged = new Set(microgrids.flatMap(({ components }) => components.filter(startsCharged).map(nameOf)));
  if (!charged.size) return [];
  const figures = simulations.map(figuresOf);
  const without = microgrids.map((microgrid) => {
    const components = microgrid.components.map((component) =>
      startsCharged(component) ? { ...component, initialCharge: undefined } : component,
    );
    return figuresOf(simulate({ ...microgrid, components }));
  });
  const loosened = (rule: Rule): Rule => ({ ...rule, limit: rule.limit * (1 + signOf(rule) * REAL_WORK) });
  const broken = task.limits.find((rule) => keeps(task, rule, figures) && !keeps(task, loosened(rule), without));
  const aim = broken ?? task.objective;
  const [before, after] = [figures, without].map((each) => worstValue(task, aim, each));
  if (!broken && !(signOf(aim) * (after - before) > REAL_WORK * Math.abs(before))) return [];
  const message =
    `The design relies on the starting charge of ${[...charged].map((name) => JSON.stringify(name)).join(" and ")}: without it, ` +
    `${aim.indicator} would be ${distinct(after, before)} instead of ${distinct(before, NaN)}. Lower initialCharge to size without it.`;
  return [{ code: "initial-charge", message }];
}

/** Those of the simulations. What not every scenario says is told under the name of the first that does. */
export function ofSimulations(
  futures: readonly { readonly name?: string }[],
  microgrids: readonly Microgrid[],
  runs: readonly Simulation[],
): Warning[] {
  const order = onListedOrder(microgrids[0], runs[0]);
  const simulations = runs.map(({ warnings }, i) => ({ warnings: i ? warnings : [...warnings, ...order] }));
  return simulations.flatMap(({ warnings }, i) =>
    warnings.flatMap(({ code, message }) => {
      if (simulations.slice(0, i).some((earlier) => earlier.warnings.some((other) => other.code === code))) return [];
      const isCommon = simulations.every((each) => each.warnings.some((other) => other.message === message));
      return [{ code, message: isCommon ? message : `In the scenario ${JSON.stringify(futures[i].name)}: ${message}` }];
    }),
  );
}

/** The warnings for the design `x`, given its simulation in each scenario. */
export function warningsOf(task: Task, x: readonly number[], simulations: readonly Simulation[]): Warning[] {
  const own = ofSimulations(task.futures, microgridsAt(task, x), simulations);
  return [
    ...onUpperBounds(task, x),
    ...onServingNobody(task, simulations),
    ...onStrainedLines(task.limits, simulations),
    ...own,
    ...(own.some(({ code }) => code === "initial-charge") ? [] : onStartingCharge(task, x, simulations)),
  ];
}
