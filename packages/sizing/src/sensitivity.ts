import { type Scalar, valueAndGradient } from "@mg/autodiff";
import { type Microgrid, nameOf, simulate } from "@mg/simulator";
import { changed, type Keys } from "./inputs.js";
import type { SizingProblem } from "./problem.js";
import type { InputSensitivity, LimitSensitivity, Sensitivity } from "./results.js";
import { runStage, type Stage } from "./search/descend.js";
import { Judge } from "./search/judge.js";
import { Session } from "./search/session.js";
import { holding } from "./search/whole-units.js";
import { lacksGradient, type Task, taskOf } from "./task.js";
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

/** Smooth enough for steady multipliers, and near enough to the exact model. */
const FOR_MULTIPLIERS: Stage = { relaxation: 0.15, slack: 1e-5, maxEvaluations: 150 };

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

function bindingLimits(task: Task, x: readonly number[]): LimitSensitivity[] {
  const stepped = task.variables.flatMap(({ step }, i) => (step ? [i] : []));
  if (stepped.length === x.length || lacksGradient(task.objective.indicator)) return [];
  const judge = new Judge(task, new Session(task, 1, undefined));
  const { slopes } = runStage(judge, FOR_MULTIPLIERS, x, holding(task.variables, stepped, x));
  return [...slopes]
    .filter(
      ([{ indicator }, derivative]) => derivative !== 0 && Number.isFinite(derivative) && !lacksGradient(indicator),
    )
    .map(([limit, derivative]) => ({ ...limit, derivative, estimate: true }));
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
    limits: bindingLimits(
      task,
      task.variables.map(({ name }) => sizes[name]),
    ),
  };
}
