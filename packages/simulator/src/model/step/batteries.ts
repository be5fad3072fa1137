// One step of the batteries. "Full" and "empty" are branches that reset the stored energy, not a `min`: the energy then
// lies exactly on its limit, and the processor need not wait for the previous step's.
import { add, branch, div, ge, le, mul, neg, type Scalar, sub } from "@mg/autodiff";
import { justAbove, smaller } from "../numerics.js";
import type { Standing, Storage } from "../plant.js";

/** A battery's limits, in kWh and kW. */
export interface BatteryLimits {
  /** Its place among all the batteries, and so in a list of their energies. */
  readonly index: number;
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

/** What one battery does in a step. */
export interface BatteryStep {
  /** kW, positive when it discharges. */
  readonly power: Scalar;
  /** kW in either direction. */
  readonly throughput: Scalar;
  /** kWh after the step. */
  readonly energy: Scalar;
}

/** What some batteries do when asked for power. */
export interface Exchange {
  readonly steps: readonly BatteryStep[];
  /** What they could not give, or if negative could not take, kW. */
  readonly left: Scalar;
}

export function batteryLimits(unit: Standing<Storage>, index: number, timestep: Scalar): BatteryLimits {
  const [size, capacity] = [justAbove(unit.size), justAbove(unit.working)];
  return {
    index,
    capacity,
    floor: mul(unit.minCharge, capacity),
    initial: mul(unit.initialCharge, capacity),
    maxCharge: unit.chargeRate === undefined ? undefined : mul(unit.chargeRate, size),
    maxDischarge: unit.dischargeRate === undefined ? undefined : mul(unit.dischargeRate, size),
    gain: mul(sub(1, unit.lossFactor), timestep),
    drain: mul(add(1, unit.lossFactor), timestep),
  };
}

const capped = (power: Scalar, limit: Scalar | undefined): Scalar =>
  limit === undefined ? power : smaller(power, limit);
const powerToFill = ({ capacity, gain }: BatteryLimits, energy: Scalar): Scalar =>
  mul(sub(capacity, energy), div(1, gain));

/** The power that would empty a battery in this step, whatever its rate, kW. */
export function powerToEmpty({ floor, drain }: BatteryLimits, energy: Scalar): Scalar {
  return mul(sub(energy, floor), div(1, drain));
}

/** The most that a battery can take in this step, kW. */
export function chargeLimit(battery: BatteryLimits, energy: Scalar): Scalar {
  return capped(powerToFill(battery, energy), battery.maxCharge);
}

/** The most that a battery can give in this step, kW. */
export function dischargeLimit(battery: BatteryLimits, energy: Scalar): Scalar {
  return capped(powerToEmpty(battery, energy), battery.maxDischarge);
}

function charge(battery: BatteryLimits, energy: Scalar, surplus: Scalar): BatteryStep {
  const offered = capped(surplus, battery.maxCharge);
  const next = add(energy, mul(offered, battery.gain));
  const [taken, after] = branch(
    ge(next, battery.capacity),
    () => [powerToFill(battery, energy), battery.capacity],
    () => [offered, next],
  );
  return { power: neg(taken), throughput: taken, energy: after };
}

function discharge(battery: BatteryLimits, energy: Scalar, deficit: Scalar): BatteryStep {
  const asked = capped(deficit, battery.maxDischarge);
  const next = sub(energy, mul(asked, battery.drain));
  const [given, after] = branch(
    le(next, battery.floor),
    () => [powerToEmpty(battery, energy), battery.floor],
    () => [asked, next],
  );
  return { power: given, throughput: given, energy: after };
}

/** Asks each battery in turn for what is left of `asked` kW, or offers it if it is negative. */
export function exchange(batteries: readonly BatteryLimits[], energies: readonly Scalar[], asked: Scalar): Exchange {
  const inTurn = (act: (battery: BatteryLimits, energy: Scalar, left: Scalar) => BatteryStep): Exchange => {
    let left = asked;
    const steps = batteries.map((battery) => {
      const step = act(battery, energies[battery.index], left);
      left = sub(left, step.power);
      return step;
    });
    return { steps, left };
  };
  return branch(
    le(asked, 0),
    () => inTurn((battery, energy, left) => charge(battery, energy, neg(left))),
    () => inTurn(discharge),
  );
}
