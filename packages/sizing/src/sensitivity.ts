import { type Scalar, valueAndGradient } from "@mg/autodiff";
import { type Microgrid, nameOf, simulate } from "@mg/simulator";
import { changed, type Keys } from "./inputs.js";
import { limitPrices } from "./limit-prices.js";
import type { SizingProblem } from "./problem.js";
import type { InputSensitivity, Sensitivity } from "./results.js";
import { taskOf } from "./task.js";
import { withSizes } from "./with-sizes.js";

type Input = Pick<InputSensitivity, "path" | "label" | "value"> & { readonly keys: Keys };

const LABELS: Record<string, string> = {
  discountRate: "Discount rate",
  fixedCost: "Fixed cost",
  investment: "purchase price",
  replacement: "replacement price",
  salvage: "salvage price",
  om: "yearly O&M",
  omPerHour: "O&M per running hour",
  price: "fuel price",
};

/** The discount rate, and every price that the microgrid states. */
function inputsOf({ project, components }: Microgrid): Input[] {
  const stated = (fields: object | undefined): [string, number][] =>
    Object.entries(fields ?? {}).filter(([field, value]) => field in LABELS && value !== undefined);
  return [
    ...stated(project).map(([field, value]) => ({
      keys: ["project", field],
      path: `project.${field}`,
      label: LABELS[field],
      value,
    })),
    ...components.flatMap((component, i) =>
      Object.entries({ cost: component.cost, fuel: "fuel" in component ? component.fuel : undefined }).flatMap(
        ([group, fields]) =>
          stated(fields).map(([field, value]) => ({
            keys: ["components", i, group, field],
            path: `${nameOf(component)}.${group}.${field}`,
            label: `${nameOf(component)}: ${LABELS[field]}`,
            value,
          })),
      ),
    ),
  ];
}

/**
 * How the net present cost changes with every price and the discount rate, from one differentiated run of the exact
 * model at these sizes; and an estimate of what each binding limit costs, which means most at the best sizes.
 */
export function sensitivity(problem: SizingProblem, sizes: Readonly<Record<string, number>> = {}): Sensitivity {
  const task = taskOf(problem);
  const microgrid = withSizes(problem, sizes);
  const inputs = inputsOf(microgrid);
  const cost = (values: Scalar[]): Scalar =>
    simulate(inputs.reduce<Microgrid<Scalar>>((copy, { keys }, i) => changed(copy, keys, () => values[i]), microgrid))
      .indicators.npc;
  const { value: npc, gradient } = valueAndGradient(cost)(inputs.map(({ value }) => value));
  return {
    npc,
    inputs: inputs
      .map(({ path, label, value }, i) => ({
        path,
        label,
        value,
        derivative: gradient[i],
        elasticity: npc && (gradient[i] * value) / npc,
      }))
      .sort((a, b) => Math.abs(b.elasticity) - Math.abs(a.elasticity)),
    limits: limitPrices(
      task,
      task.variables.map(({ name }) => sizes[name]),
    ),
  };
}
