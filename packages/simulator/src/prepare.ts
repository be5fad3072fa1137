// From a user's description to the plant that the model runs.
import type { Scalar } from "@mg/autodiff";
import type { z } from "zod";
import { checkInput } from "./input/check.js";
import { NOT_NEGATIVE, scalarQuantity, SHARE } from "./input/fields.js";
import { findKind } from "./kinds.js";
import { type Microgrid, microgridSchema, nameOf } from "./microgrid.js";
import { type Plant, toSeries, totalOf } from "./model/plant.js";

/** A checked microgrid. */
export interface Prepared {
  readonly plant: Plant;
  /** The name of each unit. Names are kept out of the plant, so that renaming needs no new compilation. */
  readonly names: readonly string[];
}

let schema: z.ZodType | undefined;

export const relaxationSchema = (): z.ZodType => scalarQuantity("The relaxation factor.", "share", SHARE).default(0);

export function prepare(microgrid: Microgrid<Scalar>, relaxation: Scalar): Prepared {
  schema ??= microgridSchema({
    size: (description, unit) => scalarQuantity(description, unit, NOT_NEGATIVE),
    price: scalarQuantity,
  });
  const { project, load, components, dispatch } = checkInput(schema, microgrid) as Required<Microgrid<Scalar>>;
  const series = toSeries(load);
  const plant: Plant = {
    years: project.lifetime,
    discountRate: project.discountRate,
    fixedCost: project.fixedCost!,
    timestep: project.timestep!,
    load: series,
    totalLoad: totalOf(series),
    strategy: dispatch.strategy!,
    setPoint: dispatch.setPoint,
    relaxation,
    units: components.map((component) => findKind(component.type).toUnit(component)),
  };
  return { plant, names: components.map(nameOf) };
}

/** A record of one value for each component. */
export function byName<T>(names: readonly string[], values: readonly T[]): Record<string, T> {
  return Object.fromEntries(names.map((name, i) => [name, values[i]]));
}
