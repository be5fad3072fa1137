import { add, mul, type Scalar, toNumber } from "@mg/autodiff";
import { InputError } from "./input/error.js";
import { discountFactor, outlay, replacementCount, replacementsIn, salvageValue } from "./model/economics.js";
import { zip } from "./model/numerics.js";
import type { Plant } from "./model/plant.js";
import { type Outcome, periodsOf, run } from "./model/run.js";
import { cableAlone } from "./network/cables.js";
import type { Prepared } from "./prepare.js";

/** What is paid in one year of the project. Costs are positive. */
export interface CashFlowEntry {
  /** From 0 to the project's lifetime. */
  readonly year: number;
  /** In year 0, with the project's fixed cost; and in the year of each addition. */
  readonly investment: number;
  /** A replacement after `t` years is booked in year `ceil(t)`. */
  readonly replacement: number;
  /** With the project's yearly cost. */
  readonly om: number;
  readonly fuel: number;
  /** In the last year. It is positive, and subtracted from the amount. */
  readonly salvage: number;
  /** The year's total, undiscounted. */
  readonly amount: number;
  /** The year's total, each payment discounted from its exact time. These add up to `npc`. */
  readonly presentValue: number;
}

type Kind = Exclude<keyof CashFlowEntry, "year" | "amount" | "presentValue">;

/** Replacements are booked one by one; more than this can come only from a mistaken life. */
const MAX_REPLACEMENTS = 1e6;

export function cashFlowOf({ plant, names, connection }: Prepared, outcome: Outcome): CashFlowEntry[] {
  const entries = paymentsOf(plant, outcome, (unit) => ["components", [...new Set(names)].indexOf(names[unit])]);
  const priced = connection?.hung.filter(({ cable }) => cable.cost) ?? [];
  return priced.reduce((all, { cable, length }) => {
    const alone = cableAlone(plant, cable, length);
    const own = paymentsOf(alone, run(alone), () => [
      "network",
      "cables",
      connection!.description.cables.indexOf(cable),
    ]);
    return zip(all, own, add).map((entry, year) => ({ ...entry, year }));
  }, entries);
}

/** @param pathOf - Where the unit at a position is in the description. */
function paymentsOf(plant: Plant, outcome: Outcome, pathOf: (unit: number) => (string | number)[]): CashFlowEntry[] {
  const years = toNumber(plant.years);
  const entries = Array.from({ length: years + 1 }, (_, year) => ({
    year,
    investment: 0,
    replacement: 0,
    om: 0,
    fuel: 0,
    salvage: 0,
    amount: 0,
    presentValue: 0,
  }));
  const book = (kind: Kind, time: Scalar, payment: Scalar): void => {
    // The margin keeps a replacement that is due at the very end of a year from being rounded into the next.
    const entry = entries[Math.max(0, Math.ceil(toNumber(time) - 1e-9))];
    const amount = toNumber(payment);
    const cost = kind === "salvage" ? -amount : amount;
    entry[kind] += amount;
    entry.amount += cost;
    entry.presentValue += cost * toNumber(discountFactor(plant, time));
  };

  book("investment", 0, plant.fixedCost);
  plant.units.forEach((unit, i) =>
    unit.purchases.forEach((purchase, k) => {
      const count = purchase.size ? toNumber(replacementCount(outcome.wears[i][k])) : 0;
      if (count > MAX_REPLACEMENTS) {
        const path = pathOf(i);
        const message = `${path.slice(0, -1).join(".")}[${path.at(-1)}] is replaced ${count} times, but a cash flow allows at most ${MAX_REPLACEMENTS}. Check its life.`;
        throw new InputError([{ path, message }]);
      }
      book("investment", purchase.year, outlay(unit, purchase, unit.prices.investment, purchase.year));
      book("salvage", years, salvageValue(plant, unit, purchase, outcome.wears[i][k]));
    }),
  );
  for (const period of periodsOf(plant, outcome)) {
    for (let passed = 1; passed <= toNumber(period.length); passed++) {
      const year = add(period.start, passed);
      book("om", year, plant.yearlyCost);
      for (const { om, fuel } of period.running) {
        book("om", year, om);
        book("fuel", year, fuel);
      }
    }
    plant.units.forEach((unit, i) =>
      unit.purchases.forEach((purchase, k) => {
        const { count, first, life } = replacementsIn(period, period.wears[i][k]);
        for (let done = 0; purchase.size && done < toNumber(count); done++) {
          const time = add(first, mul(done, life));
          book("replacement", time, outlay(unit, purchase, unit.prices.replacement, time));
        }
      }),
    );
  }
  return entries;
}
