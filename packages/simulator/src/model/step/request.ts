// What the generators are asked for in a step: the need, the reserve, cycle charging and its set point.
import { add, and, branch, gt, lt, mul, type Scalar, select, sub, sum } from "@mg/autodiff";
import { larger, NEGLIGIBLE_POWER, smaller } from "../numerics.js";
import { type BatteryLimits, dischargeLimit, powerToEmpty } from "./batteries.js";
import type { Demand } from "./demand.js";
import type { Equipment, Memory, Store } from "./equipment.js";
import { type Calls, heldShare } from "./relaxation.js";
import { beyondFirm, firmPower, type Supply } from "./supply.js";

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

/** The kW by which a battery's energy would cover more than its limits of power let it. */
const unused = (battery: BatteryLimits, { energies }: Memory): Scalar =>
  sub(powerToEmpty(battery, energies[battery.index]), dischargeLimit(battery, energies[battery.index]));

function callsOf(equipment: Equipment, before: Memory, { load }: Demand, supply: Supply, lack: Scalar): Calls {
  const { plant, stores, smoothing, hasReserve } = equipment;
  const ready = plant.reserve ? add(mul(load, add(1, plant.reserve.load)), plant.reserve.fixed) : load;
  const callWith = (energy: (battery: BatteryLimits) => Scalar): Scalar =>
    sub(
      ready,
      firmPower(equipment, supply, (battery) => dischargeLimit(battery, energy(battery))),
    );
  const call = hasReserve ? callWith(({ index }) => before.energies[index]) : lack;
  if (!smoothing) return { call, forPower: call, forEnergy: call };
  const margins = stores.flatMap((store, i) =>
    store.batteries.map((battery) =>
      add(beyondFirm(store, supply.offers[i], unused(battery, before)), smoothing.ignored[battery.index]),
    ),
  );
  return { call, forPower: callWith(({ capacity }) => capacity), forEnergy: sub(call, margins.reduce(smaller)) };
}

/** The call if every battery could give all that it holds. */
function callOnAll({ stores }: Equipment, before: Memory, { offers }: Supply, call: Scalar): Scalar {
  const marginOf = (store: Store, i: number): Scalar[] =>
    store.batteries.length
      ? [beyondFirm(store, offers[i], sum(store.batteries.map((each) => unused(each, before))))]
      : [];
  return sub(call, sum(stores.flatMap(marginOf)));
}

/** A generator that ran stays on while the batteries are under the set point and something can take its power. */
function holding(equipment: Equipment, before: Memory, supply: Supply, net: Scalar, call: Scalar): Scalar {
  const { plant, batteries, smoothing } = equipment;
  if (plant.setPoint === undefined || !batteries.length) return 0;
  const target = mul(plant.setPoint, sum(batteries.map(({ capacity }) => capacity)));
  const isLow = lt(sum(before.energies), sub(target, mul(NEGLIGIBLE_POWER, plant.timestep)));
  return branch(
    smoothing?.isWhole ?? false,
    () => heldShare(smoothing!, callOnAll(equipment, before, supply, call)),
    () => select(and(before.ran, and(isLow, gt(add(net, supply.take), NEGLIGIBLE_POWER))), 1, 0),
  );
}

/** @param net - The load less all sources, with the filling of tanks. */
export function requestOf(equipment: Equipment, before: Memory, demand: Demand, supply: Supply, net: Scalar): Request {
  const lack = sub(net, supply.give);
  const { call, forPower, forEnergy } = callsOf(equipment, before, demand, supply, lack);
  // This is not formed from the net load and the need, between which a tiny battery's power would be lost.
  const drawn = smaller(supply.give, net);
  return {
    call,
    forPower,
    forEnergy,
    need: larger(lack, 0),
    drawn,
    room: equipment.plant.strategy === "cycle-charging" ? add(drawn, supply.take) : undefined,
    held: holding(equipment, before, supply, net, call),
  };
}
