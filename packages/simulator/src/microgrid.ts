// The description of a microgrid: its type, and its schema.
import { z } from "zod";
import { type Component, kinds } from "./components/index.js";
import { componentSchema } from "./components/kind.js";
import { show } from "./input/check.js";
import { checkParts, checkSeries, excessOf } from "./input/consistency.js";
import { across, NOT_NEGATIVE, plainParts, POSITIVE, quantity, RATE, type SchemaParts, SHARE } from "./input/fields.js";
import { networkSchema } from "./network/schema.js";
import type { Network } from "./network/types.js";

/** The terms of the project. */
export interface ProjectTerms<S = number> {
  /** Whole years. */
  readonly lifetime: number;
  /** Real discount rate, as a share a year. */
  readonly discountRate: S;
  /** Hours in each step of the series. 1 by default. */
  readonly timestep?: number;
  /** Paid in year 0 whatever the sizes. 0 by default. */
  readonly fixedCost?: S;
  /** Paid in each year from 1 whatever the sizes, such as staff, land and insurance. 0 by default. */
  readonly yearlyCost?: S;
  /** Growth of all demand from one year to the next, as a share. In a list of each year's rate the last repeats. */
  readonly growth?: S | readonly S[];
}

/** Power that must be ready beyond the load. */
export interface Reserve {
  /** A share of the load. 0 by default. */
  readonly load?: number;
  /** kW. 0 by default. */
  readonly fixed?: number;
}

/** A load that can wait, such as a pump with a tank. Surplus power fills the tank, which starts empty. */
export interface DeferrableLoad {
  /** Its key in the results. */
  readonly name: string;
  /** What is drawn from the tank in each step, kW. */
  readonly load: ArrayLike<number>;
  /** What the tank holds, kWh. */
  readonly storage: number;
  /** The power at which it can be filled, kW. */
  readonly maxPower: number;
}

/** How generators run. */
export interface Dispatch {
  /** `"load-following"`, the default, gives just what is missing; `"cycle-charging"` also fills the batteries. */
  readonly strategy?: "load-following" | "cycle-charging";
  /** With cycle charging, the share of the capacity up to which the first generator stays on. None by default. */
  readonly setPoint?: number;
  /** `"in-order"`, the default, starts generators as they are listed; `"cheapest"` runs the set that costs least. */
  readonly generators?: "in-order" | "cheapest";
  /** None by default. */
  readonly reserve?: Reserve;
}

/** A microgrid. `S` is the type of its prices and discount rate, and `Size` that of its sizes. */
export interface Microgrid<S = number, Size = S> {
  readonly project: ProjectTerms<S>;
  /** Demand in each step, kW. The series stand for a typical year, whatever their length. */
  readonly load: ArrayLike<number>;
  /** Batteries and generators are used in the order listed. */
  readonly components: readonly Component<S, Size>[];
  readonly dispatch?: Dispatch;
  /** Further demand, which can wait. Tanks are filled in the order listed. */
  readonly deferrable?: readonly DeferrableLoad[];
  /** Without it there is one node. Where sizes may be ranges, a line's cable may be a list to choose from. */
  readonly network?: Network<S, Size extends { readonly max: number } ? string | readonly string[] : string>;
}

/** The key of a component in the results: its name, or else its type. */
export function nameOf(component: { readonly type: string; readonly name?: string }): string {
  return component.name ?? component.type;
}

function dispatchSchema(): z.ZodType {
  return z
    .strictObject({
      strategy: z
        .enum(["load-following", "cycle-charging"])
        .meta({ description: "A running generator gives just what is missing, or also fills the batteries." })
        .default("load-following"),
      setPoint: quantity(
        "With cycle charging, the charge up to which the first generator stays on. None by default.",
        "share",
        SHARE,
      ).optional(),
      generators: z
        .enum(["in-order", "cheapest"])
        .meta({ description: "Generators start as they are listed, the default, or the set that costs least runs." })
        .optional(),
      reserve: z
        .strictObject({
          load: quantity("Reserve as a share of the load.", "share", SHARE).default(0),
          fixed: quantity("Reserve whatever the load.", "kW", NOT_NEGATIVE).default(0),
        })
        .meta({ description: "Power that must be ready beyond the load. None by default." })
        .optional(),
    })
    .check(
      across(({ strategy, setPoint }, complain) => {
        if (setPoint === undefined || strategy !== "load-following") return;
        complain(["setPoint"], `is ${show(setPoint)}, but is allowed only with the strategy "cycle-charging".`);
      }),
    )
    .meta({ description: "How generators run." });
}

function growthSchema(parts: SchemaParts): z.ZodType {
  const description =
    "Growth of all demand from one year to the next. In a list the last rate repeats. None by default.";
  const rate = parts.price(description, "share a year", RATE);
  const error = `a number from ${RATE.min} to ${RATE.max} (share a year), or a list of them`;
  return z.union([rate, z.array(rate).min(1).max(1000)], { error }).meta({ description, unit: "share a year" });
}

function deferrableSchema(parts: SchemaParts): z.ZodType {
  const load = z.strictObject({
    name: z.string().min(1).meta({ description: "Its name in the results." }),
    load: parts.series({ kind: "load", description: "What is drawn from the tank.", unit: "kW" }),
    storage: quantity("What the tank holds. It starts empty.", "kWh", NOT_NEGATIVE),
    maxPower: quantity("The power at which it can be filled.", "kW", NOT_NEGATIVE),
  });
  return z.array(load).max(100).meta({ description: "Loads that can wait, such as a pump with a tank." });
}

/**
 * The schema of a microgrid. `replacements` changes the form of some fields, as a sizing problem does for sizes and a
 * project file for series. Add fields with `safeExtend`, and check with `checkInput`.
 */
export function microgridSchema(replacements: Partial<SchemaParts> = {}): z.ZodObject {
  const parts = { ...plainParts, ...replacements };
  const [first, ...others] = kinds.map((kind) => componentSchema(kind, parts));
  const schema = z.strictObject({
    project: z
      .strictObject({
        lifetime: quantity("Life of the project.", "years", { min: 1, max: 1000, whole: true }),
        discountRate: parts.price("Real discount rate.", "share a year", { min: -0.25, max: 1 }),
        timestep: quantity("Length of each step of the series.", "hours", POSITIVE).default(1),
        fixedCost: parts.price("Cost paid in year 0 whatever the sizes.", "money", NOT_NEGATIVE).default(0),
        yearlyCost: parts
          .price("Cost paid in each year from 1 whatever the sizes. 0 by default.", "money a year", NOT_NEGATIVE)
          .optional(),
        growth: growthSchema(parts).optional(),
      })
      .meta({ description: "The terms of the project." }),
    load: parts.series({ kind: "load", description: "Demand.", unit: "kW" }),
    components: z.preprocess(
      // A list that is too long is refused before its entries are read.
      (components, context) => {
        const message = excessOf(components);
        if (message) context.issues.push({ code: "custom", input: components, message });
        return components;
      },
      z
        .array(z.discriminatedUnion("type", [first, ...others]))
        .meta({ description: "Any number of each kind. Batteries and generators are used in the order listed." }),
    ),
    dispatch: dispatchSchema().prefault({}),
    deferrable: deferrableSchema(parts).optional(),
    network: networkSchema(parts).optional(),
  });
  return replacements.series ? schema.check(across(checkParts)) : schema.check(across(checkParts), across(checkSeries));
}
