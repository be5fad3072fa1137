// The part of JSON Schema that the project file's schema uses, and words for its fields.
import { indicatorInfo, type IndicatorName } from "@mg/simulator";
import { isFields } from "../project/paths.js";
import { own } from "../project/work.js";

export interface Schema {
  readonly type?: string | readonly string[];
  readonly title?: string;
  readonly description?: string;
  readonly unit?: string;
  readonly default?: unknown;
  readonly const?: unknown;
  readonly enum?: readonly string[];
  readonly examples?: readonly string[];
  readonly properties?: Readonly<Record<string, Schema>>;
  readonly required?: readonly string[];
  readonly items?: Schema;
  readonly minimum?: number;
  readonly exclusiveMinimum?: number;
  readonly maxItems?: number;
  readonly anyOf?: readonly Schema[];
  readonly oneOf?: readonly Schema[];
}

export const formsOf = (schema: Schema): readonly Schema[] => schema.anyOf ?? schema.oneOf ?? [schema];
export const isGroup = ({ type }: Schema): boolean => type === "object";
export const isList = ({ type }: Schema): boolean => type === "array";

export function takesNumbers(schema: Schema): boolean {
  return formsOf(schema).some(({ type }) => [type].flat().some((name) => name === "number" || name === "integer"));
}

/** A phone's decimal keypad has no minus sign. */
export const isNeverNegative = ({ minimum, exclusiveMinimum }: Schema): boolean =>
  (minimum ?? exclusiveMinimum ?? -1) >= 0;

/** Which of a field's forms a value is in; -1 if that cannot be told. */
export function formOf(forms: readonly Schema[], value: unknown): number {
  if (value === undefined) return -1;
  if (Array.isArray(value)) return forms.findIndex(isList);
  if (!isFields(value)) return forms.findIndex((form) => !isGroup(form) && !isList(form));
  return forms.findIndex(({ required }) => required?.some((key) => key in value));
}

export function componentSchema(project: Schema, type: string): Schema {
  return formsOf(project.properties!.components.items!).find(({ properties }) => properties!.type.const === type)!;
}

/** Where the key, written out, would not do. */
const labels: Readonly<Record<string, string>> = {
  $schema: "Schema address",
  co2: "CO₂",
  cost: "Prices",
  curve: "Power curve",
  cutIn: "Cut-in speed",
  cutOut: "Cut-out speed",
  intercept: "Fuel for running",
  investment: "Purchase",
  lifetimeHours: "Lifetime",
  load: "Demand",
  max: "At most",
  maxGap: "Longest gap",
  maximize: "Make largest",
  min: "At least",
  minCharge: "Lowest charge",
  minLoad: "Lowest load",
  minimize: "Make smallest",
  monthly: "Monthly averages",
  om: "Upkeep",
  omPerHour: "Upkeep while running",
  rated: "Rated speed",
  slope: "Fuel for output",
  speed: "Wind speed",
  timestep: "Time step",
  timezone: "Time zone",
};

export function labelOf(key: string): string {
  const words = key.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
  return own(labels, key) ?? words[0].toUpperCase() + words.slice(1);
}

export const indicatorLabel = (name: string): string | undefined =>
  Object.hasOwn(indicatorInfo, name) ? indicatorInfo[name as IndicatorName].label : undefined;

export function unitLabel(unit = "", currency?: string): string {
  if (unit === "money") return currency ?? unit;
  return currency ? unit.replace(/^per /, `${currency}/`) : unit;
}
