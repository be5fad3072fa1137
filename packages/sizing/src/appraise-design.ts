// The appraisal of a design over all the scenarios of its problem.
import { type Appraisal, type Dispatch, type FinanceTerms, InputError, type Microgrid, nameOf } from "@mg/simulator";
import {
  appraiseCases,
  checkInput,
  defaultBaseline,
  microgridSchema,
  type NamedBaseline,
  purchasesOf,
  quantity,
  resized,
  suggestion,
} from "@mg/simulator/internal";
import { z } from "zod";
import { checkProblem, futuresOf } from "./futures.js";
import type { SizingProblem } from "./problem.js";
import type { Design } from "./results.js";
import { withSizes } from "./with-sizes.js";

/** A baseline made of the problem's own components. */
export interface StatedBaseline {
  /** Words for it in a sentence. "the baseline" by default. */
  readonly name?: string;
  /** By name, as in a design. A component or an addition that is not named is left out. */
  readonly sizes: Readonly<Record<string, number>>;
  /** The problem's by default. */
  readonly dispatch?: Dispatch;
}

/** Options of `appraiseDesign`. */
export interface DesignAppraisalOptions {
  /** By default that of `appraise`; but what is owned counts as serving the load if it keeps the limit on shedding. */
  readonly baseline?: StatedBaseline;
  /** The terms of a business case. */
  readonly finance?: FinanceTerms;
}

export const baselineSchema = (): z.ZodType =>
  z
    .strictObject({
      name: z
        .string()
        .min(1)
        .meta({ description: 'Words for it in the report. "the baseline" by default.' })
        .optional(),
      sizes: z
        .record(z.string(), quantity("A size.", "kW or kWh", { min: 0 }))
        .meta({ description: "The size of each component or addition that it has, by name. The others are left out." }),
      dispatch: microgridSchema().shape.dispatch,
    })
    .meta({
      description: "What the design is compared with. By default what is owned, or else the first generator alone.",
    });

let optionsSchema: z.ZodType | undefined;

/** Throws unless a baseline names only the problem's sizes, and the converters that they need. */
export function checkBaseline({ components }: SizingProblem, { sizes }: StatedBaseline): void {
  const names = components.flatMap((component) => purchasesOf(component)).map(({ name }) => name);
  const has = (name: string): boolean => Object.hasOwn(sizes, name);
  const faults = Object.keys(sizes).flatMap((name) => {
    const owner = components.find((component) => purchasesOf(component).some((each) => each.name === name));
    if (!owner) return [[name, `but the sizes are ${names.join(", ")}.${suggestion(name, names)}`]];
    const converter = "converter" in owner ? owner.converter : undefined;
    const isCutOff = converter !== undefined && !has(converter);
    return isCutOff ? [[name, `so it must also give a size to its converter, ${JSON.stringify(converter)}.`]] : [];
  });
  if (!faults.length) return;
  throw new InputError(
    faults.map(([name, rest]) => ({
      path: ["baseline", "sizes", name],
      message: `baseline.sizes names ${JSON.stringify(name)}, ${rest}`,
    })),
  );
}

function stated(microgrid: Microgrid, baseline: StatedBaseline): NamedBaseline {
  const { name = "the baseline", sizes, dispatch = microgrid.dispatch } = baseline;
  const components = microgrid.components.flatMap((component) => {
    const named = purchasesOf(component).filter((each) => Object.hasOwn(sizes, each.name));
    const additions = named.filter(({ year }) => year).map((each) => ({ year: each.year, size: sizes[each.name] }));
    if (!named.length) return [];
    return [
      { ...resized(component, named[0].year ? 0 : sizes[named[0].name]), ...(additions.length && { additions }) },
    ];
  });
  return { name, microgrid: { ...microgrid, dispatch, components } };
}

function byDefault({ components, constraints }: SizingProblem, microgrid: Microgrid): NamedBaseline | undefined {
  const fixed = components.filter(({ size }) => typeof size === "number").map(nameOf);
  const buysNothing = microgrid.components.every((component) => {
    const isOwned = component.cost.investment === 0 && fixed.includes(nameOf(component));
    return purchasesOf(component).every(({ year, size }) => !size || (isOwned && !year));
  });
  // Doing nothing saves nothing, however little it serves.
  return defaultBaseline(microgrid, { fixed, shedding: buysNothing ? 1 : constraints?.sheddingFraction?.max });
}

/**
 * `appraise` for a design of a problem. With scenarios, the cash flows of design and baseline are their weighted means,
 * and the payback, the returns and the business case are those of these means.
 */
export function appraiseDesign(
  problem: SizingProblem,
  { sizes, cables }: Pick<Design, "sizes" | "cables">,
  options: DesignAppraisalOptions = {},
): Appraisal {
  checkProblem(problem);
  optionsSchema ??= z.strictObject({ baseline: baselineSchema().optional(), finance: z.unknown().optional() });
  checkInput(optionsSchema, options);
  const { baseline, finance } = options;
  if (baseline) checkBaseline(problem, baseline);
  const futures = futuresOf(problem).filter(({ weight }) => weight > 0);
  const cases = futures.map((future) => {
    const microgrid = withSizes(future.problem, sizes, cables);
    const other = (): NamedBaseline | undefined =>
      baseline ? stated(microgrid, baseline) : byDefault(future.problem, microgrid);
    return { weight: future.weight, microgrid, baseline: other };
  });
  return appraiseCases(cases, finance);
}
