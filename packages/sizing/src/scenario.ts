// The description of a scenario: its type, and its schema.
import { across, numberList, quantity } from "@mg/simulator/internal";
import { z } from "zod";

/** One of several futures that a design must serve. */
export interface Scenario {
  readonly name: string;
  /** Its part in the mean of the objective; weights are scaled to add up to 1. 1 by default. With 0, only its limits count. */
  readonly weight?: number;
  /** What differs from the problem, by the paths of `sweep`. A number multiplies a series, and a series replaces it. */
  readonly set?: Readonly<Record<string, number | string | ArrayLike<number>>>;
}

const MOST_SCENARIOS = 1000;

/** @param series - The schema of a series that replaces another. */
export function scenariosSchema(series: z.ZodType = numberList("", {})): z.ZodType {
  const value = z.union([z.number(), z.string(), series], { error: "a number, a choice or a series" });
  const scenario = z.strictObject({
    name: z.string().min(1).meta({ description: "Its name in the results." }),
    weight: quantity("Its part in the mean of the objective. With 0, only its limits count.", "", { min: 0 }).default(
      1,
    ),
    set: z
      .record(z.string(), value)
      .meta({
        description:
          "What differs, by paths such as fuel.price or solar.output. A number multiplies a series, and a series replaces it.",
      })
      .optional(),
  });
  return z
    .array(scenario)
    .min(1)
    .max(MOST_SCENARIOS)
    .meta({ description: "Several futures for one design. The objective is their mean, and the limits hold in each." });
}

/** The check, across a problem, that its scenarios can be told apart and averaged. */
export const scenariosCheck = (): z.core.$ZodCheck<object> =>
  across(({ scenarios }, complain) => {
    if (!Array.isArray(scenarios) || !scenarios.length) return;
    const names = scenarios.map((scenario) => scenario?.name);
    names.forEach((name, i) => {
      const first = names.indexOf(name);
      if (typeof name !== "string" || first === i) return;
      const rest = `as is that of scenarios[${first}]; each scenario needs a name of its own.`;
      complain(["scenarios", i, "name"], `is ${JSON.stringify(name)}, ${rest}`);
    });
    if (scenarios.every((scenario) => scenario?.weight === 0))
      complain(["scenarios"], "all have the weight 0, but at least one must have more.");
  });
