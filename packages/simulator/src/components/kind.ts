// What the kinds of component have in common.
import type { Scalar } from "@mg/autodiff";
import { z } from "zod";
import {
  across,
  type Complain,
  NOT_NEGATIVE,
  POSITIVE,
  quantity,
  RATE,
  type SchemaParts,
  SHARE,
} from "../input/fields.js";
import { type Asset, type Source, toSeries, totalOf, type Unit } from "../model/plant.js";

/** Prices per kW of size, or per kWh for a battery. */
export interface Cost<S = number> {
  /** Paid in year 0. */
  readonly investment: S;
  /** Paid at each replacement. The investment price by default. */
  readonly replacement?: S;
  /** What an unworn unit is worth when the project ends. The replacement price by default. */
  readonly salvage?: S;
  /** Operation and maintenance, each year. 0 by default. */
  readonly om?: S;
  /** The yearly change of the investment, replacement and salvage prices, as a share. None by default. */
  readonly trend?: S;
}

/** More of a component, bought later. */
export interface Addition<Size = number> {
  /** It is bought when this year ends, and works from the next. */
  readonly year: number;
  readonly size: Size;
}

/** The fields that every component has. */
export interface ComponentBase<S = number, Size = S> {
  /** Its key in the results. The type by default. */
  readonly name?: string;
  /** Rated power in kW; for a battery, capacity in kWh. */
  readonly size: Size;
  /** Later purchases. Their sizes are named like `solar@5`. */
  readonly additions?: readonly Addition<Size>[];
  /** The share of its life that is already used at the start, for what is owned. 0 by default. */
  readonly wear?: number;
  readonly cost: Cost<S>;
}

/** The fields of every source that cannot be dispatched. */
export interface SourceBase<S = number, Size = S> extends ComponentBase<S, Size> {
  /** Share of the output that is delivered. 1 by default. */
  readonly derating?: number;
  /** Share of the output that is lost with each year of age. None by default. */
  readonly degradation?: number;
  /** Share of the output that may vanish, and so must be covered by reserve. None by default. */
  readonly reserve?: number;
  /** The name of the converter on whose DC side it is. On the AC side by default. */
  readonly converter?: string;
  /** The bus of the network where it feeds in. The main bus by default. */
  readonly bus?: string;
  /** Years. */
  readonly lifetime: number;
}

/** A kind of component: how it is described, and the role that it plays in the model. */
export interface Kind<Description extends { type: string }> {
  readonly type: Description["type"];
  readonly label: string;
  /** That of the unit which `toUnit` gives. */
  readonly role: Unit["role"];
  readonly description: string;
  /** The schema of every field but `type` and `name`. */
  fields(parts: SchemaParts): Record<Exclude<keyof Description, "type" | "name">, z.ZodType>;
  /** Checks across fields. */
  check?(component: Record<string, unknown>, complain: Complain): void;
  /** Gets a checked description, with the defaults of its schema filled in. */
  toUnit(component: Required<Description>): Unit;
}

export function componentSchema(kind: Kind<{ type: string }>, parts: SchemaParts): z.ZodObject {
  const fields = Object.entries<z.ZodType>(kind.fields(parts));
  const name = z.string().min(1).meta({ description: "Its name in the results. The type by default." });
  const schema = z.strictObject({
    type: z.literal(kind.type),
    name: name.optional(),
    ...Object.fromEntries(fields.map(([field, standard]) => [field, parts.field(`${kind.type}.${field}`, standard)])),
  });
  return (kind.check ? schema.check(across(kind.check)) : schema).meta({ description: kind.description });
}

export function costSchema(parts: SchemaParts, unit: string, more: z.ZodRawShape = {}): z.ZodType {
  const price = (description: string, per = ""): z.ZodType =>
    parts.price(description, `per ${unit}${per}`, NOT_NEGATIVE);
  return z
    .strictObject({
      investment: price("Purchase price, paid in year 0."),
      replacement: price("Price of a replacement. The investment price by default.").optional(),
      salvage: price("Worth of an unworn unit when the project ends. The replacement price by default.").optional(),
      om: price("Operation and maintenance.", " a year").default(0),
      ...more,
      trend: parts
        .price("Change of the investment, replacement and salvage prices. None by default.", "share a year", RATE)
        .optional(),
    })
    .meta({ description: "Prices." });
}

/** The fields that say how much of a component is bought, and when. */
export function assetFields(
  parts: SchemaParts,
  description: string,
  unit: string,
): Record<"size" | "additions" | "wear", z.ZodType> {
  const addition = z.strictObject({
    year: quantity("It is bought when this year ends, and works from the next.", "year", { min: 1, whole: true }),
    size: parts.size("What is added.", unit),
  });
  return {
    size: parts.size(description, unit),
    additions: z.array(addition).meta({ description: "Later purchases. None by default." }).optional(),
    wear: quantity("Share of its life already used at the start. 0 by default.", "share", SHARE).optional(),
  };
}

export function assetOf({ size, additions = [], wear = 0, cost }: ComponentBase<Scalar>): Asset {
  const { investment, replacement = investment, salvage = replacement, om = 0, trend } = cost;
  return {
    purchases: [{ year: 0, size, wear }, ...additions.map((addition) => ({ ...addition, wear: 0 }))],
    prices: { investment, replacement, salvage, om, trend },
  };
}

export const lifetimeSchema = (): z.ZodType => quantity("Life before it is replaced.", "years", POSITIVE);

export const converterSchema = (): z.ZodType =>
  z
    .string()
    .meta({ description: "The name of the converter on whose DC side it is. On the AC side by default." })
    .optional();

export const busSchema = (): z.ZodType =>
  z.string().meta({ description: "The bus of the network where it feeds in. The main bus by default." }).optional();

export function sourceFields(parts: SchemaParts): Record<Exclude<keyof SourceBase, "name">, z.ZodType> {
  return {
    ...assetFields(parts, "Rated power.", "kW"),
    derating: quantity("Share of the output that is delivered.", "share", SHARE).default(1),
    degradation: quantity("Output lost with age. None by default.", "share a year", { min: 0, below: 1 }).optional(),
    reserve: quantity("Share of the output that may vanish. None by default.", "share", SHARE).optional(),
    converter: converterSchema(),
    bus: busSchema(),
    lifetime: lifetimeSchema(),
    cost: costSchema(parts, "kW"),
  };
}

/** A source that gives `output` kW per kW. */
export function toSource(component: Required<SourceBase<Scalar>>, output: ArrayLike<number>): Source {
  const { derating, degradation, reserve, converter, lifetime } = component;
  const series = toSeries(output);
  return {
    role: "source",
    ...assetOf(component),
    lifetime,
    derating,
    output: series,
    totalOutput: totalOf(series),
    reserve: reserve || undefined,
    degradation,
    converter,
  };
}
