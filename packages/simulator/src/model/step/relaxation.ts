// The relaxed start of a generator. In the exact model it runs for none or all of a step; here for a share that rises
// along a ramp, and the step is the mean of what happens with it and without it.
//
// A start can put more into the batteries than was missing. A ramp that is narrow beside that jump turns a small
// difference in stored energy into a larger one at every start, and the gradient explodes. So wherever the call depends
// on stored energy, the ramp is as wide as the jump. It is centred on the exact threshold, so that it has no bias.
import { add, and, branch, type Condition, div, ge, gt, lt, mul, type Scalar, select, sub, sum } from "@mg/autodiff";
import { between, larger, NEGLIGIBLE_POWER, smaller } from "../numerics.js";
import type { PlantInYear } from "../plant.js";
import { type BatteryLimits, chargeLimit, dischargeLimit, powerToEmpty } from "./batteries.js";
import type { Excess, GeneratorLimits } from "./generators.js";

/** Under this relaxation the wide ramps fade away, so that the figures tend to the exact ones. */
const LEAST_STABLE_RELAXATION = 0.005;

/** The ramp's width over the jump. One generator is stable from 2/3; the ramps of several overlap, and need 1. */
const WIDTH_FOR_ONE = 0.75;

/** How far up the band of a set point the batteries are kept. Fitted: at a half, the relaxed cost is too low. */
const HELD_LEVEL = 0.55;

/** The kW of generators that must run: negative where there is power to spare. */
export interface Calls {
  readonly call: Scalar;
  /** The call if every battery were full. It does not depend on what is stored. */
  readonly forPower: Scalar;
  /** The call if the battery that is nearest to empty could give all that it holds, whatever its rate and converter. */
  readonly forEnergy: Scalar;
}

/** The ramps of a plant in which a start makes stored energy jump. All in kW for one step. */
export interface Smoothing {
  /** Whether the ramps have their whole width. */
  readonly isWhole: Condition;
  /** The most by which one start can change what the batteries can give. */
  readonly jump: Scalar;
  /** The least width of a stable ramp. */
  readonly width: Scalar;
  /** What a set point makes a generator store, less about a quarter of the jump, which it would store anyway. */
  readonly band: Scalar;
  /** For each battery, how far from empty it counts as being: 0, or up to the jump for one that is too small to matter. */
  readonly ignored: readonly Scalar[];
}

export function smoothingOf(
  { relaxation, strategy, setPoint }: PlantInYear,
  batteries: readonly BatteryLimits[],
  generators: readonly GeneratorLimits[],
): Smoothing {
  const steps = generators.flatMap(({ rated, minimum }) => (strategy === "cycle-charging" ? rated : (minimum ?? [])));
  const swingOf = (battery: BatteryLimits): Scalar =>
    smaller(
      powerToEmpty(battery, battery.capacity),
      add(dischargeLimit(battery, battery.capacity), chargeLimit(battery, battery.floor)),
    );
  const swings = batteries.map(swingOf);
  const fading = smaller(div(relaxation, LEAST_STABLE_RELAXATION), 1);
  const jump = mul(smaller(steps.reduce(larger), sum(swings)), mul(fading, fading));
  const sizes = generators.map(({ rated }) => rated);
  const others = sub(sum(sizes), sizes.reduce(larger));
  const upToSetPoint = sum(batteries.map((battery) => powerToEmpty(battery, mul(setPoint ?? 0, battery.capacity))));
  const taken = swings.map((swing) => smaller(swing, mul(0.1, jump)));
  const most = taken.reduce(larger);
  return {
    isWhole: ge(relaxation, LEAST_STABLE_RELAXATION),
    jump,
    width: smaller(add(mul(WIDTH_FOR_ONE, jump), others), jump),
    band: larger(sub(upToSetPoint, mul(0.25, jump)), 0),
    ignored: taken.map((part) => mul(sub(most, part), mul(jump, slopeOf(most)))),
  };
}

/** 1 over a width. Dividing by 1 where there is none keeps an unused Infinity out of the derivatives. */
const slopeOf = (width: Scalar): Scalar => div(1, select(gt(width, 0), width, 1));

/** Where a ramp of this width starts, before the threshold. With no jump it starts at the threshold, as in the thesis. */
const leadOf = ({ jump }: Smoothing, width: Scalar): Scalar => mul(0.5, smaller(width, jump));

/** Whether a generator may run at all, beyond those whose sizes add up to `covered`. */
export function mayRun(smoothing: Smoothing | undefined, { call }: Calls, covered: Scalar): Condition {
  const threshold = add(covered, NEGLIGIBLE_POWER);
  return gt(call, smoothing ? sub(threshold, mul(0.5, smoothing.jump)) : threshold);
}

/** A share that rises from 0 to 1 as `call` goes from `-lead` to `width - lead`. */
interface Ramp {
  readonly call: Scalar;
  readonly lead: Scalar;
  readonly width: Scalar;
}

/**
 * A generator runs for the highest share of three ramps: one that holds whatever limits the batteries, a wide one
 * where they lack energy, and a narrow one where they lack power.
 */
function rampsOf(smoothing: Smoothing, { call, forPower, forEnergy }: Calls, knee: Scalar): Ramp[] {
  const wide = larger(smoothing.width, knee);
  return [
    { call, lead: leadOf(smoothing, knee), width: wide },
    { call: forEnergy, lead: leadOf(smoothing, wide), width: wide },
    { call: forPower, lead: leadOf(smoothing, knee), width: knee },
  ];
}

/** The share of the step for which a generator runs, given that it may. */
export function runningShare(smoothing: Smoothing | undefined, calls: Calls, covered: Scalar, knee: Scalar): Scalar {
  const left = sub(calls.call, covered);
  if (!smoothing) return select(lt(left, knee), mul(left, slopeOf(knee)), 1);
  const ramps = rampsOf(smoothing, calls, knee);
  const shareOn = ({ call, lead, width }: Ramp): Scalar => mul(sub(call, sub(covered, lead)), slopeOf(width));
  // Where the narrow ramp is wide enough, the first is the highest.
  const highest = (): Scalar =>
    branch(
      lt(knee, smoothing.width),
      () => ramps.map(shareOn).reduce(larger),
      () => shareOn(ramps[0]),
    );
  return branch(
    lt(left, ramps[0].width),
    () => between(highest(), 0, 1),
    () => 1,
  );
}

/** The summed size of generators up to which `runningShare` is 1. */
export function surelyCalled(smoothing: Smoothing | undefined, calls: Calls, knee: Scalar): Scalar {
  if (!smoothing) return sub(calls.call, knee);
  return rampsOf(smoothing, calls, knee)
    .map(({ call, lead, width }) => sub(call, sub(width, lead)))
    .reduce(larger);
}

/**
 * The share of the step for which a set point holds a generator on. In the exact model the batteries swing between
 * empty and the set point while generators are needed; here they are kept near the middle of that band.
 */
export function heldShare({ width, band }: Smoothing, callOnAll: Scalar): Scalar {
  const share = add(0.5, mul(add(callOnAll, mul(HELD_LEVEL, band)), slopeOf(width)));
  return select(gt(band, NEGLIGIBLE_POWER), between(share, 0, 1), 0);
}

/** Adds `extra` kW that are given for a `share` of the step. */
export function withExcess({ mean, whileOn, whileOff }: Excess, share: Scalar, extra: Scalar): Excess {
  const spread = select(and(lt(share, 1), gt(extra, 0)), mul(mul(share, sub(1, share)), extra), 0);
  return {
    mean: add(mean, mul(share, extra)),
    whileOn: add(whileOn, mul(spread, share)),
    whileOff: add(whileOff, mul(spread, sub(1, share))),
  };
}

/** Whether the excess differs between two parts of the step. */
export const hasParts = ({ whileOn, whileOff }: Excess): Condition => and(gt(whileOn, 0), gt(whileOff, 0));

/**
 * The excess in each of two parts of the step, and the share of the higher. If one generator is on its ramp, these are
 * the step with it and without it. If several are, they keep the mean, and change without a jump.
 */
export function partsOf({ mean, whileOn, whileOff }: Excess): { high: Scalar; low: Scalar; share: Scalar } {
  const spread = add(whileOn, whileOff);
  const share = div(whileOn, spread);
  const rest = sub(mean, mul(spread, div(spread, whileOff)));
  const low = select(gt(rest, mul(1e-9, mean)), rest, 0);
  return { high: add(low, div(sub(mean, low), share)), low, share };
}
