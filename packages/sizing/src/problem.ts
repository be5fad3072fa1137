// The description of a sizing problem: its type, and its schema.
import { indicatorInfo, type IndicatorName, type Microgrid } from "@mg/simulator";
import { across, microgridSchema, ordered, quantity, type SchemaParts } from "@mg/simulator/internal";
import { z } from "zod";
import { type Scenario, scenariosCheck, scenariosSchema } from "./scenario.js";
import { type SizeRange, stepCounts } from "./variable.js";

/** Limits on an indicator, in its own unit. */
export interface Constraint {
  readonly min?: number;
  readonly max?: number;
  /** `"life"` limits the figure for the whole life. By default, a limit on anything but a cost holds in every year. */
  readonly over?: "life";
}

/** A microgrid in which any size may be a range, with what to optimise and the limits to keep. */
export interface SizingProblem extends Microgrid<number, number | SizeRange> {
  /** The indicator to make smallest. `"npc"` by default. */
  readonly minimize?: IndicatorName;
  /** The indicator to make largest, instead of `minimize`. */
  readonly maximize?: IndicatorName;
  /** Serving nobody is cheapest, so no shedding is allowed unless shedding or served energy is limited or optimised. */
  readonly constraints?: { readonly [Name in IndicatorName]?: Constraint };
  /** Several futures for one design. The objective is their weighted mean, and the limits hold in each. */
  readonly scenarios?: readonly Scenario[];
}

export const indicatorSchema = (): z.ZodType => z.enum(Object.keys(indicatorInfo));

function sizeSchema(description: string, unit: string): z.ZodType {
  const range = z
    .strictObject({
      min: quantity("Smallest size allowed.", unit, { min: 0 }),
      max: quantity("Largest size allowed.", unit, { min: 0 }),
      step: quantity("Size of one unit. The size is then a whole multiple of it.", unit, { above: 0 }).optional(),
    })
    .check(
      across((size, complain) => {
        ordered(size, "min", "max", complain);
        const { min, max, step } = size;
        if (typeof min !== "number" || typeof max !== "number" || typeof step !== "number" || !(step > 0 && min <= max))
          return;
        const [fewest, most] = stepCounts(min, max, step);
        if (fewest > most)
          complain(["step"], `is ${step}, but must have a whole multiple from min, ${min}, to max, ${max}.`);
      }),
    );
  const error = `a finite number, at least 0 (${unit}), or a range { min, max, step }`;
  return z
    .union([quantity(description, unit, { min: 0 }), range], { error })
    .meta({ description: `${description} A number fixes it; a range lets it be sized.`, unit });
}

function cableSchema(): z.ZodType {
  const name = z.string().min(1);
  return z
    .union([name, z.array(name).min(1).max(100)], { error: "the name of a cable, or a list of names to choose from" })
    .meta({ description: "The name of its cable, or a list of names for sizing to choose from." });
}

/** A value of an indicator. None is negative but a cost, which salvage can make so, and only loading can pass 100%. */
export function indicatorValueSchema(description: string, indicator: IndicatorName): z.ZodType {
  const { unit } = indicatorInfo[indicator];
  const isCost = unit === indicatorInfo.npc.unit || unit === indicatorInfo.coe.unit;
  return quantity(
    description,
    unit,
    unit === "share" && indicator !== "maxLoading" ? { min: 0, max: 1 } : isCost ? {} : { min: 0 },
  );
}

function constraintSchema(indicator: IndicatorName): z.ZodType {
  const { label, unit } = indicatorInfo[indicator];
  return z
    .strictObject({
      min: indicatorValueSchema("Lowest value allowed.", indicator).optional(),
      max: indicatorValueSchema("Highest value allowed.", indicator).optional(),
      over: z
        .literal("life")
        .meta({ description: "Limits the figure for the whole life, and not that of every year." })
        .optional(),
    })
    .check(
      across((limits, complain) => {
        if (limits.min === undefined && limits.max === undefined)
          complain([], "sets no limit; give it min, max or both.");
        ordered(limits, "min", "max", complain);
      }),
    )
    .meta({ description: `${label}.`, unit });
}

/** Which forms a scenario's series may take depends on its path, so whoever replaces the forms checks them. */
const seriesForms = (): z.ZodType => z.union([z.array(z.number()), z.record(z.string(), z.unknown())]);

/** The schema of a sizing problem. `replacements` is as for `microgridSchema`. */
export function problemSchema(replacements: Partial<SchemaParts> = {}): z.ZodObject {
  const constraints = Object.keys(indicatorInfo).map((name) => [
    name,
    constraintSchema(name as IndicatorName).optional(),
  ]);
  return microgridSchema({ size: sizeSchema, cable: cableSchema, ...replacements })
    .safeExtend({
      minimize: indicatorSchema().meta({ description: "The indicator to make smallest. npc by default." }).optional(),
      maximize: indicatorSchema()
        .meta({ description: "The indicator to make largest, instead of minimize." })
        .optional(),
      constraints: z
        .strictObject(Object.fromEntries(constraints))
        .meta({
          description:
            "Limits on indicators. No shedding is allowed unless shedding or served energy is limited or optimised.",
        })
        .optional(),
      scenarios: scenariosSchema(replacements.series && seriesForms()).optional(),
    })
    .check(
      across(({ minimize, maximize }, complain) => {
        if (minimize !== undefined && maximize !== undefined)
          complain(["maximize"], "is given beside minimize; give only one of them.");
      }),
      scenariosCheck(),
    );
}
