// What a generator can do, and what the generators together do in a step.
import { and, type Condition, div, ge, mul, not, or, type Scalar, sub, sum } from "@mg/autodiff";
import { justAbove, larger, NEGLIGIBLE_POWER, smaller } from "../numerics.js";
import { type Dispatchable, type PlantInYear, type Standing, withRole } from "../plant.js";

/** The powers between which a generator, or a set of them, can run, kW. */
export interface PowerRange {
  readonly rated: Scalar;
  readonly minimum: Scalar | undefined;
}

export interface GeneratorLimits extends PowerRange {
  /** Under this call, the relaxed model counts only a part of the step, kW. 0 in the exact model. */
  readonly knee: Scalar;
  /** Whether it is the first that has a size, and so the one that a set point holds on. */
  readonly leads: Condition;
  /** What an hour of running costs, whatever the power. */
  readonly perHour: Scalar;
  readonly perKilowattHour: Scalar;
}

/** What one generator does in a step. */
export interface GeneratorStep {
  /** kW. */
  readonly power: Scalar;
  /** The share of the step for which it runs: 0 or 1 in the exact model. */
  readonly share: Scalar;
}

/** Power beyond the need, from minimum loads or cycle charging, kW. */
export interface Excess {
  /** Over the whole step. */
  readonly mean: Scalar;
  /** Where a generator runs for a part of the step, these tell how the excess differs between the parts. */
  readonly whileOn: Scalar;
  readonly whileOff: Scalar;
}

/** What the generators do about a request. */
export interface Generation {
  readonly steps: readonly GeneratorStep[];
  readonly excess: Excess;
  /** Need that is left, kW. */
  readonly unmet: Scalar;
}

export const IDLE: GeneratorStep = { power: 0, share: 0 };
export const NO_EXCESS: Excess = { mean: 0, whileOn: 0, whileOff: 0 };

/** Whether a generator counts as present. One of size 0 still runs in the model, for the sake of its derivatives. */
export const isPresent = ({ size }: Standing<Dispatchable>): Condition => ge(size, NEGLIGIBLE_POWER);

export function generatorLimits(plant: PlantInYear): GeneratorLimits[] {
  let followsOne: Condition = false;
  return withRole(plant, "dispatchable").map((unit) => {
    const { fuel, prices } = unit;
    const rated = justAbove(unit.size);
    const leads = plant.setPoint !== undefined && and(isPresent(unit), not(followsOne));
    followsOne = or(followsOne, leads);
    const wearing = div(prices.replacement, unit.lifetimeHours);
    return {
      rated,
      minimum: unit.minLoad === undefined ? undefined : mul(unit.minLoad, rated),
      knee: mul(plant.relaxation, rated),
      leads,
      perHour: mul(rated, sum([mul(fuel.intercept, fuel.price), unit.omPerHour, wearing])),
      perKilowattHour: mul(fuel.slope, fuel.price),
    };
  });
}

/** What a running generator gives beyond the `needed` kW: up to its minimum, or with cycle charging all the `room`. */
export function beyondNeed({ rated, minimum }: PowerRange, needed: Scalar, room: Scalar | undefined): Scalar {
  const least = minimum === undefined ? 0 : larger(sub(minimum, needed), 0);
  return room === undefined ? least : larger(smaller(room, sub(rated, needed)), least);
}
