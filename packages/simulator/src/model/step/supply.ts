// What the sources give in a step, and what the stores can give and take.
import { add, at, mul, type Scalar, sub, sum } from "@mg/autodiff";
import { type BatteryLimits, chargeLimit, dischargeLimit } from "./batteries.js";
import { canGive, canTake, inverted } from "./converters.js";
import type { Equipment, Memory, SourceLimits, Store } from "./equipment.js";

/** What one store offers in a step, kW. */
export interface Offer {
  /** What the sources on its DC side give. */
  readonly own: Scalar;
  /** The part of that which will not vanish. */
  readonly ownFirm: Scalar;
  /** What its batteries can give. */
  readonly stored: Scalar;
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

/** The kW that a battery can give. */
type Limit = (battery: BatteryLimits) => Scalar;

function outputOf(sources: readonly SourceLimits[], t: Scalar): { all: Scalar[]; firm: Scalar[] } {
  const all = sources.map(({ rating, output }) => mul(rating, at(output, t)));
  return { all, firm: sources.map(({ reserve = 0 }, i) => mul(all[i], sub(1, reserve))) };
}

function offerOf({ converter, sources, batteries }: Store, { energies }: Memory, t: Scalar): Offer {
  const give = sum(batteries.map((battery) => dischargeLimit(battery, energies[battery.index])));
  const take = sum(batteries.map((battery) => chargeLimit(battery, energies[battery.index])));
  if (!converter) return { own: 0, ownFirm: 0, stored: give, free: 0, give, take };
  const { all, firm } = outputOf(sources, t);
  const [own, ownFirm] = [sum(all), sum(firm)];
  const free = inverted(converter, own);
  if (!batteries.length) return { own, ownFirm, stored: 0, free, give: 0, take: 0 };
  return { own, ownFirm, stored: give, free, give: canGive(converter, own, give), take: canTake(converter, own, take) };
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

/** The kW that can be counted on without a generator, if each battery can give `limit`. */
export function firmPower({ stores }: Equipment, { firmSources, offers }: Supply, limit: Limit): Scalar {
  const firmOf = ({ converter, batteries }: Store, i: number): Scalar => {
    const stored = sum(batteries.map(limit));
    return converter ? inverted(converter, add(offers[i].ownFirm, stored)) : stored;
  };
  return sum([...firmSources, ...stores.map(firmOf)]);
}

/** The kW that one store could add to the firm power if it had no converter's size to keep to, and gave `more` kW. */
export function beyondFirm({ converter }: Store, { ownFirm, stored }: Offer, more: Scalar): Scalar {
  if (!converter) return more;
  const direct = add(ownFirm, stored);
  return sub(mul(converter.efficiency, add(direct, more)), inverted(converter, direct));
}
