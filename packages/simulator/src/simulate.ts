import { add, gt, type Scalar, select, sum, toNumber } from "@mg/autodiff";
import { z } from "zod";
import { checkInput } from "./input/check.js";
import { InputError } from "./input/error.js";
import { quantity } from "./input/fields.js";
import type { Microgrid } from "./microgrid.js";
import { plantAt } from "./model/ageing.js";
import { replacementCount, replacementsIn } from "./model/economics.js";
import { zip } from "./model/numerics.js";
import type { Plant, PlantInYear } from "./model/plant.js";
import { type Outcome, periodsOf } from "./model/run.js";
import { runYear, type Service } from "./model/year.js";
import { solvedAhead } from "./network/ahead.js";
import { NETWORK } from "./network/check.js";
import { accountOf, checkSolved } from "./network/outcome.js";
import { recorder } from "./operation.js";
import { outcomeOf } from "./outcome.js";
import { byName, prepare, type Prepared, relaxationSchema } from "./prepare.js";
import type { Operation, Simulation, Usage, YearResult } from "./results.js";
import { warningsOf } from "./warnings.js";

/** Options of `simulate`. */
export interface SimulationOptions<S = number> {
  /**
   * From 0 to 1. A generator that is only just needed runs for a part of the step, which lets gradients see its
   * running hours. It is for optimisers: 0, the default, is the exact model, and the only one to report.
   */
  readonly relaxation?: S;
  /** Also give the step-by-step results, as `operation`. */
  readonly series?: boolean;
  /** The year of the project that `operation` shows. 1 by default. */
  readonly year?: number;
}

let optionsSchema: z.ZodType | undefined;

/** Each component's use, given the replacements of each unit's purchases. */
function usageOf(
  { plant, names }: Prepared,
  { totals, peaks }: Service,
  replaced: (unit: number, purchase: number) => Scalar,
): Record<string, Usage<Scalar>> {
  const usages = plant.units.map(({ purchases }, i): Usage<Scalar> => {
    const { energy, hours, fuel, cycles, starts, losses } = totals.uses[i];
    const replacements = sum(purchases.map(({ size }, k) => select(gt(size, 0), replaced(i, k), 0)));
    return { energy, hours, fuel, cycles, replacements, starts, losses, peak: peaks.units[i] };
  });
  return byName(names, usages, added);
}

function added<T>(first: T, second: T): T {
  return zip(first, second, add);
}

function yearsOf(prepared: Prepared, outcome: Outcome): YearResult<Scalar>[] {
  return periodsOf(prepared.plant, outcome).map((period, index) => ({
    year: index + 1,
    indicators: period.indicators,
    demand: period.service.totals.demand,
    usage: usageOf(prepared, period.service, (i, k) => replacementsIn(period, period.wears[i][k]).count),
  }));
}

/** The plant as it stands in a year. Only a run of the years before it can tell their wear. */
function plantIn(plant: Plant, outcome: Outcome, year: number): PlantInYear {
  const { start, wears, demandFactor } = periodsOf(plant, outcome)[year - 1];
  return plantAt(plant, { wears: wears.map((its) => its.map(({ before }) => before)), demandFactor }, start);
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
  return simulation(microgrid, options, checkSolved);
}

/** `simulate`, except that a step whose flow has no solution counts as one with no voltage and no losses. */
export const simulateAnyway = (microgrid: Microgrid): Simulation => simulation(microgrid, {}, () => {}) as Simulation;

function simulation(
  microgrid: Microgrid<Scalar>,
  options: SimulationOptions<Scalar>,
  check: typeof checkSolved,
): Simulation<Scalar> {
  optionsSchema ??= z.strictObject({
    relaxation: relaxationSchema(),
    series: z.boolean().default(false),
    year: quantity("The year of the series.", "year", { min: 1, whole: true }).default(1),
  });
  const { relaxation, series, year } = checkInput(optionsSchema, options) as Required<SimulationOptions<Scalar>>;
  const prepared = solvedAhead(prepare(microgrid, relaxation));
  const { plant, names } = prepared;
  if (year > toNumber(plant.years)) {
    const message = `year is ${year}, but must be at most project.lifetime, ${toNumber(plant.years)}.`;
    throw new InputError([{ path: ["year"], message }]);
  }
  const { observe, operation } = recorder(prepared);
  const outcome = outcomeOf(plant, series && !plant.eachYear ? observe : undefined);
  check(prepared, outcome);
  const network = accountOf(prepared, outcome);
  if (series && plant.eachYear) runYear(plantIn(plant, outcome, year), observe);
  return {
    indicators: outcome.indicators,
    costs: { ...byName(names, outcome.costs, added), ...(plant.cableCosts && { [NETWORK]: plant.cableCosts }) },
    totals: outcome.totals,
    usage: usageOf(prepared, outcome.service, (i, k) => replacementCount(outcome.wears[i][k])),
    warnings: warningsOf(prepared, outcome),
    ...(series && { operation: operation() }),
    ...(plant.eachYear && { years: yearsOf(prepared, outcome) }),
    ...(network && { network }),
  };
}
