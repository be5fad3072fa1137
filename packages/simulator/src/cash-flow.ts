import { toNumber } from "@mg/autodiff";
import { InputError } from "./input/error.js";
import { discountFactor, discounting, salvageValue } from "./model/economics.js";
import type { Plant } from "./model/plant.js";
import type { Outcome } from "./model/run.js";

/** What is paid in one year of the project. Costs are positive. */
export interface CashFlowEntry {
  /** From 0 to the project's lifetime. */
  readonly year: number;
  /** In year 0, with the project's fixed cost. */
  readonly investment: number;
  /** A replacement after `t` years is booked in year `ceil(t)`. */
  readonly replacement: number;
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

export function cashFlowOf(plant: Plant, { years: units, totals }: Outcome): CashFlowEntry[] {
  const terms = discounting(plant);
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
  const book = (kind: Kind, time: number, amount: number): void => {
    // The margin keeps a replacement that is due at the very end of a year from being rounded into the next.
    const entry = entries[Math.max(0, Math.ceil(time - 1e-9))];
    const cost = kind === "salvage" ? -amount : amount;
    entry[kind] += amount;
    entry.amount += cost;
    entry.presentValue += cost * toNumber(discountFactor(terms, time));
  };

  book("investment", 0, toNumber(totals.investment));
  plant.units.forEach((unit, i) => {
    const { duty, usage } = units[i];
    const count = toNumber(usage.replacements);
    if (count > MAX_REPLACEMENTS) {
      const message = `components[${i}] is replaced ${count} times, but a cash flow allows at most ${MAX_REPLACEMENTS}. Check its life.`;
      throw new InputError([{ path: ["components", i], message }]);
    }
    const price = toNumber(unit.prices.replacement) * toNumber(unit.size);
    for (let k = 1; k <= count; k++) book("replacement", (k * years) / toNumber(duty.wear), price);
    for (let year = 1; year <= years; year++) {
      book("om", year, toNumber(duty.om));
      book("fuel", year, toNumber(duty.fuel));
    }
    book("salvage", years, toNumber(salvageValue(unit, duty.wear)));
  });
  return entries;
}
