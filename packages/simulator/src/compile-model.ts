// The fast path for optimisers: a few indicators as a function of a few sizes.
import { at, type Bound, compile, gt, isScalar, jacobian, type Scalar, select, toNumber } from "@mg/autodiff";
import { z } from "zod";
import { suitsBatch } from "./batching.js";
import { checkInput, show } from "./input/check.js";
import { InputError } from "./input/error.js";
import type { Microgrid } from "./microgrid.js";
import type { Plant } from "./model/plant.js";
import { run } from "./model/run.js";
import { solvedAhead } from "./network/ahead.js";
import { UNCHECKED } from "./outcome.js";
import { prepare, type Prepared, relaxationSchema } from "./prepare.js";
import { indicatorInfo, type IndicatorName, type YearIndicators } from "./results.js";

type YearlyName = keyof YearIndicators;

/** Options of `compileModel`. */
export interface ModelOptions<Name extends IndicatorName = IndicatorName, Yearly extends YearlyName = never> {
  /** The names of the sizes that vary, in the order in which you will pass them: `solar`, or `solar@5` for an addition. */
  readonly sizes: readonly string[];
  /** The indicators wanted. Work that none of them needs is left out. */
  readonly indicators: readonly Name[];
  /** The indicators wanted for each year, under keys such as `fuel@7`. */
  readonly yearly?: readonly Yearly[];
  /** As in `simulate`. 0 by default. */
  readonly relaxation?: number;
  /** The mode of differentiation. By default, the one that should be faster. */
  readonly mode?: "forward" | "reverse";
}

/** Indicators as a function of sizes. It gives the same bits as `simulate`. */
export interface CompiledModel<Name extends string = IndicatorName> {
  /** The indicators at these sizes. */
  evaluate(sizes: readonly number[]): Record<Name, number>;
  /** The gradient of each indicator with respect to the sizes. */
  derivatives(sizes: readonly number[]): Record<Name, number[]>;
  /** `evaluate` for many designs. Where neighbours in the list are alike, they run several at a time. */
  evaluateBatch(designs: readonly (readonly number[])[]): Record<Name, number>[];
}

/** What is asked for. It is all text, which `compile` takes as structure. */
interface Request {
  /** For each purchase of each unit, its position among the sizes, if its size varies. */
  readonly positions: readonly (readonly (string | undefined)[])[];
  readonly indicators: readonly IndicatorName[];
  readonly yearly: readonly YearlyName[];
  /** The years for which those are wanted. */
  readonly years: readonly string[];
}

/** These are infinite for a design whose flow has no solution in some step. */
const UNBOUNDED: readonly IndicatorName[] = ["npc", "coe", "lineLosses", "maxLoading"];

function indicatorsAt(sizes: readonly Scalar[], plant: Plant, request: Request): Record<string, Scalar> {
  const units = plant.units.map((unit, i) => ({
    ...unit,
    purchases: unit.purchases.map((purchase, k) => {
      const position = request.positions[i][k];
      return position ? { ...purchase, size: sizes[Number(position)] } : purchase;
    }),
  }));
  const { indicators, record } = run({ ...plant, units });
  const inYear = (name: YearlyName, index: number): Scalar => {
    const values = record.indicators[name];
    return isScalar(values) ? values : at(values, index);
  };
  const unlessUnsolved = (name: IndicatorName): Scalar =>
    plant.network && UNBOUNDED.includes(name)
      ? select(gt(indicators.minVoltage, 0), indicators[name], Infinity)
      : indicators[name];
  return Object.fromEntries([
    ...request.indicators.map((name) => [name, unlessUnsolved(name)]),
    ...request.yearly.flatMap((name) => request.years.map((year, index) => [`${name}@${year}`, inYear(name, index)])),
  ]);
}

const compiled = {
  values: /* @__PURE__ */ compile(indicatorsAt, UNCHECKED),
  forward: /* @__PURE__ */ compile(jacobian(indicatorsAt), UNCHECKED),
  reverse: /* @__PURE__ */ compile(jacobian(indicatorsAt, { mode: "reverse" }), UNCHECKED),
};

/**
 * The mode that should be faster. Forward mode costs by the components that vary, however often each is bought; reverse
 * mode by its passes, each of which serves two outputs.
 */
function fasterMode({ positions }: Request, outputs: number): "forward" | "reverse" {
  const varying = positions.filter((purchases) => purchases.some(Boolean)).length;
  return varying > 6 + 2.5 * Math.ceil(outputs / 2) ? "reverse" : "forward";
}

let optionsSchema: z.ZodType | undefined;

function checkNames(sizes: readonly string[], names: readonly string[]): void {
  const index = sizes.findIndex((name, i) => !names.includes(name) || sizes.indexOf(name) !== i);
  if (index < 0) return;
  const message = `sizes[${index}] is ${show(sizes[index])}, but must be one of ${names.map(show).join(", ")}, each at most once.`;
  throw new InputError([{ path: ["sizes", index], message }]);
}

function checkSizes(sizes: readonly number[], names: readonly string[]): readonly number[] {
  if (sizes.length !== names.length) {
    const message = `The model takes ${names.length} sizes (${names.join(", ")}), but got ${show(sizes.length)}.`;
    throw new InputError([{ path: [], message }]);
  }
  for (let i = 0; i < sizes.length; i++) {
    if (Number.isFinite(sizes[i]) && sizes[i] >= 0) continue;
    const message = `The size of ${show(names[i])} is ${show(sizes[i])}, but must be a finite number, at least 0.`;
    throw new InputError([{ path: [i], message }]);
  }
  return Array.isArray(sizes) ? sizes : Array.from(sizes);
}

/**
 * Checks a microgrid once, and returns its compiled indicators as a function of some sizes. Modules are shared: another
 * microgrid of the same structure, with other prices or series, or another relaxation above 0, is not compiled again.
 */
export function compileModel<Name extends IndicatorName, Yearly extends YearlyName = never>(
  microgrid: Microgrid,
  options: ModelOptions<Name, Yearly>,
): CompiledModel<Name | `${Yearly}@${number}`>;
export function compileModel(
  microgrid: Microgrid,
  options: ModelOptions<IndicatorName, YearlyName>,
): CompiledModel<string> {
  optionsSchema ??= z.strictObject({
    sizes: z.array(z.string()),
    indicators: z.array(z.enum(Object.keys(indicatorInfo))),
    yearly: z.array(z.enum(Object.keys(indicatorInfo)).exclude(["npc", "coe"])).default([]),
    relaxation: relaxationSchema(),
    mode: z.enum(["forward", "reverse"]).optional(),
  });
  const checked = checkInput(optionsSchema, options) as typeof options;
  return modelOf(solvedAhead(prepare(microgrid, checked.relaxation!), checked.sizes), checked);
}

export function modelOf(
  { plant, purchaseNames }: Prepared,
  options: ModelOptions<IndicatorName, YearlyName>,
): CompiledModel<string> {
  const { sizes, indicators, yearly = [], mode } = options;
  checkNames(sizes, purchaseNames.flat());
  const request: Request = {
    positions: purchaseNames.map((its) =>
      its.map((name) => (sizes.includes(name) ? `${sizes.indexOf(name)}` : undefined)),
    ),
    indicators,
    yearly,
    years: Array.from({ length: yearly.length ? toNumber(plant.years) : 0 }, (_, index) => `${index + 1}`),
  };
  const outputs = indicators.length + request.yearly.length * request.years.length;
  const values = compiled.values.with(plant, request) as Bound<readonly number[], Record<string, number>>;
  const gradients = compiled[mode ?? fasterMode(request, outputs)].with(plant, request);
  return {
    evaluate: (x) => values(checkSizes(x, sizes)) as Record<string, number>,
    derivatives: (x) => gradients(checkSizes(x, sizes)) as Record<string, number[]>,
    evaluateBatch: (designs) => {
      const checked = designs.map((x) => checkSizes(x, sizes));
      const results = suitsBatch(plant, checked) ? values.batch(checked) : checked.map((x) => values(x));
      return results as Record<string, number>[];
    },
  };
}
