// The model, whole: operation, then each component's year, then costs and indicators.
import { abs, branch, div, gt, lt, mul, type Scalar, select, sub, sum } from "@mg/autodiff";
import type { Costs, Indicators } from "../results.js";
import { type Equipment, equip } from "./dispatch.js";
import { costsOf, discounting, totalCosts } from "./economics.js";
import { roundOff } from "./numerics.js";
import { type Observer, operate } from "./operate.js";
import { type Plant, withRole } from "./plant.js";
import { hoursPerStep, type Year, yearsOf } from "./usage.js";

/** All that a run gives. Lists follow the order of the units. */
export interface Outcome {
  readonly indicators: Indicators<Scalar>;
  readonly costs: readonly Costs<Scalar>[];
  readonly totals: Costs<Scalar>;
  readonly years: readonly Year[];
}

function renewableFraction(fossilEnergy: Scalar, servedEnergy: Scalar): Scalar {
  const fraction = sub(1, div(fossilEnergy, servedEnergy));
  // Generators alone give 0 give or take rounding. That must read as 0, yet keep the slope that leads away from it.
  return select(lt(abs(fraction), 1e-11), roundOff(fraction, 1e6), select(gt(fraction, 0), fraction, 0));
}

export function run(plant: Plant, observer?: (equipment: Equipment) => Observer): Outcome {
  const equipment = equip(plant);
  const tally = operate(equipment, observer?.(equipment));
  const years = yearsOf(plant, tally);
  const terms = discounting(plant);
  const costs = plant.units.map((unit, i) => costsOf(unit, years[i].duty, terms));
  const totals = totalCosts(costs, plant.fixedCost);

  const total = (part: (year: Year) => Scalar): Scalar => sum(years.map(part));
  const yearly = (powers: Scalar): Scalar => mul(powers, hoursPerStep(plant));
  const servedEnergy = yearly(sub(plant.totalLoad, tally.shed));
  const servesAny = gt(servedEnergy, 0);
  const capacity = sum(withRole(plant, "storage").map(({ size }) => size));
  const cycled = sum(years.filter((_, i) => plant.units[i].role === "storage").map(({ usage }) => usage.energy));
  const indicators: Indicators<Scalar> = {
    npc: totals.total,
    coe: branch(
      servesAny,
      () => div(totals.total, mul(terms.annuity, servedEnergy)),
      () => Infinity,
    ),
    servedEnergy,
    sheddingEnergy: yearly(tally.shed),
    sheddingFraction: div(tally.shed, plant.totalLoad),
    maxShedding: tally.maxShed,
    maxSheddingDuration: mul(tally.longestOutage, plant.timestep),
    curtailedEnergy: yearly(tally.curtailed),
    maxCurtailment: tally.maxCurtailed,
    renewableFraction: branch(
      servesAny,
      () =>
        renewableFraction(
          total((year) => year.fossilEnergy),
          servedEnergy,
        ),
      () => 0,
    ),
    generatorHours: total(({ usage }) => usage.hours),
    fuel: total(({ usage }) => usage.fuel),
    co2: total((year) => year.co2),
    batteryCycles: branch(
      gt(capacity, 0),
      () => div(cycled, capacity),
      () => 0,
    ),
  };
  return { indicators, costs, totals, years };
}
