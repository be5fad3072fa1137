import { compile, type Scalar, valueAndGradient } from "@mg/autodiff";
import { type Microgrid, nameOf, simulate } from "@mg/simulator";
import { spansYears } from "@mg/simulator/internal";
import { wiredTask } from "./cables/wired.js";
import { type Future, futuresOf, pathOf, replacing } from "./futures.js";
import { changed, type Keys, valueAt } from "./inputs.js";
import { limitPrices } from "./limit-prices.js";
import type { SizingProblem } from "./problem.js";
import type { InputSensitivity, Sensitivity } from "./results.js";
import { taskOf } from "./task.js";
import { withSizes } from "./with-sizes.js";

/** A part of the slope of the cost: that by one number of one scenario. */
interface Slope extends Pick<InputSensitivity, "path" | "label" | "value" | "derivative"> {
  readonly keys: Keys;
}

const PROJECT_LABELS: Record<string, string> = {
  discountRate: "Discount rate",
  fixedCost: "Fixed cost",
  yearlyCost: "Yearly cost",
  growth: "Growth of demand",
};

const COMPONENT_LABELS: Record<string, string> = {
  "cost.investment": "purchase price",
  "cost.replacement": "replacement price",
  "cost.salvage": "salvage price",
  "cost.om": "yearly O&M",
  "cost.omPerHour": "O&M per running hour",
  "cost.trend": "price trend",
  "fuel.price": "fuel price",
  "fuel.escalation": "fuel price escalation",
};

/** Every price and rate that the microgrid states. Each entry of a list of rates is one of its own. */
function inputsOf(microgrid: Microgrid): Omit<Slope, "derivative">[] {
  const fields: [Keys, string][] = [
    ...Object.entries(PROJECT_LABELS).map(([field, label]): [Keys, string] => [["project", field], label]),
    ...microgrid.components.flatMap((component, i) =>
      Object.entries(COMPONENT_LABELS).map(([field, label]): [Keys, string] => [
        ["components", i, ...field.split(".")],
        `${nameOf(component)}: ${label}`,
      ]),
    ),
    ...(microgrid.network?.cables ?? []).flatMap(({ name }, i) =>
      Object.entries(microgrid.network!.lines.some(({ cable }) => cable === name) ? COMPONENT_LABELS : {}).map(
        ([field, label]): [Keys, string] => [["network", "cables", i, ...field.split(".")], `${name}: ${label}`],
      ),
    ),
  ];
  return fields.flatMap(([keys, label]) => {
    const [path, stated] = [pathOf(microgrid, keys), valueAt(microgrid, keys) as number | number[] | undefined];
    if (typeof stated === "number") return [{ keys, path, label, value: stated }];
    return Array.from(stated ?? [], (value, i) => ({ keys: [...keys, i], path, label, value }));
  });
}

function differentiate(microgrid: Microgrid, { weight }: Future): { npc: number; slopes: Slope[] } {
  const inputs = inputsOf(microgrid);
  const cost = (values: Scalar[]): Scalar =>
    simulate(inputs.reduce<Microgrid<Scalar>>((copy, { keys }, i) => changed(copy, keys, () => values[i]), microgrid))
      .indicators.npc;
  // A single year at one node is over before its module would be compiled.
  const isLong = spansYears(microgrid) || microgrid.network !== undefined;
  const slopes = isLong ? compile(valueAndGradient(cost), { check: false }) : valueAndGradient(cost);
  const { value, gradient } = slopes(inputs.map((input) => input.value));
  return { npc: weight * value, slopes: inputs.map((input, i) => ({ ...input, derivative: weight * gradient[i] })) };
}

/** A slope under each path that moves its number: the scenario's, if that sets it; else its own and its fleet's. */
function named(problem: SizingProblem, future: number, slope: Slope): Slope[] {
  const keys = typeof slope.keys.at(-1) === "number" ? slope.keys.slice(0, -1) : slope.keys;
  const field = keys.slice(2).join(".");
  const scenario = problem.scenarios?.[future];
  const set = scenario && replacing(problem, scenario, keys).at(-1);
  if (set) {
    const label = set === field ? COMPONENT_LABELS[field] : slope.label;
    return [{ ...slope, path: `scenarios.${scenario.name}.set.${set}`, label: `${scenario.name}, ${label}` }];
  }
  const fleet = problem.components.filter((component) => valueAt(component, keys.slice(2)) !== undefined);
  if (keys[2] !== "fuel" || fleet.length < 2) return [slope];
  return [{ ...slope, path: field, label: `All generators: ${COMPONENT_LABELS[field]}` }, slope];
}

/** The slopes under one path, added up. Where their numbers differ, the value is their mean by what each costs. */
function combined(slopes: readonly Slope[], npc: number): InputSensitivity {
  const total = (of: (slope: Slope) => number): number => slopes.reduce((sum, slope) => sum + of(slope), 0);
  const [{ path, label, value }] = slopes;
  const mass = total(({ derivative }) => Math.abs(derivative));
  const isOneValue = !mass || slopes.every((slope) => slope.value === value);
  return {
    path,
    label,
    value: isOneValue ? value : total((slope) => Math.abs(slope.derivative) * slope.value) / mass,
    derivative: total((slope) => slope.derivative),
    elasticity: npc && total((slope) => slope.derivative * slope.value) / npc,
  };
}

/**
 * How the net present cost changes with every stated price and rate, from a differentiated run of the exact model at
 * these sizes and cables; and an estimate of what each binding limit costs, which means most at the best sizes.
 */
export function sensitivity(
  problem: SizingProblem,
  sizes: Readonly<Record<string, number>> = {},
  cables: Readonly<Record<string, string>> = {},
): Sensitivity {
  const task = wiredTask(taskOf(problem), problem.network && cables);
  const x = task.variables.map(({ name }) => sizes[name]);
  const futures = futuresOf(problem);
  const runs = futures.map((future) => differentiate(withSizes(future.problem, sizes, cables), future));
  const npc = runs.reduce((sum, run) => sum + run.npc, 0);
  const slopes = runs.flatMap((run, i) => run.slopes.flatMap((slope) => named(problem, i, slope)));
  const inputs = [...new Set(slopes.map(({ path }) => path))].map((path) =>
    combined(
      slopes.filter((slope) => slope.path === path),
      npc,
    ),
  );
  return {
    npc,
    inputs: inputs.sort((a, b) => Math.abs(b.elasticity) - Math.abs(a.elasticity)),
    limits: limitPrices(task, x),
  };
}
