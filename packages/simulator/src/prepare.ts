// From a user's description to the plant that the model runs.
import type { Scalar } from "@mg/autodiff";
import type { z } from "zod";
import type { Component } from "./components/index.js";
import { checkInput } from "./input/check.js";
import { NOT_NEGATIVE, scalarQuantity, SHARE } from "./input/fields.js";
import { findKind } from "./kinds.js";
import { type Microgrid, microgridSchema, nameOf } from "./microgrid.js";
import { type Plant, type Tank, toSeries, totalOf, type Unit } from "./model/plant.js";
import { connect, type Connection } from "./network/connect.js";
import { purchasesOf, spansYears } from "./purchases.js";

/** A checked microgrid. Names are kept out of the plant, so that renaming needs no new compilation. */
export interface Prepared {
  readonly plant: Plant;
  /** For each unit, the name of its component. A generator with additions has several units. */
  readonly names: readonly string[];
  /** For each unit, the name of each of its purchases. */
  readonly purchaseNames: readonly (readonly string[])[];
  readonly tankNames: readonly string[];
  readonly connection?: Connection;
}

let schema: z.ZodType | undefined;

export const relaxationSchema = (): z.ZodType => scalarQuantity("The relaxation factor.", "share", SHARE).default(0);

function unitsOf(component: Component<Scalar>, converters: readonly string[]): { unit: Unit; bought: string[] }[] {
  const unit = findKind(component.type).toUnit(component);
  const bought = purchasesOf(component).map(({ name }) => name);
  if (unit.role === "dispatchable")
    return unit.purchases.map((purchase, k) => ({ unit: { ...unit, purchases: [purchase] }, bought: [bought[k]] }));
  if (unit.role === "converter" || unit.converter === undefined) return [{ unit, bought }];
  return [{ unit: { ...unit, converter: `${converters.indexOf(unit.converter)}` }, bought }];
}

/** Whether a generator can give more than is needed, with a battery to take it. */
function startsCharge(units: readonly Unit[], strategy: Plant["strategy"]): boolean {
  const givesMore = (unit: Unit): boolean =>
    unit.role === "dispatchable" && (strategy === "cycle-charging" || unit.minLoad !== undefined);
  return units.some(givesMore) && units.some(({ role }) => role === "storage");
}

export function prepare(microgrid: Microgrid<Scalar>, relaxation: Scalar): Prepared {
  schema ??= microgridSchema({
    size: (description, unit) => scalarQuantity(description, unit, NOT_NEGATIVE),
    price: scalarQuantity,
  });
  const checked = checkInput(schema, microgrid) as unknown as Microgrid<Scalar>;
  const { project, components, deferrable = [], dispatch = {} } = checked;
  const load = toSeries(checked.load);
  const tanks = deferrable.map(({ load: draw, storage, maxPower }): Tank => ({
    draw: toSeries(draw),
    storage,
    maxPower,
  }));
  const converters = components.filter(({ type }) => type === "converter").map(nameOf);
  const units = components.flatMap((component) =>
    unitsOf(component, converters).map((each) => ({
      ...each,
      name: nameOf(component),
      bus: "bus" in component ? component.bus : undefined,
    })),
  );
  const plain = units.map(({ unit }) => unit);
  const plant: Plant = {
    years: project.lifetime,
    eachYear: spansYears(checked),
    growth: project.growth === undefined ? undefined : ([project.growth].flat() as Scalar[]),
    discountRate: project.discountRate,
    fixedCost: project.fixedCost!,
    yearlyCost: project.yearlyCost ?? 0,
    timestep: project.timestep!,
    load,
    tanks,
    totalLoad: tanks.reduce((total, { draw }) => total + totalOf(draw), totalOf(load)),
    strategy: dispatch.strategy!,
    commitment: dispatch.generators ?? "in-order",
    setPoint: dispatch.setPoint,
    reserve: dispatch.reserve as Plant["reserve"],
    relaxation,
    hasWideRamps: relaxation !== 0 && startsCharge(plain, dispatch.strategy!),
    units: plain,
  };
  return {
    ...(checked.network
      ? connect(
          plant,
          checked.network,
          units.map(({ bus }) => bus),
        )
      : { plant }),
    names: units.map(({ name }) => name),
    purchaseNames: units.map(({ bought }) => bought),
    tankNames: deferrable.map(({ name }) => name),
  };
}

/** A record of one value for each name. The values of units that share a name are merged. */
export function byName<T>(
  names: readonly string[],
  values: readonly T[],
  merge?: (a: T, b: T) => T,
): Record<string, T> {
  const merged = new Map<string, T>();
  names.forEach((name, i) => merged.set(name, merged.has(name) ? merge!(merged.get(name)!, values[i]) : values[i]));
  return Object.fromEntries(merged);
}
