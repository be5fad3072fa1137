// The fast path for optimisers: a few indicators as a function of a few sizes.
import { type Bound, compile, jacobian, type Scalar } from "@mg/autodiff";
import { z } from "zod";
import { suitsBatch } from "./batching.js";
import { checkInput, show } from "./input/check.js";
import { InputError } from "./input/error.js";
import type { Microgrid } from "./microgrid.js";
import type { Plant } from "./model/plant.js";
import { run } from "./model/run.js";
import { prepare, relaxationSchema } from "./prepare.js";
import { indicatorInfo, type IndicatorName } from "./results.js";

/** Options of `compileModel`. */
export interface ModelOptions<Name extends IndicatorName = IndicatorName> {
  /** The names of the components whose sizes vary, in the order of the sizes that you will pass. */
  readonly sizes: readonly string[];
  /** The indicators wanted. Work that none of them needs is left out. */
  readonly indicators: readonly Name[];
  /** As in `simulate`. 0 by default. */
  readonly relaxation?: number;
  /** The mode of differentiation. By default, the one that should be faster. */
  readonly mode?: "forward" | "reverse";
}

/** Indicators as a function of sizes. It gives the same bits as `simulate`. */
export interface CompiledModel<Name extends IndicatorName = IndicatorName> {
  /** The indicators at these sizes. */
  evaluate(sizes: readonly number[]): Record<Name, number>;
  /** The gradient of each indicator with respect to the sizes. */
  derivatives(sizes: readonly number[]): Record<Name, number[]>;
  /** `evaluate` for many designs. Where neighbours in the list are alike, they run several at a time. */
  evaluateBatch(designs: readonly (readonly number[])[]): Record<Name, number>[];
}

/** What is asked for. It is all text, which `compile` takes as structure. */
interface Request {
  /** For each unit, its position among the sizes, if its size varies. */
  readonly positions: readonly (string | undefined)[];
  readonly indicators: readonly IndicatorName[];
}

function indicatorsAt(
  sizes: readonly Scalar[],
  plant: Plant,
  { positions, indicators }: Request,
): Record<string, Scalar> {
  const units = plant.units.map((unit, i) => (positions[i] ? { ...unit, size: sizes[Number(positions[i])] } : unit));
  const all = run({ ...plant, units }).indicators;
  return Object.fromEntries(indicators.map((name) => [name, all[name]]));
}

const compiled = {
  values: /* @__PURE__ */ compile(indicatorsAt),
  forward: /* @__PURE__ */ compile(jacobian(indicatorsAt)),
  reverse: /* @__PURE__ */ compile(jacobian(indicatorsAt, { mode: "reverse" })),
};

/** Reverse mode makes a pass for each indicator, which costs about as much as this many sizes do in forward mode. */
const SIZES_PER_REVERSE_PASS = 11;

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
 * microgrid of the same structure, with other prices, series or relaxation, is not compiled again.
 */
export function compileModel<Name extends IndicatorName>(
  microgrid: Microgrid,
  options: ModelOptions<Name>,
): CompiledModel<Name> {
  optionsSchema ??= z.strictObject({
    sizes: z.array(z.string()),
    indicators: z.array(z.enum(Object.keys(indicatorInfo))),
    relaxation: relaxationSchema(),
    mode: z.enum(["forward", "reverse"]).optional(),
  });
  const { sizes, indicators, relaxation, mode } = checkInput(optionsSchema, options) as ModelOptions<Name>;
  const { plant, names } = prepare(microgrid, relaxation!);
  checkNames(sizes, names);
  const request: Request = {
    positions: names.map((name) => (sizes.includes(name) ? `${sizes.indexOf(name)}` : undefined)),
    indicators,
  };
  const fastest = sizes.length > SIZES_PER_REVERSE_PASS * indicators.length ? "reverse" : "forward";
  const values = compiled.values.with(plant, request) as Bound<readonly number[], Record<Name, number>>;
  const gradients = compiled[mode ?? fastest].with(plant, request);
  return {
    evaluate: (x) => values(checkSizes(x, sizes)) as Record<Name, number>,
    derivatives: (x) => gradients(checkSizes(x, sizes)) as Record<Name, number[]>,
    evaluateBatch: (designs) => {
      const checked = designs.map((x) => checkSizes(x, sizes));
      return (suitsBatch(plant, checked) ? values.batch(checked) : checked.map((x) => values(x))) as Record<
        Name,
        number
      >[];
    },
  };
}
