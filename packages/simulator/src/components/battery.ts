import type { Scalar } from "@mg/autodiff";
import { NOT_NEGATIVE, ordered, POSITIVE, quantity, SHARE } from "../input/fields.js";
import { type ComponentBase, costSchema, type Kind, lifetimeSchema, pricesOf } from "./kind.js";

/** A battery. Its size is its capacity in kWh. */
export interface Battery<S = number, Size = S> extends ComponentBase<S, Size> {
  readonly type: "battery";
  /** Largest charging power, kW per kWh. No limit by default. */
  readonly chargeRate?: number;
  /** Largest discharging power, kW per kWh. No limit by default. */
  readonly dischargeRate?: number;
  /** Share of the power lost, in each direction. 0 by default. */
  readonly lossFactor?: number;
  /** Lowest charge, as a share of the capacity. 0 by default. */
  readonly minCharge?: number;
  /** Charge at the first step, as a share of the capacity. `minCharge` by default. */
  readonly initialCharge?: number;
  /** Years. */
  readonly lifetime: number;
  /** Full cycles before it is worn out. No limit by default. */
  readonly cycleLife?: number;
}

export const battery: Kind<Battery<Scalar>> = {
  type: "battery",
  label: "Battery",
  role: "storage",
  description: "A battery.",
  fields: (parts) => ({
    size: parts.size("Capacity.", "kWh"),
    chargeRate: quantity("Largest charging power. No limit by default.", "kW/kWh", NOT_NEGATIVE).optional(),
    dischargeRate: quantity("Largest discharging power. No limit by default.", "kW/kWh", NOT_NEGATIVE).optional(),
    lossFactor: quantity("Share of the power lost, in each direction.", "share", { min: 0, below: 1 }).default(0),
    minCharge: quantity("Lowest charge, as a share of the capacity.", "share", SHARE).default(0),
    initialCharge: quantity(
      "Charge at the first step, as a share of the capacity. minCharge by default.",
      "share",
      SHARE,
    ).optional(),
    lifetime: lifetimeSchema(),
    cycleLife: quantity("Full cycles before it is worn out. No limit by default.", "cycles", POSITIVE).optional(),
    cost: costSchema(parts, "kWh"),
  }),
  check: (component, complain) => ordered(component, "minCharge", "initialCharge", complain),
  toUnit: ({ size, cost, lifetime, cycleLife, chargeRate, dischargeRate, lossFactor, minCharge, initialCharge }) => ({
    role: "storage",
    size,
    prices: pricesOf(cost),
    lifetime,
    cycleLife,
    chargeRate,
    dischargeRate,
    lossFactor,
    minCharge,
    initialCharge: initialCharge ?? minCharge,
  }),
};
