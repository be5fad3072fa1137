import type { Scalar } from "@mg/autodiff";
import { z } from "zod";
import { NOT_NEGATIVE, POSITIVE, quantity, RATE, SHARE } from "../input/fields.js";
import type { Dispatchable } from "../model/plant.js";
import { assetFields, assetOf, type ComponentBase, type Cost, costSchema, type Kind } from "./kind.js";

/** A generator's fuel. While it runs it burns `intercept · size + slope · power` litres an hour. */
export interface Fuel<S = number> {
  /** Litres an hour for each kW of size. 0 by default. */
  readonly intercept?: number;
  /** Litres per kWh. */
  readonly slope: number;
  /** Price of a litre. */
  readonly price: S;
  /** The yearly change of that price after year 1, as a share. None by default. */
  readonly escalation?: S;
  /** kg of CO₂ from a litre of the fossil part. 2.68, that of diesel, by default. */
  readonly co2?: number;
  /** Share of the fuel that is renewable, such as biodiesel. 0 by default. */
  readonly renewableShare?: number;
}

/** A generator's prices per kW. */
export interface GeneratorCost<S = number> extends Cost<S> {
  /** Operation and maintenance, for each running hour. 0 by default. */
  readonly omPerHour?: S;
}

/** A generator that burns fuel. */
export interface Generator<S = number, Size = S> extends ComponentBase<S, Size> {
  readonly type: "generator";
  /** Lowest power while it runs, as a share of its size. 0 by default. */
  readonly minLoad?: number;
  readonly fuel: Fuel<S>;
  /** Running hours before it is replaced. */
  readonly lifetimeHours: number;
  readonly cost: GeneratorCost<S>;
}

export const generator: Kind<Generator<Scalar>> = {
  type: "generator",
  label: "Generator",
  role: "dispatchable",
  description: "A generator that burns fuel.",
  fields: (parts) => ({
    ...assetFields(parts, "Rated power.", "kW"),
    minLoad: quantity("Lowest power while it runs, as a share of its size.", "share", SHARE).default(0),
    fuel: z
      .strictObject({
        intercept: quantity("Fuel burnt while it runs, whatever its power.", "L/h per kW", NOT_NEGATIVE).default(0),
        slope: quantity("Fuel burnt for each kWh.", "L/kWh", NOT_NEGATIVE),
        price: parts.price("Price of the fuel.", "per L", NOT_NEGATIVE),
        escalation: parts.price("Change of the price after year 1. None by default.", "share a year", RATE).optional(),
        co2: quantity("CO₂ from the fossil part of the fuel.", "kg/L", NOT_NEGATIVE).default(2.68),
        renewableShare: quantity("Share of the fuel that is renewable, such as biodiesel.", "share", SHARE).default(0),
      })
      .meta({ description: "Its fuel." }),
    lifetimeHours: quantity("Running hours before it is replaced.", "hours", POSITIVE),
    cost: costSchema(parts, "kW", {
      omPerHour: parts.price("Operation and maintenance while it runs.", "per kW an hour", NOT_NEGATIVE).default(0),
    }),
  }),
  toUnit: (component) => ({
    role: "dispatchable",
    ...assetOf(component),
    omPerHour: component.cost.omPerHour!,
    lifetimeHours: component.lifetimeHours,
    minLoad: component.minLoad || undefined,
    fuel: component.fuel as Dispatchable["fuel"],
  }),
};
