// The loop over the steps of a year, and the totals that it keeps.
import { add, type Condition, gt, mul, or, type Scalar, scan, select, sub } from "@mg/autodiff";
import { larger } from "./numerics.js";
import type { Equipment, Memory } from "./step/equipment.js";
import { type Flows, step } from "./step/step.js";

/** The sum and the largest value of a power over the steps so far, kW. */
export interface Extent {
  readonly total: Scalar;
  readonly peak: Scalar;
}

/** Sums over the steps so far, in kW and steps. */
export interface Tally extends Memory {
  /** Each battery's power, in either direction. */
  readonly throughputs: readonly Scalar[];
  readonly converters: readonly { readonly power: Extent; readonly loss: Scalar }[];
  /** `last` is the share of the last step for which it ran. */
  readonly generators: readonly Record<"power" | "share" | "starts" | "last", Scalar>[];
  readonly shed: Extent;
  readonly curtailed: Extent;
  readonly lineLosses: Scalar;
  readonly shortage: Scalar;
  /** Steps since the last one with no shedding. */
  readonly outage: Scalar;
  readonly longestOutage: Scalar;
}

/** One step, with the state before it. */
export interface Moment {
  readonly equipment: Equipment;
  readonly before: Memory;
  readonly step: Scalar;
  readonly flows: Flows;
}

export type Observer = (moment: Moment) => void;

const NOTHING: Extent = { total: 0, peak: 0 };

function extended(extent: Extent, power: Scalar): Extent {
  return { total: add(extent.total, power), peak: larger(extent.peak, power) };
}

function count(tally: Tally, flows: Flows): Tally {
  const sheds = gt(flows.shed, 0);
  const outage = select(sheds, add(tally.outage, 1), 0);
  return {
    energies: flows.batteries.map(({ energy }) => energy),
    levels: flows.tanks.map(({ level }) => level),
    ran: flows.generators.reduce<Condition>((any, { share }) => or(any, gt(share, 0)), false),
    throughputs: flows.batteries.map(({ throughput }, i) => add(tally.throughputs[i], throughput)),
    converters: flows.converters.map(({ throughput, loss }, i) => ({
      power: extended(tally.converters[i].power, throughput),
      loss: add(tally.converters[i].loss, loss),
    })),
    generators: flows.generators.map(({ power, share }, i) => ({
      power: add(tally.generators[i].power, power),
      share: add(tally.generators[i].share, share),
      starts: add(tally.generators[i].starts, mul(share, sub(1, tally.generators[i].last))),
      last: share,
    })),
    shed: extended(tally.shed, flows.shed),
    curtailed: extended(tally.curtailed, flows.curtailed),
    lineLosses: add(tally.lineLosses, flows.lineLoss),
    shortage: add(tally.shortage, flows.shortage),
    outage,
    longestOutage: select(sheds, larger(tally.longestOutage, outage), tally.longestOutage),
  };
}

export function operate(equipment: Equipment, observe?: Observer): Tally {
  const { plant, batteries, stores, generators } = equipment;
  const initial: Tally = {
    energies: batteries.map((battery) => battery.initial),
    levels: plant.tanks.map(() => 0),
    ran: false,
    throughputs: batteries.map(() => 0),
    converters: stores.filter(({ converter }) => converter).map(() => ({ power: NOTHING, loss: 0 })),
    generators: generators.map(() => ({ power: 0, share: 0, starts: 0, last: 0 })),
    shed: NOTHING,
    curtailed: NOTHING,
    lineLosses: 0,
    shortage: 0,
    outage: 0,
    longestOutage: 0,
  };
  return scan(plant.load.length, initial, (tally, t) => {
    const flows = step(equipment, tally, t);
    observe?.({ equipment, before: tally, step: t, flows });
    return count(tally, flows);
  });
}
