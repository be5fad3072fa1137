import { isTraced, type Scalar, toNumber } from "@mg/autodiff";
import { z } from "zod";
import { checkInput, show } from "./input/check.js";
import type { Microgrid } from "./microgrid.js";
import { type Outcome, run } from "./model/run.js";
import { recorder } from "./operation.js";
import { checkFinite, outcomeOf } from "./outcome.js";
import { byName, prepare, type Prepared, relaxationSchema } from "./prepare.js";
import type { Operation, Simulation, Warning } from "./results.js";

/** Options of `simulate`. */
export interface SimulationOptions<S = number> {
  /**
   * From 0 to 1. A generator needed below this share of its size counts only a part of the step, which lets gradients
   * see its running hours. It is for optimisers: 0, the default, is the exact model, and the only one to report.
   */
  readonly relaxation?: S;
  /** Also give the step-by-step results, as `operation`. */
  readonly series?: boolean;
}

let optionsSchema: z.ZodType | undefined;

/** The share of the demand above which energy from a starting charge is worth a warning. */
const NOTABLE_SHARE = 0.001;

/** A source that averages more kW for each kW installed was most likely given in W or in percent. */
const IMPLAUSIBLE_OUTPUT = 2;

function onOutputs({ plant, names }: Prepared): Warning[] {
  return plant.units.flatMap((unit, i) => {
    const mean = unit.role === "source" ? toNumber(unit.totalOutput) / plant.load.length : 0;
    // A size of exactly 1 is the usual way to give the output of a whole plant.
    if (unit.size === 1 || mean <= IMPLAUSIBLE_OUTPUT) return [];
    const message =
      `${show(names[i])} gives ${Number(mean.toPrecision(4))} kW on average for each kW installed. ` +
      "Its output must be in kW per kW, not in W per kW or in percent.";
    return [{ code: "implausible-output", message }];
  });
}

function onStartingCharge({ plant, names }: Prepared, { years }: Outcome): Warning[] {
  const demand = toNumber(plant.totalLoad) * toNumber(plant.timestep);
  return years.flatMap(({ depletion }, i) => {
    const energy = toNumber(depletion);
    if (energy <= NOTABLE_SHARE * demand) return [];
    const message =
      `${Number(energy.toPrecision(4))} kWh came from the starting charge of ${show(names[i])}, which nothing puts back or pays for. ` +
      "Lower its initialCharge.";
    return [{ code: "initial-charge", message }];
  });
}

function warningsOf(prepared: Prepared, outcome: Outcome): Warning[] {
  const figures = [...Object.values(outcome.indicators), ...outcome.years.map(({ depletion }) => depletion)];
  return figures.some(isTraced) ? [] : [...onOutputs(prepared), ...onStartingCharge(prepared, outcome)];
}

/**
 * Simulates a microgrid and prices it over the project. Sizes, prices and the discount rate may be duals or traced.
 * Throws an `InputError` for bad input.
 */
export function simulate(
  microgrid: Microgrid,
  options: SimulationOptions & { readonly series: true },
): Simulation & { readonly operation: Operation };
export function simulate(microgrid: Microgrid, options?: SimulationOptions): Simulation;
export function simulate(
  microgrid: Microgrid<Scalar>,
  options: SimulationOptions<Scalar> & { readonly series: true },
): Simulation<Scalar> & { readonly operation: Operation<Scalar> };
export function simulate(microgrid: Microgrid<Scalar>, options?: SimulationOptions<Scalar>): Simulation<Scalar>;
export function simulate(microgrid: Microgrid<Scalar>, options: SimulationOptions<Scalar> = {}): Simulation<Scalar> {
  optionsSchema ??= z.strictObject({ relaxation: relaxationSchema(), series: z.boolean().default(false) });
  const { relaxation, series } = checkInput(optionsSchema, options) as Required<SimulationOptions<Scalar>>;
  const prepared = prepare(microgrid, relaxation);
  const { plant, names } = prepared;
  const recording = series ? recorder(prepared) : undefined;
  const outcome = recording ? checkFinite(run(plant, recording.observer)) : outcomeOf(plant);
  return {
    indicators: outcome.indicators,
    costs: byName(names, outcome.costs),
    totals: outcome.totals,
    usage: byName(
      names,
      outcome.years.map(({ usage }) => usage),
    ),
    warnings: warningsOf(prepared, outcome),
    ...(recording && { operation: recording.operation }),
  };
}
