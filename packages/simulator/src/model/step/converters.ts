// One step of a converter, with the sources and batteries on its DC side.
import { add, branch, div, eq, ge, mul, neg, type Scalar, sub, sum } from "@mg/autodiff";
import { larger, smaller } from "../numerics.js";
import { type BatteryLimits, type BatteryStep, exchange } from "./batteries.js";

export interface ConverterLimits {
  /** Its place among all the converters. */
  readonly index: number;
  /** kW on the AC side. */
  readonly rated: Scalar;
  readonly efficiency: Scalar;
}

/** What one converter does in a step, kW. */
export interface ConverterStep {
  /** On the AC side, negative when it charges. */
  readonly power: Scalar;
  /** On the AC side, in either direction. */
  readonly throughput: Scalar;
  readonly loss: Scalar;
}

/** What a converter and its DC side do when asked for power. */
export interface Converted {
  readonly converter: ConverterStep;
  readonly steps: readonly BatteryStep[];
  /** On the DC side, kW. */
  readonly curtailed: Scalar;
  /** On the AC side: what it could not give, or if negative could not take, kW. */
  readonly left: Scalar;
}

/** The AC power of a converter whose DC side has `direct` kW to spare, which is not negative. */
export function inverted({ rated, efficiency }: ConverterLimits, direct: Scalar): Scalar {
  return smaller(mul(efficiency, direct), rated);
}

/** The AC power of a converter whose DC side has `direct` kW to spare, or if negative can take that much. */
function alternating(converter: ConverterLimits, direct: Scalar): Scalar {
  return branch(
    ge(direct, 0),
    () => inverted(converter, direct),
    () => larger(mul(direct, div(1, converter.efficiency)), neg(converter.rated)),
  );
}

// The next two are differences from what it gives without discharging, in forms that do not lose a tiny battery.

/** The AC power that batteries which can give `limit` kW add to that of sources which give `own`. */
export function canGive(converter: ConverterLimits, own: Scalar, limit: Scalar): Scalar {
  return smaller(mul(converter.efficiency, limit), sub(converter.rated, inverted(converter, own)));
}

/** The AC power that batteries which can take `limit` kW remove from that of sources which give `own`. */
export function canTake(converter: ConverterLimits, own: Scalar, limit: Scalar): Scalar {
  const free = inverted(converter, own);
  const clipped = sub(mul(converter.efficiency, own), free);
  return branch(
    ge(own, limit),
    () => larger(sub(mul(converter.efficiency, limit), clipped), 0),
    () => sub(free, alternating(converter, sub(own, limit))),
  );
}

function stepAt({ efficiency }: ConverterLimits, power: Scalar): ConverterStep {
  return branch(
    ge(power, 0),
    () => ({ power, throughput: power, loss: mul(power, sub(div(1, efficiency), 1)) }),
    () => ({ power, throughput: neg(power), loss: mul(power, sub(efficiency, 1)) }),
  );
}

/** Asks a converter for `asked` kW beyond what it gives without discharging. Its sources give `own` kW. */
export function convert(
  converter: ConverterLimits,
  own: Scalar,
  batteries: readonly BatteryLimits[],
  energies: readonly Scalar[],
  asked: Scalar,
): Converted {
  const { rated, efficiency } = converter;
  const wanted = add(inverted(converter, own), asked);
  // `lacking` is what the DC side needs beyond its sources. In this form it is exactly 0 where nothing is asked.
  const [given, taken] = [smaller(wanted, rated), larger(wanted, neg(rated))];
  const { allowed, lacking } = branch(
    ge(wanted, 0),
    () => ({ allowed: given, lacking: mul(sub(given, mul(efficiency, own)), div(1, efficiency)) }),
    () => ({ allowed: taken, lacking: sub(mul(taken, efficiency), own) }),
  );
  const { steps, left } = exchange(batteries, energies, lacking);
  const { power, curtailed } = branch(
    eq(left, 0),
    () => ({ power: allowed, curtailed: 0 }),
    () => {
      const direct = add(own, sum(steps.map((step) => step.power)));
      return { power: alternating(converter, direct), curtailed: larger(sub(direct, div(rated, efficiency)), 0) };
    },
  );
  return { converter: stepAt(converter, power), steps, curtailed, left: sub(wanted, power) };
}
