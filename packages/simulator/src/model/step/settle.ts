// The stores take or give what the generators leave, in order. A surplus beyond them is curtailed.
import { add, and, branch, ge, gt, le, mul, type Scalar, select, sub, sum } from "@mg/autodiff";
import { larger, zip } from "../numerics.js";
import { type BatteryStep, exchange } from "./batteries.js";
import { convert, type ConverterStep } from "./converters.js";
import type { Equipment, Memory } from "./equipment.js";
import type { Excess } from "./generators.js";
import { hasParts, partsOf } from "./relaxation.js";
import type { Request } from "./request.js";
import type { Supply } from "./supply.js";

export interface Settlement {
  readonly batteries: readonly BatteryStep[];
  readonly converters: readonly ConverterStep[];
  /** kW, on both sides of the converters. */
  readonly curtailed: Scalar;
}

/** What the stores are to settle. */
export interface Balance {
  readonly supply: Supply;
  readonly request: Request;
  /** The load less all sources, kW. */
  readonly net: Scalar;
}

/** What the stores do when asked for power. */
interface Drawn extends Omit<Settlement, "curtailed"> {
  /** On the DC side of each converter, kW. */
  readonly curtailed: readonly Scalar[];
  /** What they could not give, or if negative could not take, kW. */
  readonly left: Scalar;
}

/** Asks each store in turn for what is left of `asked` kW. */
function drawOn({ stores }: Equipment, { energies }: Memory, { offers }: Supply, asked: Scalar): Drawn {
  const batteries: BatteryStep[] = [];
  const converters: ConverterStep[] = [];
  const curtailed: Scalar[] = [];
  let left = asked;
  stores.forEach(({ converter, batteries: its }, i) => {
    const converted = converter && convert(converter, offers[i].own, its, energies, left);
    const used = converted ?? exchange(its, energies, left);
    its.forEach(({ index }, k) => (batteries[index] = used.steps[k]));
    if (converted)
      [converters[converter.index], curtailed[converter.index]] = [converted.converter, converted.curtailed];
    left = used.left;
  });
  return { batteries, converters, curtailed, left };
}

function settleWith(
  equipment: Equipment,
  before: Memory,
  { supply, request, net }: Balance,
  excess: Scalar,
): Settlement {
  const { drawn, room } = request;
  const hasExcess = gt(excess, 0);
  const fillsRoom = room !== undefined && and(hasExcess, ge(mul(excess, 1 + 1e-9), room));
  // Stores that are to give or take all they can are asked for more, so that rounding cannot leave the last one short.
  const asked = select(hasExcess, select(fillsRoom, sub(-1, mul(2, supply.take)), sub(drawn, excess)), net);
  const { batteries, converters, curtailed, left } = drawOn(equipment, before, supply, asked);
  const surplus = select(le(asked, 0), select(fillsRoom, sub(excess, room ?? 0), sub(0, left)), 0);
  return { batteries, converters, curtailed: sum([...curtailed, larger(surplus, 0)]) };
}

export function settle(equipment: Equipment, before: Memory, balance: Balance, excess: Excess): Settlement {
  const settled = (power: Scalar): Settlement => settleWith(equipment, before, balance, power);
  return branch(
    equipment.smoothing !== undefined && hasParts(excess),
    () => {
      const { high, low, share } = partsOf(excess);
      return zip(settled(low), settled(high), (off, on) => add(off, mul(share, sub(on, off))));
    },
    () => settled(excess.mean),
  );
}
