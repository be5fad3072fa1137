import type { Scalar } from "@mg/autodiff";
import { quantity } from "../input/fields.js";
import { assetFields, assetOf, busSchema, type ComponentBase, costSchema, type Kind, lifetimeSchema } from "./kind.js";

/** An inverter, a charger or both. Its size is kW on the AC side. Sources and batteries that name it are on its DC side. */
export interface Converter<S = number, Size = S> extends ComponentBase<S, Size> {
  readonly type: "converter";
  /** Share of the power that passes, in each direction. 1 by default. */
  readonly efficiency?: number;
  /** Years. */
  readonly lifetime: number;
  /** The bus of the network where it feeds in, if it has no battery. The main bus by default. */
  readonly bus?: string;
}

export const converter: Kind<Converter<Scalar>> = {
  type: "converter",
  label: "Converter",
  role: "converter",
  description: "An inverter, a charger or both. Sources and batteries that name it are on its DC side.",
  fields: (parts) => ({
    ...assetFields(parts, "Rated power on the AC side.", "kW"),
    efficiency: quantity("Share of the power that passes, in each direction.", "share", { above: 0, max: 1 }).default(
      1,
    ),
    bus: busSchema(),
    lifetime: lifetimeSchema(),
    cost: costSchema(parts, "kW"),
  }),
  toUnit: (component) => ({
    role: "converter",
    ...assetOf(component),
    lifetime: component.lifetime,
    efficiency: component.efficiency,
  }),
};
