// From the totals of the loop to each component's yearly use and wear.
import { add, div, max, mul, type Scalar, select, gt, sub } from "@mg/autodiff";
import type { Usage } from "../results.js";
import { type Duty, replacementCount } from "./economics.js";
import { isPresent } from "./generators.js";
import { justAbove, withoutResidue } from "./numerics.js";
import type { Tally } from "./operate.js";
import { type Dispatchable, type Plant, type Source, type Storage, withRole } from "./plant.js";

/** One component's year. */
export interface Year {
  readonly usage: Usage<Scalar>;
  readonly duty: Duty;
  /** kWh a year that do not count as renewable. */
  readonly fossilEnergy: Scalar;
  /** kg a year. */
  readonly co2: Scalar;
  /** kWh by which a battery ends the series lower than it began. */
  readonly depletion: Scalar;
}

/** The hours of a year that each step stands for. */
export const hoursPerStep = (plant: Plant): Scalar => div(8760, plant.load.length);

function year(size: Scalar, duty: Duty, usage: Partial<Usage<Scalar>>, more: Partial<Year> = {}): Year {
  const replacements = select(gt(size, 0), replacementCount(duty.wear), 0);
  return {
    usage: { energy: 0, hours: 0, fuel: 0, cycles: 0, replacements, ...usage },
    duty,
    fossilEnergy: 0,
    co2: 0,
    depletion: 0,
    ...more,
  };
}

function sourceYear(plant: Plant, { size, derating, totalOutput, lifetime, prices }: Source): Year {
  const energy = mul(mul(size, derating), mul(totalOutput, hoursPerStep(plant)));
  return year(size, { wear: div(plant.years, lifetime), om: mul(prices.om, size), fuel: 0 }, { energy });
}

function batteryYear(plant: Plant, unit: Storage, tally: Tally): Year {
  const { size, lifetime, cycleLife, prices } = unit;
  const index = withRole(plant, "storage").indexOf(unit);
  const energy = mul(tally.throughputs[index], div(hoursPerStep(plant), 2));
  const cycles = div(energy, justAbove(size));
  const byAge = div(plant.years, lifetime);
  const wear = cycleLife === undefined ? byAge : max(byAge, div(mul(plant.years, cycles), cycleLife));
  return year(
    size,
    { wear, om: mul(prices.om, size), fuel: 0 },
    { energy: withoutResidue(energy), cycles: select(gt(size, 0), cycles, 0) },
    { depletion: sub(mul(unit.initialCharge, size), tally.energies[index]) },
  );
}

function generatorYear(plant: Plant, unit: Dispatchable, tally: Tally): Year {
  const { size, prices, fuel } = unit;
  const { power, share } = tally.generators[withRole(plant, "dispatchable").indexOf(unit)];
  const energy = withoutResidue(mul(power, hoursPerStep(plant)));
  const hours = mul(share, hoursPerStep(plant));
  const litres = add(mul(mul(fuel.intercept, size), hours), mul(fuel.slope, energy));
  const fossilShare = sub(1, fuel.renewableShare);
  const duty = {
    wear: div(mul(plant.years, hours), unit.lifetimeHours),
    om: mul(add(prices.om, mul(unit.omPerHour, hours)), size),
    fuel: mul(fuel.price, litres),
  };
  return year(
    size,
    duty,
    { energy, hours: select(isPresent(unit), hours, 0), fuel: litres },
    { fossilEnergy: mul(energy, fossilShare), co2: mul(mul(litres, fuel.co2), fossilShare) },
  );
}

/** The year of each unit, in the order listed. */
export function yearsOf(plant: Plant, tally: Tally): Year[] {
  return plant.units.map((unit) => {
    if (unit.role === "source") return sourceYear(plant, unit);
    return unit.role === "storage" ? batteryYear(plant, unit, tally) : generatorYear(plant, unit, tally);
  });
}
