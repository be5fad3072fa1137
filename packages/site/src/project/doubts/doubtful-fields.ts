// Figures that are allowed, but more often come from a percentage, another unit or the opposite quantity.
import { nameOf, type Warning } from "@mg/simulator";
import { quote } from "../../text.js";
import type { ProjectFile } from "../types.js";

type Component = ProjectFile["components"][number];

/** A field, its value, the test that makes it doubtful, and what it should hold. */
type Check = readonly [field: string, value: number | undefined, doubtful: (value: number) => boolean, advice: string];

function componentChecks(component: Component): Check[] {
  const { investment, replacement, om = 0 } = component.cost;
  const checks: Check[] = [
    [
      "cost.investment",
      investment,
      (price) => price > 0 && price < om,
      "That is less than a year's `om`. Write thousands with no separator.",
    ],
    [
      "cost.investment",
      investment,
      (price) => price === 0 && replacement === undefined,
      "Replacements are then free too. For equipment that is already owned, set `cost.replacement`.",
    ],
  ];
  if (component.type === "battery")
    return [
      ...checks,
      [
        "lossFactor",
        component.lossFactor,
        (share) => share >= 0.5,
        "It is the share lost in each direction, such as 0.05, and not the efficiency.",
      ],
    ];
  if (component.type === "generator")
    return [
      ...checks,
      [
        "fuel.slope",
        component.fuel.slope,
        (litres) => litres > 2,
        "It is in litres per kWh, and about 0.25 for diesel.",
      ],
      [
        "fuel.intercept",
        component.fuel.intercept,
        (litres) => litres > 0.5,
        "It is in litres an hour for each kW of size: divide by the generator's rating.",
      ],
      [
        "lifetimeHours",
        component.lifetimeHours,
        (hours) => hours < 100,
        "It is in running hours, such as 15000, and not in years.",
      ],
    ];
  const output = component.type === "photovoltaic" ? component.output : undefined;
  const losses = typeof output === "object" && "losses" in output ? output.losses : undefined;
  return [
    ...checks,
    [
      "derating",
      "derating" in component ? component.derating : undefined,
      (share) => share > 0 && share <= 0.3,
      "It is the share that is delivered, such as 0.9, and not the share lost.",
    ],
    [
      "output.losses",
      losses,
      (share) => share >= 0.7,
      "It is the share lost, such as 0.14, and not the share delivered.",
    ],
  ];
}

function warningsFor(label: (field: string) => string, checks: readonly Check[]): Warning[] {
  return checks
    .filter(([, value, doubtful]) => value !== undefined && doubtful(value))
    .map(([field, value, , advice]) => ({ code: "implausible", message: `${label(field)} is ${value}. ${advice}` }));
}

/** A warning for each such figure in a project. */
export function doubtfulFields({
  project,
  components,
  constraints,
}: Pick<ProjectFile, "project" | "components" | "constraints">): Warning[] {
  const percent = "That is 100%; write 1% as 0.01.";
  return [
    ...warningsFor(
      (field) => field,
      [
        ["project.discountRate", project.discountRate, (rate) => rate === 1, percent],
        ["constraints.sheddingFraction.max", constraints?.sheddingFraction?.max, (share) => share === 1, percent],
      ],
    ),
    ...components.flatMap((component, index) =>
      warningsFor((field) => `components[${index}].${field} (${quote(nameOf(component))})`, componentChecks(component)),
    ),
  ];
}
