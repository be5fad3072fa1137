// The sets that a fleet of generators can form, and the cheapest of them. A set is a whole number, with one bit for
// each generator.
import {
  add,
  at,
  branch,
  div,
  dot,
  floor,
  gt,
  lt,
  mul,
  type Scalar,
  scan,
  select,
  stopGradient,
  sub,
  sum,
  type Vector,
  vector,
} from "@mg/autodiff";
import { larger, smaller } from "../numerics.js";
import type { GeneratorLimits } from "./generators.js";

/** For each set, a line that lies under what an hour of it costs: `base + price · power`. */
interface CostLine {
  readonly price: Scalar;
  readonly bases: Vector;
}

/** What is known of every set before the first step. It only decides, and so has no derivatives. */
export interface Sets {
  readonly count: number;
  /** kW. */
  readonly sizes: Vector;
  /** A set's cost is convex in its power, and is the highest of these. The first is at the lowest price of a kWh. */
  readonly lines: readonly CostLine[];
}

/** For each of `count` generators, 1 if it is in the set and 0 if not. */
export function flagsOf(set: Scalar, count: number): Scalar[] {
  const shifted = (places: number): Scalar => floor(mul(set, 2 ** -places));
  return Array.from({ length: count }, (_, i) => sub(shifted(i), mul(2, shifted(i + 1))));
}

export function setsOf(generators: readonly GeneratorLimits[]): Sets {
  const count = 2 ** generators.length;
  const summed = (parts: Scalar[]): Vector => {
    const constants = stopGradient(parts);
    return vector(count, (set) => dot(flagsOf(set, parts.length), constants));
  };
  const sizes = generators.map(({ rated }) => rated);
  const prices = generators.map(({ perKilowattHour }) => perKilowattHour);
  // Ties go to the smaller set, then to that of larger generators, and between equal ones to the first listed.
  // Left to rounding, twins would take turns at random, and each turn would count as a start.
  const idling = div(sum(generators.map(({ perHour }) => perHour)), sum(sizes));
  const nudge = mul(1e-9, sum([...prices, idling, 1e-9]));
  const tieBreaks = sizes.map((size, i) => mul(mul(nudge, size), sub(2 + 1e-3 * i, div(size, sum(sizes)))));
  // Where the last kW costs `price`, cheaper generators run flat out and dearer ones at their minimum.
  const lineAt = (price: Scalar): CostLine => {
    const parts = generators.map(({ rated, minimum = 0, perHour, perKilowattHour }, i) => {
      const beyondPrice = sub(perKilowattHour, price);
      return sum([perHour, tieBreaks[i], mul(beyondPrice, select(lt(beyondPrice, 0), rated, minimum))]);
    });
    return { price, bases: summed(parts) };
  };
  return { count, sizes: summed(sizes), lines: [prices.reduce(smaller), 0, ...prices].map(lineAt) };
}

/** The cheapest set at `power` of those larger than `size`, or that of all the generators if none is. */
export function cheapestAbove({ count, sizes, lines }: Sets, size: Scalar, power: Scalar): Scalar {
  const none = { set: (count - 1) as Scalar, cost: Infinity as Scalar };
  return scan(count, none, (best, set) => {
    const costOn = ({ price, bases }: CostLine): Scalar => add(at(bases, set), mul(price, power));
    const challenge = (): typeof none => {
      const cost = lines.map(costOn).reduce(larger);
      return select(lt(cost, best.cost), { set, cost }, best);
    };
    // One line is enough to rule most sets out.
    const mayWin = branch(
      gt(at(sizes, set), size),
      () => lt(costOn(lines[0]), best.cost),
      () => false,
    );
    return branch(mayWin, challenge, () => best);
  }).set;
}
