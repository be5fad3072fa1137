// What the sources give in a step, and what the stores can give and take.
import { add, at, mul, type Scalar, sub, sum } from "@mg/autodiff";
import { type BatteryLimits, chargeLimit, dischargeLimit } from "./batteries.js";
import { alternating, inverted } from "./converters.js";
import type { Equipment, Memory, SourceLimits, Store } from "./equipment.js";

/** What one store offers in a step, kW. */
export interface Offer {
  /** What the sources on its DC side give. */
  readonly own: Scalar;
  /** The part of that which will not vanish. */
  readonly ownFirm: Scalar;
  /** What it gives without discharging. */
  readonly free: Scalar;
  /** What it can give beyond that. */
  readonly give: Scalar;
  /** What it can take, if `free` is counted as given. */
  readonly take: Scalar;
}

/** What is on offer in a step, in kW on the AC side. */
export interface Supply {
  /** From all sources, without discharging. */
  readonly free: Scalar;
  readonly give: Scalar;
  readonly take: Scalar;
  /** What each source on the AC side gives that will not vanish. */
  readonly firmSources: readonly Scalar[];
  /** One for each store. */
  readonly offers: readonly Offer[];
}

function outputOf(sources: readonly SourceLimits[], t: Scalar): { all: Scalar[]; firm: Scalar[] } {
  const all = sources.map(({ rating, output }) => mul(rating, at(output, t)));
  return { all, firm: sources.map(({ reserve = 0 }, i) => mul(all[i], sub(1, reserve))) };
}

function offerOf({ converter, sources, batteries }: Store, { energies }: Memory, t: Scalar): Offer {
  const give = sum(batteries.map((battery) => dischargeLimit(battery, energies[battery.index])));
  const take = sum(batteries.map((battery) => chargeLimit(battery, energies[battery.index])));
  if (!converter) return { own: 0, ownFirm: 0, free: 0, give, take };
  const { all, firm } = outputOf(sources, t);
  const [own, ownFirm] = [sum(all), sum(firm)];
  const free = inverted(converter, own);
  if (!batteries.length) return { own, ownFirm, free, give: 0, take: 0 };
  const most = inverted(converter, add(own, give));
  const least = alternating(converter, sub(own, take));
  return { own, ownFirm, free, give: sub(most, free), take: sub(free, least) };
}

export function supplyAt(equipment: Equipment, before: Memory, t: Scalar): Supply {
  const { all, firm } = outputOf(equipment.sources, t);
  const offers = equipment.stores.map((store) => offerOf(store, before, t));
  return {
    free: sum([...all, ...offers.filter((_, i) => equipment.stores[i].converter).map(({ free }) => free)]),
    give: sum(offers.map(({ give }) => give)),
    take: sum(offers.map(({ take }) => take)),
    firmSources: firm,
    offers,
  };
}

/**
 * The kW that can be counted on without a generator, if each battery can give `limit`.
 * @param throughAll - Whether to ignore the size of converters that have batteries.
 */
export function firmPower(
  { stores }: Equipment,
  { firmSources, offers }: Supply,
  limit: (battery: BatteryLimits) => Scalar,
  throughAll = false,
): Scalar {
  const firmOf = ({ converter, batteries }: Store, i: number): Scalar => {
    const stored = sum(batteries.map(limit));
    if (!converter) return stored;
    const direct = add(offers[i].ownFirm, stored);
    return throughAll && batteries.length ? mul(converter.efficiency, direct) : inverted(converter, direct);
  };
  return sum([...firmSources, ...stores.map(firmOf)]);
}
