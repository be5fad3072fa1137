import type { Scalar } from "@mg/autodiff";
import { type Kind, type SourceBase, sourceFields, toSource } from "./kind.js";

/** Any other source that cannot be dispatched, such as a river or the tide. */
export interface Renewable<S = number, Size = S> extends SourceBase<S, Size> {
  readonly type: "renewable";
  /** kW per kW installed, for each step. */
  readonly output: ArrayLike<number>;
}

export const renewable: Kind<Renewable<Scalar>> = {
  type: "renewable",
  label: "Other renewable",
  role: "source",
  description: "Any other source that cannot be dispatched, such as a river or the tide.",
  fields: (parts) => ({
    ...sourceFields(parts),
    output: parts.series({ kind: "output", description: "Output of each kW installed.", unit: "kW/kW" }),
  }),
  toUnit: (component) => toSource(component, component.output),
};
