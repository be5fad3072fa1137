// One step of the batteries. "Full" and "empty" are branches that reset the stored energy, not a `min`: the processor
// predicts them, and so need not wait for the previous step's energy.
import { add, and, branch, type Condition, div, ge, le, mul, type Scalar, sub } from "@mg/autodiff";
import { accumulate, justAbove, smaller } from "./numerics.js";
import type { Storage } from "./plant.js";

/** A battery's limits, in kWh and kW. */
export interface BatteryLimits {
  readonly capacity: Scalar;
  readonly floor: Scalar;
  readonly initial: Scalar;
  readonly maxCharge: Scalar | undefined;
  readonly maxDischarge: Scalar | undefined;
  /** kWh gained in a step for each kW of charge. */
  readonly gain: Scalar;
  /** kWh lost in a step for each kW of discharge. */
  readonly drain: Scalar;
}

/** What one battery does in a step: a power in kW, never negative, and the energy after it. */
export interface BatteryStep {
  readonly power: Scalar;
  readonly energy: Scalar;
  /** Whether the step filled it, or emptied it. */
  readonly isSpent: Condition;
}

/** What the batteries do with a surplus or a deficit. */
export interface Exchange {
  readonly direction: "charge" | "discharge";
  readonly steps: readonly BatteryStep[];
  /** Their total power, kW. */
  readonly power: Scalar;
  /** The part that they could not take or give, kW. */
  readonly left: Scalar;
}

export function batteryLimits(unit: Storage, timestep: Scalar): BatteryLimits {
  const capacity = justAbove(unit.size);
  return {
    capacity,
    floor: mul(unit.minCharge, capacity),
    initial: mul(unit.initialCharge, capacity),
    maxCharge: unit.chargeRate === undefined ? undefined : mul(unit.chargeRate, capacity),
    maxDischarge: unit.dischargeRate === undefined ? undefined : mul(unit.dischargeRate, capacity),
    gain: mul(sub(1, unit.lossFactor), timestep),
    drain: mul(add(1, unit.lossFactor), timestep),
  };
}

const capped = (power: Scalar, limit: Scalar | undefined): Scalar =>
  limit === undefined ? power : smaller(power, limit);
const powerToFill = ({ capacity, gain }: BatteryLimits, energy: Scalar): Scalar =>
  mul(sub(capacity, energy), div(1, gain));
const powerToEmpty = ({ floor, drain }: BatteryLimits, energy: Scalar): Scalar =>
  mul(sub(energy, floor), div(1, drain));

/** The most that a battery can take in this step, kW. */
export function chargeLimit(battery: BatteryLimits, energy: Scalar): Scalar {
  return capped(powerToFill(battery, energy), battery.maxCharge);
}

/** The most that a battery can give in this step, kW. */
export function dischargeLimit(battery: BatteryLimits, energy: Scalar): Scalar {
  return capped(powerToEmpty(battery, energy), battery.maxDischarge);
}

function charge(battery: BatteryLimits, energy: Scalar, surplus: Scalar): BatteryStep {
  const power = capped(surplus, battery.maxCharge);
  const next = add(energy, mul(power, battery.gain));
  return branch(
    ge(next, battery.capacity),
    () => ({ power: powerToFill(battery, energy), energy: battery.capacity, isSpent: true }),
    () => ({ power, energy: next, isSpent: false }),
  );
}

function discharge(battery: BatteryLimits, energy: Scalar, deficit: Scalar): BatteryStep {
  const power = capped(deficit, battery.maxDischarge);
  const next = sub(energy, mul(power, battery.drain));
  return branch(
    le(next, battery.floor),
    () => ({ power: powerToEmpty(battery, energy), energy: battery.floor, isSpent: true }),
    () => ({ power, energy: next, isSpent: false }),
  );
}

/**
 * Whether an exchange in this direction left every battery spent. Their energies cannot tell: after a step of no power,
 * one may lie on its limit with a derivative that the next step must still release.
 */
export function leftSpent(direction: Exchange["direction"], last: Exchange): Condition {
  if (last.direction !== direction || !last.steps.length) return false;
  return last.steps.map(({ isSpent }) => isSpent).reduce((all, each) => and(all, each));
}

/** What `exchange` gives where the batteries are spent, with none of its work. */
export function noExchange(direction: Exchange["direction"], energies: readonly Scalar[], amount: Scalar): Exchange {
  return { direction, steps: energies.map((energy) => ({ power: 0, energy, isSpent: true })), power: 0, left: amount };
}

/** Offers `amount` kW to each battery in turn, or asks it of each. */
export function exchange(
  direction: Exchange["direction"],
  batteries: readonly BatteryLimits[],
  energies: readonly Scalar[],
  amount: Scalar,
): Exchange {
  let power: Scalar = 0;
  let left = amount;
  const steps = batteries.map((battery, i) => {
    const step = (direction === "charge" ? charge : discharge)(battery, energies[i], left);
    power = accumulate(power, step.power);
    left = sub(left, step.power);
    return step;
  });
  return { direction, steps, power, left };
}
