// The description of a microgrid: its type, and its schema.
import { z } from "zod";
import { type Component, kinds } from "./components/index.js";
import { componentSchema } from "./components/kind.js";
import { show } from "./input/check.js";
import {
  across,
  type Complain,
  isList,
  NOT_NEGATIVE,
  plainParts,
  POSITIVE,
  quantity,
  type SchemaParts,
  SHARE,
} from "./input/fields.js";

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
}

/** How generators run. */
export interface Dispatch {
  /** `"load-following"`, the default, gives just what is missing; `"cycle-charging"` also fills the batteries. */
  readonly strategy?: "load-following" | "cycle-charging";
  /** With cycle charging, the share of the capacity up to which the first generator stays on. None by default. */
  readonly setPoint?: number;
}

/** A microgrid. `S` is the type of its prices and discount rate, and `Size` that of its sizes. */
export interface Microgrid<S = number, Size = S> {
  readonly project: ProjectTerms<S>;
  /** Demand in each step, kW. The series stand for a typical year, whatever their length. */
  readonly load: ArrayLike<number>;
  /** Batteries and generators are used in the order listed. */
  readonly components: readonly Component<S, Size>[];
  readonly dispatch?: Dispatch;
}

/** The key of a component in the results: its name, or else its type. */
export function nameOf(component: { readonly type: string; readonly name?: string }): string {
  return component.name ?? component.type;
}

function componentsOf({ components }: Record<string, unknown>): [number, Record<string, unknown>][] {
  if (!Array.isArray(components)) return [];
  return [...components.entries()].filter(([, component]) => typeof component === "object" && component !== null);
}

function checkNames(microgrid: Record<string, unknown>, complain: Complain): void {
  const seen = new Map<unknown, number>();
  for (const [index, { type, name = type }] of componentsOf(microgrid)) {
    if (typeof name === "string" && seen.has(name)) {
      complain(
        ["components", index, "name"],
        `is ${show(name)}, as is that of components[${seen.get(name)}]; each component needs a name of its own.`,
      );
    } else seen.set(name, index);
  }
}

function checkSeries(microgrid: Record<string, unknown>, complain: Complain): void {
  const { load } = microgrid;
  if (!isList(load) || !load.length) return;
  if (Array.prototype.every.call(load, (power) => power === 0))
    complain(["load"], "sums to 0, but must hold some demand.");
  for (const [index, component] of componentsOf(microgrid)) {
    for (const [field, series] of Object.entries(component)) {
      if (!isList(series) || series.length === load.length) continue;
      complain(
        ["components", index, field],
        `has ${series.length} steps, but must have as many as load, ${load.length}.`,
      );
    }
  }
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
    })
    .check(
      across(({ strategy, setPoint }, complain) => {
        if (setPoint === undefined || strategy !== "load-following") return;
        complain(["setPoint"], `is ${show(setPoint)}, but is allowed only with the strategy "cycle-charging".`);
      }),
    )
    .meta({ description: "How generators run." });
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
      })
      .meta({ description: "The terms of the project." }),
    load: parts.series({ kind: "load", description: "Demand.", unit: "kW" }),
    components: z
      .array(z.discriminatedUnion("type", [first, ...others]))
      .meta({ description: "Any number of each kind. Batteries and generators are used in the order listed." }),
    dispatch: dispatchSchema().prefault({}),
  });
  return replacements.series ? schema.check(across(checkNames)) : schema.check(across(checkNames), across(checkSeries));
}
