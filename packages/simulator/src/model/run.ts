// The model, whole: each year is operated, wears the plant and is paid for. If nothing changes, one stands for all.
import { add, at, collect, type Collected, div, isScalar, mul, type Scalar, toNumber } from "@mg/autodiff";
import type { Costs, Indicators, YearIndicators } from "../results.js";
import { type Age, ageAtStart, grown, ifWorking, plantAt } from "./ageing.js";
import {
  annuity,
  costsIn,
  costsOf,
  type Paid,
  type Period,
  type RunningCosts,
  totalCosts,
  type Wear,
} from "./economics.js";
import { larger, zip } from "./numerics.js";
import type { Observer } from "./operate.js";
import type { Plant } from "./plant.js";
import { indicatorsOf, noService, ratio, runYear, servedIn, type Service } from "./year.js";

/** What happened in each year of one period. Lists follow the order of the units. */
export interface PeriodRecord extends Period {
  readonly service: Service;
  readonly indicators: YearIndicators<Scalar>;
  readonly running: readonly RunningCosts[];
  /** Of each purchase. */
  readonly wears: readonly (readonly Wear[])[];
  readonly demandFactor: Scalar;
}

/** All that a run gives. Lists follow the order of the units. */
export interface Outcome {
  readonly indicators: Indicators<Scalar>;
  readonly costs: readonly Costs<Scalar>[];
  readonly totals: Costs<Scalar>;
  /** Over the whole project. */
  readonly service: Service;
  /** Of each purchase, when the project ends. */
  readonly wears: Age["wears"];
  /** The one period, or a vector over the years in place of each of its numbers; see `periodsOf`. */
  readonly record: PeriodRecord | Collected<PeriodRecord>;
}

/** The project so far. */
interface Life extends Age {
  /** Present values, for each unit. */
  readonly paid: readonly Paid[];
  /** The served energy, discounted like a payment. */
  readonly delivered: Scalar;
  /** Each period counts in the totals by its share of the project. */
  readonly service: Service;
}

function live(plant: Plant, life: Life, period: Period, observe?: Observer): { state: Life; output: PeriodRecord } {
  const { service, duties } = runYear(plantAt(plant, life, period.start), observe);
  const running = duties.map((duty) => duty.running);
  const wears = plant.units.map(({ purchases }, i) =>
    purchases.map((purchase, k) => ({
      before: life.wears[i][k],
      added: ifWorking(plant, purchase, period.start, mul(duties[i].wear, period.length)),
    })),
  );
  const paid = costsIn(plant, period, running, wears);
  const weight = div(period.length, plant.years);
  const state: Life = {
    wears: wears.map((its) => its.map(({ before, added }) => add(before, added))),
    demandFactor: grown(plant, life.demandFactor, period.start),
    paid: zip(life.paid, paid, add),
    delivered: add(life.delivered, mul(servedIn(service.totals), annuity(plant, period))),
    service: {
      totals: zip(life.service.totals, service.totals, (mean, total) => add(mean, mul(weight, total))),
      peaks: zip(life.service.peaks, service.peaks, larger),
    },
  };
  const indicators = indicatorsOf(service);
  return { state, output: { ...period, service, indicators, running, wears, demandFactor: life.demandFactor } };
}

/** @param observe - Sees the steps of the year that stands for all, if there is one. */
export function run(plant: Plant, observe?: Observer): Outcome {
  const birth: Life = {
    ...ageAtStart(plant),
    paid: plant.units.map(() => ({ replacement: 0, om: 0, fuel: 0 })),
    delivered: 0,
    service: noService(plant.units.length),
  };
  const yearByYear = (): { state: Life; output: Collected<PeriodRecord> } => {
    const { state, outputs } = collect(plant.years, birth, (life, start) => live(plant, life, { start, length: 1 }));
    return { state, output: outputs };
  };
  const { state: life, output: record } = plant.eachYear
    ? yearByYear()
    : live(plant, birth, { start: 0, length: plant.years }, observe);

  const costs = plant.units.map((unit, i) => costsOf(plant, unit, life.paid[i], life.wears[i]));
  const totals = totalCosts(plant, costs);
  const coe = ratio(totals.total, life.delivered, Infinity);
  const indicators = { npc: totals.total, coe, ...indicatorsOf(life.service) };
  return { indicators, costs, totals, service: life.service, wears: life.wears, record };
}

/** The periods of a run, in order. */
export function periodsOf({ eachYear, years }: Plant, { record }: Outcome): PeriodRecord[] {
  const entry = (tree: unknown, year: number): unknown => {
    if (Array.isArray(tree) && !isScalar(tree[0])) return tree.map((each) => entry(each, year));
    if (Object.getPrototypeOf(tree) !== Object.prototype) return at(tree as Scalar[], year);
    return Object.fromEntries(Object.entries(tree as object).map(([key, each]) => [key, entry(each, year)]));
  };
  if (!eachYear) return [record as PeriodRecord];
  return Array.from({ length: toNumber(years) }, (_, year) => entry(record, year) as PeriodRecord);
}
