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
    [
      "cost.investment",
      investment,
      (price) => price === 0 && Boolean(component.additions?.length),
      "Its additions are then free too. List what is owned and what may be bought as two components.",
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

/** Irradiance becomes output one for one, which no real array gives. */
function onLosslessSolar(components: readonly Component[]): Warning[] {
  const lossy = components.filter((each) => each.type === "converter" && (each.efficiency ?? 1) < 1).map(nameOf);
  return components.flatMap((component, index) => {
    if (component.type !== "photovoltaic" || component.irradiance === undefined) return [];
    if (component.derating !== undefined || lossy.includes(component.converter!)) return [];
    const message =
      `components[${index}] (${quote(nameOf(component))}) turns its irradiance into power with no losses at all. ` +
      "Heat, dirt, wiring and the inverter take about a fifth: set `derating`, such as 0.8, or to 1 if that is meant.";
    return [{ code: "no-losses", message }];
  });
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
    ...onLosslessSolar(components),
  ];
}
