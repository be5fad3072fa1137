// What the kinds of component have in common.
import type { Scalar } from "@mg/autodiff";
import { z } from "zod";
import { across, type Complain, NOT_NEGATIVE, POSITIVE, quantity, type SchemaParts, SHARE } from "../input/fields.js";
import { type Prices, type Source, toSeries, totalOf, type Unit } from "../model/plant.js";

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
}

/** The fields that every component has. */
export interface ComponentBase<S = number, Size = S> {
  /** Its key in the results. The type by default. */
  readonly name?: string;
  /** Rated power in kW; for a battery, capacity in kWh. */
  readonly size: Size;
  readonly cost: Cost<S>;
}

/** The fields of every source that cannot be dispatched. */
export interface SourceBase<S = number, Size = S> extends ComponentBase<S, Size> {
  /** Share of the output that is delivered. 1 by default. */
  readonly derating?: number;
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
    })
    .meta({ description: "Prices." });
}

export function pricesOf({ investment, replacement = investment, salvage = replacement, om }: Cost<Scalar>): Prices {
  return { investment, replacement, salvage, om: om! };
}

export const lifetimeSchema = (): z.ZodType => quantity("Life before it is replaced.", "years", POSITIVE);

export function sourceFields(parts: SchemaParts): Record<"size" | "derating" | "lifetime" | "cost", z.ZodType> {
  return {
    size: parts.size("Rated power.", "kW"),
    derating: quantity("Share of the output that is delivered.", "share", SHARE).default(1),
    lifetime: lifetimeSchema(),
    cost: costSchema(parts, "kW"),
  };
}

/** A source that gives `output` kW per kW. */
export function toSource(
  { size, derating, lifetime, cost }: Required<SourceBase<Scalar>>,
  output: ArrayLike<number>,
): Source {
  const series = toSeries(output);
  return {
    role: "source",
    size,
    prices: pricesOf(cost),
    lifetime,
    derating,
    output: series,
    totalOutput: totalOf(series),
  };
}
