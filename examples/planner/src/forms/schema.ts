// The part of JSON Schema that the project file's schema uses, and words for its fields.
import { indicatorInfo, type IndicatorName } from "@mg/simulator";
import { isFields, type Path } from "../project/paths.js";
import { own } from "../project/work.js";
import { isShare, percentUnit } from "./shares.js";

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
  readonly additionalProperties?: Schema | boolean;
  readonly minimum?: number;
  readonly exclusiveMinimum?: number;
  readonly maxItems?: number;
  readonly anyOf?: readonly Schema[];
  readonly oneOf?: readonly Schema[];
}

export const formsOf = (schema: Schema): readonly Schema[] => schema.anyOf ?? schema.oneOf ?? [schema];
export const isGroup = ({ type }: Schema): boolean => type === "object";
export const isList = ({ type }: Schema): boolean => type === "array";

export const isListOfGroups = (schema: Schema): boolean => isList(schema) && formsOf(schema.items ?? {}).some(isGroup);

/** The schema of the field at `path`, in the first of the forms on the way that has it. */
export function schemaAt(schema: Schema, [key, ...rest]: Path): Schema | undefined {
  if (key === undefined) return schema;
  for (const { items, properties = {} } of formsOf(schema)) {
    const child = typeof key === "number" ? items : own(properties, key);
    const found = child && schemaAt(child, rest);
    if (found) return found;
  }
  return undefined;
}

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

export function titleOf(form: Schema): string {
  if (form.title) return form.title;
  if (isGroup(form)) return "A range to search";
  return isList(form) ? "A list" : form.enum ? "A name" : "A fixed value";
}

export function componentSchema(project: Schema, type: string): Schema {
  return formsOf(project.properties!.components.items!).find(({ properties }) => properties!.type.const === type)!;
}

/** Where the key, written out, would not do. */
const labels: Readonly<Record<string, string>> = {
  $schema: "Schema address",
  additions: "Later purchases",
  co2: "CO₂",
  cost: "Prices",
  count: "How many",
  counter: "Running total",
  daily: "Each uses a day",
  depreciationYears: "Written off over",
  equityReturn: "Return on equity",
  main: "Main bus",
  maxPower: "Highest power",
  deferrable: "Loads that can wait",
  network: "Feeder",
  scenarios: "Futures",
  set: "What differs",
  storage: "Tank",
  sum: "Classes",
  trend: "Price trend",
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

/** Where a key means something else than it does elsewhere, by the group that holds it. */
const labelsWithin: Readonly<Record<string, string>> = {
  "additions.year": "Bought after year",
  "buses.load": "Own demand",
  "buses.share": "Demand weight",
  "loan.rate": "Interest",
  "loan.share": "Borrowed",
  "loan.years": "Repaid over",
  "reserve.load": "Share of the demand",
  "tax.rate": "Tax rate",
};

export function labelAt(path: Path): string {
  const keys = path.filter((key) => typeof key === "string");
  return own(labelsWithin, keys.slice(-2).join(".")) ?? labelOf(keys.at(-1)!);
}

export const indicatorLabel = (name: string): string | undefined =>
  Object.hasOwn(indicatorInfo, name) ? indicatorInfo[name as IndicatorName].label : undefined;

/** Each value that a menu offers, with its words. The present `value` is among them, whatever it is. */
export function optionsOf(schema: Schema, choices: readonly string[], value: unknown): [unknown, string][] {
  if (schema.type === "boolean")
    return [
      [true, "Yes"],
      [false, "No"],
    ];
  const options = [...new Set([...choices, value])]
    .filter((choice) => choice !== undefined && choice !== "")
    .map((choice): [unknown, string] => [choice, (schema.enum && indicatorLabel(String(choice))) ?? String(choice)]);
  const addsUp = choices.length > 1 && formsOf(schema).some(isList);
  return addsUp ? [...options, [choices.slice(0, 2), "Several, added up"]] : options;
}

export function unitLabel(unit = "", currency?: string): string {
  if (isShare(unit)) return percentUnit(unit);
  if (unit.startsWith("money")) return unit.replace("money", currency ?? "money");
  return currency ? unit.replace(/^per /, `${currency}/`) : unit;
}
