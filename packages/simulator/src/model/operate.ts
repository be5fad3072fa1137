// The loop over time, and the totals that it keeps.
import { add, type Scalar, scan } from "@mg/autodiff";
import { leftSpent } from "./batteries.js";
import { dispatch, type Equipment, type Flows, type Memory } from "./dispatch.js";
import type { GeneratorStep } from "./generators.js";
import { accumulate, larger } from "./numerics.js";

/** Sums over the steps so far, in kW and steps. */
export interface Tally extends Memory {
  /** Each battery's power, in either direction. */
  readonly throughputs: readonly Scalar[];
  readonly generators: readonly GeneratorStep[];
  readonly shed: Scalar;
  readonly maxShed: Scalar;
  /** Steps since the last one with no shedding. */
  readonly outage: Scalar;
  readonly longestOutage: Scalar;
  readonly curtailed: Scalar;
  readonly maxCurtailed: Scalar;
}

/** Sees each step, with the state before it. */
export type Observer = (flows: Flows, before: Memory, step: Scalar) => void;

function count(tally: Tally, { batteries, generators, ran, shed, curtailed }: Flows): Tally {
  const outage = shed === 0 ? 0 : add(tally.outage, 1);
  return {
    energies: batteries.steps.map(({ energy }) => energy),
    areFull: leftSpent("charge", batteries),
    areEmpty: leftSpent("discharge", batteries),
    ran,
    throughputs: batteries.steps.map(({ power }, i) => accumulate(tally.throughputs[i], power)),
    generators: generators.map(({ power, share }, i) => ({
      power: accumulate(tally.generators[i].power, power),
      share: accumulate(tally.generators[i].share, share),
    })),
    shed: accumulate(tally.shed, shed),
    maxShed: shed === 0 ? tally.maxShed : larger(tally.maxShed, shed),
    outage,
    longestOutage: shed === 0 ? tally.longestOutage : larger(tally.longestOutage, outage),
    curtailed: accumulate(tally.curtailed, curtailed),
    maxCurtailed: curtailed === 0 ? tally.maxCurtailed : larger(tally.maxCurtailed, curtailed),
  };
}

export function operate(equipment: Equipment, observe?: Observer): Tally {
  const initial: Tally = {
    energies: equipment.batteries.map((battery) => battery.initial),
    areFull: false,
    areEmpty: false,
    ran: false,
    throughputs: equipment.batteries.map(() => 0),
    generators: equipment.generators.map(() => ({ power: 0, share: 0 })),
    shed: 0,
    maxShed: 0,
    outage: 0,
    longestOutage: 0,
    curtailed: 0,
    maxCurtailed: 0,
  };
  return scan(equipment.plant.load.length, initial, (tally, t) =>
    dispatch(equipment, tally, t, (flows) => {
      observe?.(flows, tally, t);
      return count(tally, flows);
    }),
  );
}
