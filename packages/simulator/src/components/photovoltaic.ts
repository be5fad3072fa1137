import type { Scalar } from "@mg/autodiff";
import { exactlyOne } from "../input/fields.js";
import { type Kind, type SourceBase, sourceFields, toSource } from "./kind.js";

/** Solar panels. Give one of `output` and `irradiance`. */
export interface Photovoltaic<S = number, Size = S> extends SourceBase<S, Size> {
  readonly type: "photovoltaic";
  /** kW per kW installed, for each step. */
  readonly output?: ArrayLike<number>;
  /** Irradiance on the panel for each step, kW/m². A panel gives its rated power at 1 kW/m². */
  readonly irradiance?: ArrayLike<number>;
}

export const photovoltaic: Kind<Photovoltaic<Scalar>> = {
  type: "photovoltaic",
  label: "Solar panels",
  role: "source",
  description: "Solar panels. Give one of output and irradiance.",
  fields: (parts) => ({
    ...sourceFields(parts),
    output: parts
      .series({ kind: "solar-output", description: "Output of each kW installed.", unit: "kW/kW" })
      .optional(),
    irradiance: parts
      .series({ kind: "irradiance", description: "Irradiance on the panel.", unit: "kW/m²", max: 2 })
      .optional(),
  }),
  check: (component, complain) => exactlyOne(component, "output", "irradiance", complain),
  toUnit: (component) => toSource(component, component.output ?? component.irradiance),
};
