import type { Scalar } from "@mg/autodiff";
import { NOT_NEGATIVE, ordered, POSITIVE, quantity, SHARE } from "../input/fields.js";
import {
  assetFields,
  assetOf,
  type ComponentBase,
  converterSchema,
  costSchema,
  type Kind,
  lifetimeSchema,
} from "./kind.js";

/** A battery. Its size is its capacity in kWh. */
export interface Battery<S = number, Size = S> extends ComponentBase<S, Size> {
  readonly type: "battery";
  /** Largest charging power, kW per kWh. No limit by default. */
  readonly chargeRate?: number;
  /** Largest discharging power, kW per kWh. No limit by default. */
  readonly dischargeRate?: number;
  /** Share of the power lost, in each direction. 0 by default. */
  readonly lossFactor?: number;
  /** Share of the energy taken that is given back, in place of `lossFactor`. */
  readonly roundTripEfficiency?: number;
  /** Lowest charge, as a share of the capacity. 0 by default. */
  readonly minCharge?: number;
  /** Charge at the first step, as a share of the capacity. `minCharge` by default. */
  readonly initialCharge?: number;
  /** Years. */
  readonly lifetime: number;
  /** Full cycles before it is worn out. No limit by default. */
  readonly cycleLife?: number;
  /** Share of the capacity that is lost, evenly, over its life. None by default. */
  readonly fade?: number;
  /** The name of the converter on whose DC side it is. On the AC side by default. */
  readonly converter?: string;
}

export const battery: Kind<Battery<Scalar>> = {
  type: "battery",
  label: "Battery",
  role: "storage",
  description: "A battery.",
  fields: (parts) => ({
    ...assetFields(parts, "Capacity.", "kWh"),
    chargeRate: quantity("Largest charging power. No limit by default.", "kW/kWh", NOT_NEGATIVE).optional(),
    dischargeRate: quantity("Largest discharging power. No limit by default.", "kW/kWh", NOT_NEGATIVE).optional(),
    lossFactor: quantity("Share of the power lost, in each direction.", "share", { min: 0, below: 1 }).default(0),
    roundTripEfficiency: quantity("Share of the energy taken that is given back, in place of lossFactor.", "share", {
      above: 0,
      max: 1,
    }).optional(),
    minCharge: quantity("Lowest charge, as a share of the capacity.", "share", SHARE).default(0),
    initialCharge: quantity(
      "Charge at the first step, as a share of the capacity. minCharge by default.",
      "share",
      SHARE,
    ).optional(),
    lifetime: lifetimeSchema(),
    cycleLife: quantity("Full cycles before it is worn out. No limit by default.", "cycles", POSITIVE).optional(),
    fade: quantity("Share of the capacity lost, evenly, over its life. None by default.", "share", SHARE).optional(),
    converter: converterSchema(),
    cost: costSchema(parts, "kWh"),
  }),
  check(component, complain) {
    ordered(component, "minCharge", "initialCharge", complain);
    // A loss factor of 0 is the default, which is filled in before this check.
    if (component.lossFactor && component.roundTripEfficiency !== undefined)
      complain(["roundTripEfficiency"], "is given beside lossFactor; give only one of them.");
  },
  toUnit(component) {
    const { lifetime, cycleLife, chargeRate, dischargeRate, minCharge, fade, converter } = component;
    const returned = component.roundTripEfficiency;
    return {
      role: "storage",
      ...assetOf(component),
      lifetime,
      cycleLife,
      chargeRate,
      dischargeRate,
      lossFactor: returned === undefined ? component.lossFactor : (1 - returned) / (1 + returned),
      minCharge,
      initialCharge: component.initialCharge ?? minCharge,
      fade,
      converter,
    };
  },
};
