import type { Scalar } from "@mg/autodiff";
import { z } from "zod";
import { across, exactlyOne, isList, NOT_NEGATIVE, ordered, POSITIVE, quantity } from "../input/fields.js";
import { toSeries } from "../model/plant.js";
import { type Kind, type SourceBase, sourceFields, toSource } from "./kind.js";

/** A power curve that rises as a square from `cutIn` to `rated`, and is flat from there to `cutOut`. All in m/s. */
export interface FormulaCurve {
  readonly cutIn: number;
  readonly rated: number;
  readonly cutOut: number;
}

/** A manufacturer's power curve for one turbine. It is interpolated linearly, and is 0 outside the table. */
export interface TableCurve {
  /** Rising speeds at the hub, m/s. */
  readonly speeds: ArrayLike<number>;
  /** Power at each speed, kW. A negative one counts as 0. */
  readonly powers: ArrayLike<number>;
  /** Nameplate power, kW. */
  readonly ratedPower: number;
}

/** Wind turbines. Give one of `shearExponent` and `roughnessLength`, unless the two heights are equal. */
export interface Wind<S = number, Size = S> extends SourceBase<S, Size> {
  readonly type: "wind";
  /** Wind speed at `measurementHeight` for each step, m/s. */
  readonly speed: ArrayLike<number>;
  /** Metres. */
  readonly measurementHeight: number;
  /** Metres. */
  readonly hubHeight: number;
  /** Exponent of the power law of speed against height. */
  readonly shearExponent?: number;
  /** Roughness length of the logarithmic law, metres. */
  readonly roughnessLength?: number;
  readonly curve: FormulaCurve | TableCurve;
}

function formulaSchema(): z.ZodType {
  return z
    .strictObject({
      cutIn: quantity("Speed at which output starts.", "m/s", NOT_NEGATIVE),
      rated: quantity("Speed at which output reaches the rated power.", "m/s", POSITIVE),
      cutOut: quantity("Speed above which the turbine stops.", "m/s", POSITIVE),
    })
    .check(
      across((curve, complain) => {
        ordered(curve, "cutIn", "rated", complain, true);
        ordered(curve, "rated", "cutOut", complain);
      }),
    );
}

function tableSchema(): z.ZodType {
  const column = (description: string, unit: string, min?: number): z.ZodType =>
    z.preprocess(
      (values) => (isList(values) ? Array.from(values) : values),
      z
        .array(quantity(description, unit, { min }))
        .min(2)
        .meta({ description, unit }),
    );
  return z
    .strictObject({
      speeds: column("Rising speeds at the hub.", "m/s", 0),
      powers: column("Power of one turbine at each speed. A negative one counts as 0.", "kW"),
      ratedPower: quantity("Nameplate power of one turbine.", "kW", POSITIVE),
    })
    .check(
      across(({ speeds, powers }, complain) => {
        if (!Array.isArray(speeds) || !Array.isArray(powers)) return;
        if (speeds.length !== powers.length) {
          complain(
            ["powers"],
            `has ${powers.length} entries, but must have one for each of the ${speeds.length} speeds.`,
          );
        }
        const i = speeds.findIndex((speed, index) => typeof speed === "number" && speed <= speeds[index - 1]);
        if (i > 0) complain(["speeds", i], `is ${speeds[i]}, but must be above the speed before it, ${speeds[i - 1]}.`);
      }),
    );
}

function formulaOutput({ cutIn, rated, cutOut }: FormulaCurve, speed: number): number {
  if (speed < cutIn || speed > cutOut) return 0;
  const share = Math.min(1, (speed - cutIn) / (rated - cutIn));
  return share * share;
}

function tableOutput({ speeds, powers, ratedPower }: TableCurve, speed: number): number {
  let low = 0;
  let high = speeds.length - 1;
  if (speed < speeds[low] || speed > speeds[high]) return 0;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (speeds[middle] <= speed) low = middle;
    else high = middle;
  }
  const share = (speed - speeds[low]) / (speeds[high] - speeds[low]);
  return Math.max(0, (1 - share) * powers[low] + share * powers[high]) / ratedPower;
}

/** The speed at the hub for each m/s measured. */
function shearFactor({ measurementHeight, hubHeight, shearExponent = 0, roughnessLength }: Wind<Scalar>): number {
  if (roughnessLength === undefined) return (hubHeight / measurementHeight) ** shearExponent;
  return Math.log(hubHeight / roughnessLength) / Math.log(measurementHeight / roughnessLength);
}

export const wind: Kind<Wind<Scalar>> = {
  type: "wind",
  label: "Wind turbines",
  role: "source",
  description: "Wind turbines. Give one of shearExponent and roughnessLength, unless the two heights are equal.",
  fields: (parts) => ({
    ...sourceFields(parts),
    speed: parts.series({ kind: "wind-speed", description: "Wind speed at the measurement height.", unit: "m/s" }),
    measurementHeight: quantity("Height at which the speed was measured.", "m", POSITIVE),
    hubHeight: quantity("Height of the hub.", "m", POSITIVE),
    shearExponent: quantity("Exponent of the power law of speed against height.", "", { min: 0, max: 1 }).optional(),
    roughnessLength: quantity(
      "Roughness length of the logarithmic law of speed against height.",
      "m",
      POSITIVE,
    ).optional(),
    curve: z
      .union([formulaSchema(), tableSchema()], { error: "{ cutIn, rated, cutOut } or { speeds, powers, ratedPower }" })
      .meta({ description: "Power curve: a formula, or a manufacturer's table." }),
  }),
  check(component, complain) {
    // A project file may leave the height to its data file.
    const { hubHeight, measurementHeight = hubHeight } = component;
    const needsNoLaw = hubHeight === measurementHeight && component.shearExponent === undefined;
    if (!needsNoLaw) exactlyOne(component, "shearExponent", "roughnessLength", complain);
    ordered(component, "roughnessLength", "measurementHeight", complain, true);
    ordered(component, "roughnessLength", "hubHeight", complain, true);
  },
  toUnit(component) {
    const { speed, curve } = component;
    const factor = shearFactor(component);
    const output = toSeries(speed).slice();
    for (let step = 0; step < output.length; step++) {
      output[step] =
        "speeds" in curve ? tableOutput(curve, output[step] * factor) : formulaOutput(curve, output[step] * factor);
    }
    return toSource(component, output);
  },
};
