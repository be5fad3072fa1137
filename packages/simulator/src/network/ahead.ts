// Flows do not depend on the dispatch. So where they hold nothing that varies, they are solved ahead of the model.
import { add, div, isTraced, type Scalar, toNumber } from "@mg/autodiff";
import { type Age, ageAtStart, grown, ifWorking, plantAt } from "../model/ageing.js";
import { type Plant, withRole } from "../model/plant.js";
import type { Prepared } from "../prepare.js";
import type { Conditions } from "./demand.js";
import type { Grid } from "./grid.js";
import { conditionsOf } from "./lines.js";
import { surveysOf } from "./memory.js";
import type { Survey } from "./survey.js";

/** A network whose flows are known. */
export interface Solved {
  readonly grid: Grid;
  readonly surveys: readonly Survey[];
}

/** The positions of the units whose sizes change the flows. */
function unitsMovingFlows(plant: Plant): number[] {
  const converters = withRole(plant, "converter");
  const busOf = (unit: Plant["units"][number]): Scalar | undefined =>
    unit.role === "source" && unit.converter
      ? converters[Number(unit.converter)].bus
      : "bus" in unit
        ? unit.bus
        : undefined;
  return plant.units.flatMap((unit, i) => (busOf(unit) === undefined ? [] : [i]));
}

/** Sources and converters wear with time alone, so their ratings in each year are known without running it. */
function yearsOf(plant: Plant): Conditions<number>[] {
  let age: Age = ageAtStart(plant);
  return Array.from({ length: plant.eachYear ? toNumber(plant.years) : 1 }, (_, time) => {
    const conditions = conditionsOf(plantAt(plant, age, time)) as Conditions<number>;
    const wears = plant.units.map((unit, i) =>
      unit.purchases.map((purchase, k) =>
        add(age.wears[i][k], unit.role === "source" ? ifWorking(plant, purchase, time, div(1, unit.lifetime)) : 0),
      ),
    );
    age = { wears, demandFactor: grown(plant, age.demandFactor, time) };
    return conditions;
  });
}

/** The network at the present values of its sizes and its growth, which must not be traced. */
export function gridIn({ plant, connection, purchaseNames }: Prepared): Grid {
  const moving = unitsMovingFlows(plant);
  const units = plant.units.flatMap((unit, i) =>
    moving.includes(i) || unit.role === "converter"
      ? [
          {
            ...unit,
            purchases: unit.purchases.map((each) => ({ ...each, size: moving.includes(i) ? toNumber(each.size) : 0 })),
          },
        ]
      : [],
  );
  const years = yearsOf({ ...plant, units, growth: plant.growth?.map(toNumber) });
  return { ...connection!, years, movedBy: moving.flatMap((i) => purchaseNames[i]) };
}

/** The plant with these flows in the place of its network. */
export function withFlows(
  plant: Plant,
  surveys: readonly Survey[],
  losses = surveys.map((survey) => survey.losses),
): Plant {
  const all = new Float64Array(losses.length * plant.load.length);
  losses.forEach((own, year) => all.set(own, year * plant.load.length));
  const [minVoltage, maxVoltage, maxLoading] = (["minVoltage", "maxVoltage", "maxLoading"] as const).map((name) =>
    Float64Array.from(surveys, (survey) => survey[name]),
  );
  return { ...plant, network: { losses: all, minVoltage, maxVoltage, maxLoading } };
}

/**
 * The same microgrid with its flows solved, if they hold only plain numbers. Otherwise the model solves them as it runs.
 * @param free - The names of the sizes that are yet to vary.
 */
export function solvedAhead(prepared: Prepared, free: readonly string[] = []): Prepared & { readonly solved?: Solved } {
  const { plant, purchaseNames } = prepared;
  if (!plant.network) return prepared;
  const moving = unitsMovingFlows(plant);
  const inputs = [...(plant.growth ?? []), ...moving.flatMap((i) => plant.units[i].purchases.map(({ size }) => size))];
  if (
    inputs.some((input) => typeof input !== "number") ||
    moving.some((i) => purchaseNames[i].some((name) => free.includes(name)))
  )
    return prepared;
  const grid = gridIn(prepared);
  const surveys = surveysOf(grid.feeder, grid.years, grid.loads);
  return isTraced(surveys[0].failure)
    ? prepared
    : { ...prepared, plant: withFlows(plant, surveys), solved: { grid, surveys } };
}
