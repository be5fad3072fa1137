// The parts from which schemas are built. A field's unit, range and default are stated once, where it is declared.
import { and, assert, type Condition, ge, gt, isScalar, isTraced, le, lt, type Scalar, toNumber } from "@mg/autodiff";
import { z } from "zod";
import { show } from "./check.js";

/** The values that a number may take. It is always finite. */
export interface NumberRange {
  readonly min?: number;
  readonly above?: number;
  readonly max?: number;
  readonly below?: number;
  readonly whole?: boolean;
}

export const NOT_NEGATIVE: NumberRange = { min: 0 };
export const POSITIVE: NumberRange = { above: 0 };
export const SHARE: NumberRange = { min: 0, max: 1 };
/** A yearly change. */
export const RATE: NumberRange = { min: -0.5, max: 1 };

function inWords({ min, above, max, below, whole }: NumberRange, unit: string): string {
  const limits = Object.entries({ "at least": min, above, "at most": max, below }).filter(
    ([, limit]) => limit !== undefined,
  );
  const range =
    min !== undefined && max !== undefined
      ? `from ${min} to ${max}`
      : limits.map((limit) => limit.join(" ")).join(" and ");
  return `a ${whole ? "whole" : "finite"} number${range && `, ${range}`}${unit && ` (${unit})`}`;
}

/** A number with its meaning, unit and range. */
export function quantity(description: string, unit: string, range: NumberRange): z.ZodNumber {
  const error = inWords(range, unit);
  let schema = z.number({ error });
  if (range.whole) schema = schema.int({ error });
  if (range.min !== undefined) schema = schema.gte(range.min, { error });
  if (range.above !== undefined) schema = schema.gt(range.above, { error });
  if (range.max !== undefined) schema = schema.lte(range.max, { error });
  if (range.below !== undefined) schema = schema.lt(range.below, { error });
  return schema.meta({ description, unit });
}

function isWithin(value: Scalar, { min, above = -Infinity, max, below = Infinity }: NumberRange): Condition {
  return and(
    min === undefined ? gt(value, above) : ge(value, min),
    max === undefined ? lt(value, below) : le(value, max),
  );
}

/** Like `quantity`, for a number that may also be a dual, or be traced and checked when the compiled function runs. */
export function scalarQuantity(description: string, unit: string, range: NumberRange): z.ZodType {
  const allowed = inWords(range, unit);
  return z.any().check(({ value, issues }) => {
    // A compiled function that fails an assertion runs again directly, and so reaches the full message below.
    if (isTraced(value)) return assert(isWithin(value as Scalar, range), `${description} It must be ${allowed}.`);
    if (isScalar(value) && isWithin(toNumber(value), range)) return;
    issues.push({ code: "invalid_type", expected: "number", input: value, message: allowed });
  });
}

/** A field that holds one value for each time step. */
export interface SeriesField {
  /** What the values are. */
  readonly kind: "load" | "solar-output" | "irradiance" | "wind-speed" | "output";
  readonly description: string;
  readonly unit: string;
  /** The largest value allowed. None may be negative. */
  readonly max?: number;
}

export function isList(value: unknown): value is ArrayLike<unknown> {
  return typeof value === "object" && value !== null && "length" in value && typeof value.length === "number";
}

/** The index of the first entry that is not a number from `min` to `max`, or -1. */
function firstFault(values: ArrayLike<unknown>, min: number, max: number): number {
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (!(typeof value === "number" && value >= min && value <= max)) return i;
  }
  return -1;
}

/** An array or typed array of numbers, checked in place. Only its first bad entry is reported. */
export function numberList(unit: string, range: Pick<NumberRange, "min" | "max">): z.ZodType {
  const allowed = inWords(range, unit);
  return z.any().check(({ value, issues }) => {
    const fault = (message: string, path: number[] = []): void =>
      void issues.push({ code: "invalid_type", expected: "array", input: value, message, path });
    if (isTraced(value?.length))
      return fault(
        "a plain list, not an argument of compile; use compileModel to change series without compiling again",
      );
    if (!isList(value) || !value.length) return fault(`a list of one or more numbers${unit && ` (${unit})`}`);
    const index = firstFault(value, range.min ?? -Number.MAX_VALUE, range.max ?? Number.MAX_VALUE);
    if (index >= 0) fault(allowed, [index]);
  });
}

/** Reports a fault: the path below the object being checked, and the rest of the sentence after the field's name. */
export type Complain = (path: (string | number)[], message: string) => void;

/**
 * A check across the fields of an object, for `schema.check(...)`. It runs even where a field has a fault of its own,
 * so that all faults come at once; it must not trust the types of what it reads.
 */
export function across(rule: (value: Record<string, unknown>, complain: Complain) => void): z.core.$ZodCheck<object> {
  return z.superRefine<object>(
    (value, context) =>
      rule(value as Record<string, unknown>, (path, message) => context.addIssue({ code: "custom", path, message })),
    { when: ({ value }) => typeof value === "object" && value !== null && !Array.isArray(value) },
  );
}

/** Complains unless exactly one of two fields is given. */
export function exactlyOne(value: Record<string, unknown>, first: string, second: string, complain: Complain): void {
  const given = [first, second].filter((field) => value[field] !== undefined).length;
  if (given === 0) complain([first], `is missing; give one of ${first} and ${second}.`);
  if (given === 2) complain([second], `is given beside ${first}; give only one of them.`);
}

/** Complains if both fields are numbers and `upper` is below `lower`, or equal to it where `strictly` is set. */
export function ordered(
  value: Record<string, unknown>,
  lower: string,
  upper: string,
  complain: Complain,
  strictly = false,
): void {
  const [low, high] = [value[lower], value[upper]];
  if (typeof low !== "number" || typeof high !== "number" || !(strictly ? high <= low : high < low)) return;
  complain(
    [upper],
    `is ${show(high)}, but must be ${strictly ? "above" : "at least"} ${lower}, which is ${show(low)}.`,
  );
}

/** The schemas of the fields whose form differs between a simulation, a sizing problem and a project file. */
export interface SchemaParts {
  /** A component's size, in `unit`. */
  size(description: string, unit: string): z.ZodType;
  /** A price or the discount rate. */
  price(description: string, unit: string, range: NumberRange): z.ZodType;
  /** A series. */
  series(field: SeriesField): z.ZodType;
  /** The cable of a line. */
  cable(): z.ZodType;
  /** Any other field of a component or a network, named like `wind.curve`, given its standard schema. */
  field(name: string, standard: z.ZodType): z.ZodType;
}

/** The parts of a microgrid of plain numbers. */
export const plainParts: SchemaParts = {
  size: (description, unit) => quantity(description, unit, NOT_NEGATIVE),
  price: quantity,
  series: ({ unit, max }) => numberList(unit, { min: 0, max }),
  cable: () => z.string().min(1).meta({ description: "The name of its cable." }),
  field: (_, standard) => standard,
};
