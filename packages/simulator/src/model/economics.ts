// Present values of what a component costs over the project.
import {
  abs,
  add,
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
  sub,
  sum,
} from "@mg/autodiff";
import type { Costs } from "../results.js";
import type { Plant, Unit } from "./plant.js";

/** The project's discounting. */
export interface Discounting {
  readonly years: Scalar;
  /** `log(1 + discountRate)`: a payment after `t` years is worth `exp(-force · t)`. */
  readonly force: Scalar;
  /** The present value of 1 paid at the end of every year. */
  readonly annuity: Scalar;
}

/** How hard a component is used. */
export interface Duty {
  /** The lives that it uses up over the project: project years over its life in years. */
  readonly wear: Scalar;
  /** Operation and maintenance, a year. */
  readonly om: Scalar;
  /** Cost of fuel, a year. */
  readonly fuel: Scalar;
}

/** `(exp(x) - 1) / x`, by its Taylor series near 0, where the quotient and its derivatives would lose their digits. */
function relativeGrowth(x: Scalar): Scalar {
  return branch(
    lt(abs(x), 0.01),
    () => [8, 7, 6, 5, 4, 3, 2].reduce<Scalar>((tail, k) => add(1, mul(div(x, k), tail)), 1),
    () => div(expm1(x), x),
  );
}

/** The sum of `exp(-k · decay)` for `k` from 1 to `count`, in closed form. */
function geometricSum(decay: Scalar, count: Scalar): Scalar {
  const exponent = neg(decay);
  return mul(mul(count, exp(exponent)), div(relativeGrowth(mul(count, exponent)), relativeGrowth(exponent)));
}

export function discounting({ years, discountRate }: Plant): Discounting {
  const force = log1p(discountRate);
  return { years, force, annuity: geometricSum(force, years) };
}

/** The present value of 1 paid after `time` years. */
export function discountFactor({ force }: Discounting, time: Scalar): Scalar {
  return exp(neg(mul(force, time)));
}

/** How many times a component is replaced. One that wears out just as the project ends is not. */
export function replacementCount(wear: Scalar): Scalar {
  return max(0, sub(ceil(sub(wear, 1e-9)), 1));
}

/** What a component is worth when the project ends, undiscounted. */
export function salvageValue({ prices, size }: Unit, wear: Scalar): Scalar {
  return mul(mul(prices.salvage, size), sub(add(replacementCount(wear), 1), wear));
}

export function costsOf(unit: Unit, duty: Duty, terms: Discounting): Costs<Scalar> {
  const count = replacementCount(duty.wear);
  const discounted = branch(
    gt(count, 0),
    () => geometricSum(mul(terms.force, div(terms.years, duty.wear)), count),
    () => 0,
  );
  const investment = mul(unit.prices.investment, unit.size);
  const replacement = mul(mul(unit.prices.replacement, unit.size), discounted);
  const om = mul(duty.om, terms.annuity);
  const fuel = mul(duty.fuel, terms.annuity);
  const salvage = mul(salvageValue(unit, duty.wear), discountFactor(terms, terms.years));
  return { investment, replacement, om, fuel, salvage, total: sub(sum([investment, replacement, om, fuel]), salvage) };
}

/** The costs of the whole microgrid. The fixed cost counts as investment. */
export function totalCosts(costs: readonly Costs<Scalar>[], fixedCost: Scalar): Costs<Scalar> {
  const total = (kind: keyof Costs): Scalar => sum(costs.map((cost) => cost[kind]));
  return {
    investment: add(total("investment"), fixedCost),
    replacement: total("replacement"),
    om: total("om"),
    fuel: total("fuel"),
    salvage: total("salvage"),
    total: add(total("total"), fixedCost),
  };
}
