// What tables and charts read from a design or a simulation alike.
import { indicatorInfo, type IndicatorName, type KindInfo, kindOf, type Simulation } from "@mg/simulator";
import { type NamedPurchase, purchasesOf } from "@mg/simulator/internal";
import type { Design, LimitResult, ScenarioResult, SizingProblem } from "@mg/sizing";

/** From `size`, or from `simulate` where every size is a number. */
export type Result = Design | (Simulation & Pick<Design, "scenarios">);

export type Part = SizingProblem["components"][number];

export const partsWith = ({ components }: Pick<SizingProblem, "components">, role: KindInfo["role"]): Part[] =>
  components.filter((component) => kindOf(component).role === role);

export const limitsOf = (result: Result): readonly LimitResult[] => ("limits" in result ? result.limits : []);

/** A component's purchases, each at the size that the result has. */
export function boughtOf(component: Part, result: Result): NamedPurchase<number>[] {
  return purchasesOf(component).map((purchase) => {
    const { name } = purchase;
    const size = "sizes" in result && Object.hasOwn(result.sizes, name) ? result.sizes[name] : purchase.size;
    if (typeof size === "number") return { ...purchase, size };
    throw new RangeError(
      `The size of ${JSON.stringify(name)} is a range, so result must be a design that has its size.`,
    );
  });
}

/** The size that works in a year, from 1. By default, all that is ever bought. */
export const sizeIn = (component: Part, result: Result, year = Infinity): number =>
  boughtOf(component, result).reduce((sum, each) => sum + (each.year < year ? each.size : 0), 0);

/** Whether it is already there: a fixed size, bought for 0. */
export const isOwned = ({ size, cost }: Part): boolean => typeof size === "number" && size > 0 && cost.investment === 0;

/** The share of a limit, or of what it leaves of the whole, within which a design is held by it. */
const TIGHT = 0.02;

/** Whether a limit is broken, or kept with next to nothing to spare. */
export function binds({ indicator, limit, value, met }: LimitResult): boolean {
  const isNearOne = ["share", "per unit"].includes(indicatorInfo[indicator].unit);
  const room = isNearOne ? Math.min(limit, Math.abs(1 - limit)) : Math.abs(limit);
  return !met || Math.abs(value - limit) < TIGHT * room;
}

/** An indicator in one scenario: where a limit holds it in every year, in the year in which it is worst. */
export function judged(
  { indicators, years }: ScenarioResult,
  name: IndicatorName,
  limits: readonly LimitResult[],
): { value: number; isYearly: boolean } {
  const limit = limits.find(({ indicator, year }) => indicator === name && year !== undefined);
  if (!limit || !years || name === "npc" || name === "coe") return { value: indicators[name], isYearly: false };
  const values = years.map((year) => year.indicators[name]);
  return { value: limit.bound === "max" ? Math.max(...values) : Math.min(...values), isYearly: true };
}

/** Where a limit is nearest to being broken, such as "dry, year 10". Empty if there is but one future and one year. */
export const worstPlace = ({ scenario, year }: LimitResult): string =>
  [scenario, year && `year ${year}`].filter(Boolean).join(", ");

/** Whether any reserve is asked for, so that shortage is more than shedding. */
export const hasReserve = ({ dispatch, components }: Pick<SizingProblem, "dispatch" | "components">): boolean =>
  Boolean(dispatch?.reserve?.load || dispatch?.reserve?.fixed) ||
  components.some((component) => "reserve" in component && component.reserve);
