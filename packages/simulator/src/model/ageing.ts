// How the plant stands in a year: what has been bought, what wear has left of it, and what demand has grown to.
import { add, at, branch, div, floor, gt, le, mul, type Scalar, select, sub, sum } from "@mg/autodiff";
import { compounded, wearsByUse } from "./economics.js";
import { larger, scaled, smaller } from "./numerics.js";
import type { Plant, PlantInYear, Purchase, Standing, Unit } from "./plant.js";

/** What one year hands to the next. */
export interface Age {
  /** For each unit and each of its purchases, the lives used up. */
  readonly wears: readonly (readonly Scalar[])[];
  /** The demand over that of the first year. */
  readonly demandFactor: Scalar;
}

export function ageAtStart({ units }: Plant): Age {
  return { wears: units.map(({ purchases }) => purchases.map(({ wear }) => wear)), demandFactor: 1 };
}

/** `value` if a purchase works in the year that starts at `time`, and otherwise 0. */
export function ifWorking(plant: Plant, { year }: Purchase, time: Scalar, value: Scalar): Scalar {
  return plant.eachYear ? select(le(year, time), value, 0) : value;
}

/** The demand factor of the year after the one that starts at `time`. */
export function grown({ growth }: Plant, demandFactor: Scalar, time: Scalar): Scalar {
  if (!growth) return demandFactor;
  const rate = growth.length === 1 ? growth[0] : at(growth, smaller(time, growth.length - 1));
  return mul(demandFactor, add(1, rate));
}

/**
 * The share of its present life that a purchase has used. It falls from 1 to 0 at a replacement, which makes a whole
 * year's capacity jump. Relaxed, it falls over the last `span` of the life instead.
 */
function usedShare(wear: Scalar, span: Scalar): Scalar {
  const used = larger(sub(wear, floor(add(wear, 1e-9))), 0);
  return branch(
    gt(used, sub(1, span)),
    () => mul(sub(1, span), div(sub(1, used), span)),
    () => used,
  );
}

/** The share of a purchase's size that its wear leaves, where wear takes any. */
function health({ relaxation }: Plant, unit: Unit, wear: Scalar): Scalar | undefined {
  if (unit.role === "source" && unit.degradation !== undefined)
    return compounded(sub(0, unit.degradation), mul(usedShare(wear, 0), unit.lifetime));
  if (unit.role !== "storage" || unit.fade === undefined) return undefined;
  const span = wearsByUse(unit) ? div(relaxation, larger(unit.lifetime, 2)) : 0;
  return sub(1, mul(unit.fade, usedShare(wear, span)));
}

function standing(plant: Plant, unit: Unit, wears: readonly Scalar[], time: Scalar): Standing {
  const sizes = unit.purchases.map((purchase) => ifWorking(plant, purchase, time, purchase.size));
  const size = sum(sizes);
  const working = sum(sizes.map((each, i) => scaled(each, health(plant, unit, wears[i]))));
  if (unit.role !== "dispatchable") return { ...unit, size, working };
  const price = scaled(unit.fuel.price, compounded(unit.fuel.escalation, time));
  return { ...unit, size, working, fuel: { ...unit.fuel, price } };
}

/** The plant in the year that starts at `time`. */
export function plantAt(plant: Plant, { wears, demandFactor }: Age, time: Scalar): PlantInYear {
  const units = plant.units.map((unit, i) => standing(plant, unit, wears[i], time));
  return { ...plant, units, time, demandFactor: plant.growth && demandFactor };
}
