// What the generators are asked for in a step: the need, the reserve, cycle charging and its set point.
import { add, and, branch, gt, lt, mul, type Scalar, select, sub, sum } from "@mg/autodiff";
import { larger, NEGLIGIBLE_POWER, smaller } from "../numerics.js";
import { dischargeLimit, powerToEmpty } from "./batteries.js";
import type { Demand } from "./demand.js";
import type { Equipment, Memory } from "./equipment.js";
import { type Calls, heldShare } from "./relaxation.js";
import { firmPower, type Supply } from "./supply.js";

export interface Request extends Calls {
  /** kW of load that sources and stores cannot give. */
  readonly need: Scalar;
  /** kW that the stores would give, or if negative be offered, were the generators to give just the need. */
  readonly drawn: Scalar;
  /** With cycle charging, the kW beyond the need that load and stores can take. */
  readonly room: Scalar | undefined;
  /** The share of the step for which the set point holds a generator on: 0 or 1 in the exact model. */
  readonly held: Scalar;
}

function callsOf(equipment: Equipment, { energies }: Memory, { load }: Demand, supply: Supply, lack: Scalar): Calls {
  const { reserve } = equipment.plant;
  const ready = reserve ? add(mul(load, add(1, reserve.load)), reserve.fixed) : load;
  const callIf = (limit: Parameters<typeof firmPower>[2], throughAll = false): Scalar =>
    sub(ready, firmPower(equipment, supply, limit, throughAll));
  const call = equipment.hasReserve ? callIf((battery) => dischargeLimit(battery, energies[battery.index])) : lack;
  if (!equipment.smoothing) return { call, forPower: call, forEnergy: call };
  return {
    call,
    forPower: callIf((battery) => dischargeLimit(battery, battery.capacity)),
    forEnergy: callIf((battery) => powerToEmpty(battery, energies[battery.index]), true),
  };
}

/** A generator that ran stays on while the batteries are under the set point and something can take its power. */
function holding(equipment: Equipment, { energies, ran }: Memory, calls: Calls, wanted: Scalar): Scalar {
  const { plant, batteries, smoothing } = equipment;
  if (plant.setPoint === undefined || !smoothing) return 0;
  const target = mul(plant.setPoint, sum(batteries.map(({ capacity }) => capacity)));
  const isLow = lt(sum(energies), sub(target, mul(NEGLIGIBLE_POWER, plant.timestep)));
  return branch(
    smoothing.isWhole,
    () => heldShare(smoothing, calls),
    () => select(and(ran, and(isLow, gt(wanted, NEGLIGIBLE_POWER))), 1, 0),
  );
}

/** @param net - The load less all sources, with the filling of tanks. */
export function requestOf(equipment: Equipment, before: Memory, demand: Demand, supply: Supply, net: Scalar): Request {
  const lack = sub(net, supply.give);
  const calls = callsOf(equipment, before, demand, supply, lack);
  // This is not formed from the net load and the need, between which a tiny battery's power would be lost.
  const drawn = smaller(supply.give, net);
  return {
    ...calls,
    need: larger(lack, 0),
    drawn,
    room: equipment.plant.strategy === "cycle-charging" ? add(drawn, supply.take) : undefined,
    held: holding(equipment, before, calls, add(net, supply.take)),
  };
}
