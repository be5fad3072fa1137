// Present values of what a unit costs over some years of the project.
import {
  abs,
  add,
  and,
  branch,
  ceil,
  div,
  exp,
  expm1,
  gt,
  log1p,
  lt,
  max,
  mul,
  neg,
  type Scalar,
  select,
  sub,
  sum,
} from "@mg/autodiff";
import type { Costs } from "../results.js";
import { scaled } from "./numerics.js";
import type { Plant, Purchase, Unit } from "./plant.js";

/** Some whole years in which the plant runs alike: one year, or all of them if nothing changes. */
export interface Period {
  /** The time at which it starts, years. */
  readonly start: Scalar;
  readonly length: Scalar;
}

/** What a unit costs to run for a year. */
export interface RunningCosts {
  readonly om: Scalar;
  readonly fuel: Scalar;
}

/** What a unit has paid since it was bought, in present values. */
export interface Paid extends RunningCosts {
  readonly replacement: Scalar;
}

/** The lives that a purchase had used up when a period started, and those that it uses in the period. */
export interface Wear {
  readonly before: Scalar;
  readonly added: Scalar;
}

/** The sum of `exp(-k · decay)` for `k` from 0 to `count - 1`, in closed form. */
function geometricSum(decay: Scalar, count: Scalar): Scalar {
  const whole = mul(count, decay);
  // Near 0 the quotient's derivatives would lose their digits, so the sum is expanded about its middle term.
  const expanded = (): Scalar => {
    const spread = mul(sub(mul(whole, whole), mul(decay, decay)), 1 / 24);
    return mul(mul(count, exp(mul(sub(decay, whole), 0.5))), add(1, spread));
  };
  return branch(lt(abs(whole), 1e-3), expanded, () => div(expm1(neg(whole)), expm1(neg(decay))));
}

/** A payment after `t` years is worth `exp(-force · t)`. */
const forceOf = ({ discountRate }: Plant): Scalar => log1p(discountRate);

/** The present value of 1 paid after `time` years. */
export function discountFactor(plant: Plant, time: Scalar): Scalar {
  return exp(neg(mul(forceOf(plant), time)));
}

/** The present value of 1 paid at the end of each year of a period. */
export function annuity(plant: Plant, { start, length }: Period): Scalar {
  return mul(discountFactor(plant, add(start, 1)), geometricSum(forceOf(plant), length));
}

/** What a yearly change makes of 1 after `time` years, if there is one. */
export function compounded(rate: Scalar | undefined, time: Scalar): Scalar | undefined {
  return rate === undefined ? undefined : exp(mul(log1p(rate), time));
}

/** What a purchase costs at `time`, undiscounted, at a price that follows the unit's trend. */
export function outlay({ prices }: Unit, { size }: Purchase, price: Scalar, time: Scalar): Scalar {
  return scaled(mul(price, size), compounded(prices.trend, time));
}

/** How many times a purchase has been replaced. One that wears out just as a period ends has not been yet. */
export function replacementCount(wear: Scalar): Scalar {
  return max(0, sub(ceil(sub(wear, 1e-9)), 1));
}

/** The replacements of a purchase in a period: how many, the time of the first, and the years between two. */
export function replacementsIn(
  { start, length }: Period,
  { before, added }: Wear,
): Record<"count" | "life" | "first", Scalar> {
  const done = replacementCount(before);
  const count = sub(replacementCount(add(before, added)), done);
  const life = div(length, select(gt(count, 0), added, 1));
  return { count, life, first: add(start, mul(sub(add(done, 1), before), life)) };
}

function replacementCost(plant: Plant, unit: Unit, purchase: Purchase, period: Period, wear: Wear): Scalar {
  const { count, life, first } = replacementsIn(period, wear);
  const all = (): Scalar => {
    const decay = mul(sub(forceOf(plant), log1p(unit.prices.trend ?? 0)), life);
    const earliest = mul(outlay(unit, purchase, unit.prices.replacement, first), discountFactor(plant, first));
    return mul(earliest, geometricSum(decay, count));
  };
  return branch(gt(count, 0), all, () => 0);
}

/** What each unit pays in a period, in present values: replacements and running costs. */
export function costsIn(
  plant: Plant,
  period: Period,
  running: readonly RunningCosts[],
  wears: readonly (readonly Wear[])[],
): Paid[] {
  const worth = annuity(plant, period);
  return plant.units.map((unit, i) => ({
    replacement: sum(unit.purchases.map((purchase, k) => replacementCost(plant, unit, purchase, period, wears[i][k]))),
    om: mul(running[i].om, worth),
    fuel: mul(running[i].fuel, worth),
  }));
}

/** Whether the sizes decide how fast a unit wears, and so when it is replaced. */
export const wearsByUse = (unit: Unit): boolean =>
  unit.role === "dispatchable" || (unit.role === "storage" && unit.cycleLife !== undefined);

/** What a purchase is worth when the project ends, undiscounted. */
export function salvageValue({ years, relaxation }: Plant, unit: Unit, purchase: Purchase, wear: Scalar): Scalar {
  const { salvage, replacement } = unit.prices;
  const count = replacementCount(wear);
  const used = sub(wear, count);
  // The cost jumps at a last replacement whose salvage does not pay it back. Relaxed, the difference fades in.
  const refund = branch(
    wearsByUse(unit) && and(gt(count, 0), lt(used, relaxation)),
    () => mul(sub(replacement, salvage), sub(1, div(used, relaxation))),
    () => 0,
  );
  return outlay(unit, purchase, add(mul(salvage, sub(add(count, 1), wear)), refund), years);
}

/** All of a unit's costs, from those that it paid over the years and the wear of each purchase at the end. */
export function costsOf(plant: Plant, unit: Unit, paid: Paid, wears: readonly Scalar[]): Costs<Scalar> {
  const bought = (purchase: Purchase): Scalar =>
    mul(outlay(unit, purchase, unit.prices.investment, purchase.year), discountFactor(plant, purchase.year));
  const investment = sum(unit.purchases.map(bought));
  const left = sum(unit.purchases.map((purchase, i) => salvageValue(plant, unit, purchase, wears[i])));
  const salvage = mul(left, discountFactor(plant, plant.years));
  const { replacement, om, fuel } = paid;
  return { investment, replacement, om, fuel, salvage, total: sub(sum([investment, replacement, om, fuel]), salvage) };
}

/** The costs of the whole microgrid, with its cables. The fixed cost counts as investment, and the yearly cost as upkeep. */
export function totalCosts(plant: Plant, costs: readonly Costs<Scalar>[]): Costs<Scalar> {
  const all = plant.cableCosts ? [...costs, plant.cableCosts] : costs;
  const total = (kind: keyof Costs): Scalar => sum(all.map((cost) => cost[kind]));
  const yearly = mul(plant.yearlyCost, annuity(plant, { start: 0, length: plant.years }));
  return {
    investment: add(total("investment"), plant.fixedCost),
    replacement: total("replacement"),
    om: add(total("om"), yearly),
    fuel: total("fuel"),
    salvage: total("salvage"),
    total: sum([total("total"), plant.fixedCost, yearly]),
  };
}
