// From the totals of the loop to each unit's use and wear in a year.
import { add, div, gt, max, mul, type Scalar, select, sub } from "@mg/autodiff";
import type { RunningCosts } from "./economics.js";
import { justAbove, withoutResidue } from "./numerics.js";
import type { Tally } from "./operate.js";
import {
  type Conversion,
  type Dispatchable,
  type PlantInYear,
  type Source,
  type Standing,
  type Storage,
  withRole,
} from "./plant.js";
import { isPresent } from "./step/generators.js";

/** What a unit does in a year, in kWh, hours, litres and kg. What does not apply to its role is 0. */
export interface Use {
  readonly energy: Scalar;
  readonly hours: Scalar;
  readonly starts: Scalar;
  readonly fuel: Scalar;
  readonly cycles: Scalar;
  readonly losses: Scalar;
  /** The energy that does not count as renewable. */
  readonly fossilEnergy: Scalar;
  readonly co2: Scalar;
  /** By how much a battery ends the series lower than it began. */
  readonly depletion: Scalar;
}

/** One unit's year. */
export interface Duty {
  readonly use: Use;
  /** A converter's largest power, kW. */
  readonly peak: Scalar;
  readonly running: RunningCosts;
  /** The share of its life that each working purchase uses up. */
  readonly wear: Scalar;
}

export const NO_USE: Use = {
  energy: 0,
  hours: 0,
  starts: 0,
  fuel: 0,
  cycles: 0,
  losses: 0,
  fossilEnergy: 0,
  co2: 0,
  depletion: 0,
};

/** The hours of a year that each step stands for. */
export const hoursPerStep = (plant: Pick<PlantInYear, "load">): Scalar => div(8760, plant.load.length);

function dutyOf(unit: Standing<Source | Storage | Conversion>, use: Partial<Use>): Duty {
  const running = { om: mul(unit.prices.om, unit.size), fuel: 0 };
  return { use: { ...NO_USE, ...use }, peak: 0, running, wear: div(1, unit.lifetime) };
}

function sourceDuty(plant: PlantInYear, unit: Standing<Source>): Duty {
  return dutyOf(unit, { energy: mul(mul(unit.working, unit.derating), mul(unit.totalOutput, hoursPerStep(plant))) });
}

function batteryDuty(plant: PlantInYear, unit: Standing<Storage>, tally: Tally): Duty {
  const index = withRole(plant, "storage").indexOf(unit);
  const energy = mul(tally.throughputs[index], div(hoursPerStep(plant), 2));
  const cycles = div(energy, justAbove(unit.size));
  const duty = dutyOf(unit, {
    energy: withoutResidue(energy),
    cycles: select(gt(unit.size, 0), cycles, 0),
    depletion: sub(mul(unit.initialCharge, unit.working), tally.energies[index]),
  });
  return unit.cycleLife === undefined ? duty : { ...duty, wear: max(duty.wear, div(cycles, unit.cycleLife)) };
}

function converterDuty(plant: PlantInYear, unit: Standing<Conversion>, tally: Tally): Duty {
  const { power: passed, loss } = tally.converters[withRole(plant, "converter").indexOf(unit)];
  const yearly = (power: Scalar): Scalar => withoutResidue(mul(power, hoursPerStep(plant)));
  return { ...dutyOf(unit, { energy: yearly(passed.total), losses: yearly(loss) }), peak: withoutResidue(passed.peak) };
}

function generatorDuty(plant: PlantInYear, unit: Standing<Dispatchable>, tally: Tally): Duty {
  const { size, prices, fuel } = unit;
  const { power, share, starts } = tally.generators[withRole(plant, "dispatchable").indexOf(unit)];
  const energy = withoutResidue(mul(power, hoursPerStep(plant)));
  const hours = mul(share, hoursPerStep(plant));
  const litres = add(mul(mul(fuel.intercept, size), hours), mul(fuel.slope, energy));
  const fossilShare = sub(1, fuel.renewableShare);
  return {
    use: {
      ...NO_USE,
      energy,
      hours: select(isPresent(unit), hours, 0),
      starts: select(isPresent(unit), mul(starts, div(hoursPerStep(plant), plant.timestep)), 0),
      fuel: litres,
      fossilEnergy: mul(energy, fossilShare),
      co2: mul(mul(litres, fuel.co2), fossilShare),
    },
    peak: 0,
    running: { om: mul(add(prices.om, mul(unit.omPerHour, hours)), size), fuel: mul(fuel.price, litres) },
    wear: div(hours, unit.lifetimeHours),
  };
}

/** The year of each unit, in the order listed. */
export function dutiesOf(plant: PlantInYear, tally: Tally): Duty[] {
  return plant.units.map((unit) => {
    if (unit.role === "source") return sourceDuty(plant, unit);
    if (unit.role === "storage") return batteryDuty(plant, unit, tally);
    return unit.role === "converter" ? converterDuty(plant, unit, tally) : generatorDuty(plant, unit, tally);
  });
}
