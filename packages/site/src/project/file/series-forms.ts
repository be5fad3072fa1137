// Which forms each kind of series takes, and which of them a value is meant to be.
import { quantity, type SeriesField, suggestion } from "@mg/simulator/internal";
import { z } from "zod";
import { adviceOnLoad, customersSchema, nameSchema, sumSchema } from "./load-schema.js";
import { fileSchema, monthlySchema, scaleSchema, weatherSchema } from "./series-schema.js";

/** Lets an object reach a form only if it has that form's key, perhaps misspelt, so that errors speak of the form meant. */
export function keyed(forms: Record<string, z.ZodType>): z.ZodType[] {
  const keys = Object.keys(forms);
  const keyOf = (value: object): string =>
    keys.find((key) => key in value) ??
    keys.find((key) => key === "count" && "daily" in value) ??
    keys.find((key) => Object.keys(value).some((own) => suggestion(own, [key]))) ??
    keys[0];
  return keys.map((key) =>
    z.preprocess(
      (value) => (typeof value === "object" && value !== null && keyOf(value) !== key ? null : value),
      forms[key],
    ),
  );
}

function plainForms({ description, unit, max }: SeriesField): z.ZodType[] {
  const value = quantity(description, unit, { min: 0, max });
  return [
    value.meta({ title: "Constant", description: "The same value in every step.", unit }),
    z.array(value).min(1).meta({ title: "List", description: "One value for each step.", unit }),
  ];
}

function valueSchema(field: SeriesField): z.ZodObject {
  const error = `a number (${field.unit}) or a list of numbers`;
  const value = z.union(plainForms(field), { error }).meta({ description: "A constant, or a list.", unit: field.unit });
  return z
    .strictObject({ value, scale: scaleSchema().optional() })
    .meta({ title: "Scaled values", description: "A constant or a list that has a scale, or in a sum, a name." });
}

function anyForm(field: SeriesField, forms: Record<string, z.ZodObject>, error: string): z.ZodType {
  const union = z.union([...plainForms(field), ...keyed(forms)], { error });
  if (field.kind !== "load") return union;
  return z.preprocess((value, context) => {
    const message = adviceOnLoad(value, forms);
    if (message) context.addIssue({ code: "custom", message });
    return value;
  }, union);
}

export function seriesSchema(field: SeriesField): z.ZodType {
  const { kind, description, unit } = field;
  const perKw = kind === "solar-output" || kind === "output";
  const forms: Record<string, z.ZodObject> = {
    file: perKw ? fileSchema(kind) : fileSchema(kind, "ratedPower"),
    monthly: monthlySchema(field),
    ...(kind === "solar-output" && { weather: weatherSchema() }),
    ...(kind === "load" && { count: customersSchema() }),
    value: valueSchema(field),
  };
  const words = (more: string): string =>
    `a number (${unit}), a list of numbers, { monthly: [12 averages] }, ${more}or { file: path }`;
  let error = words(forms.weather ? "{ weather: path }, " : "");
  if (kind === "load") {
    const named = Object.entries(forms).map(([key, form]) => [
      key,
      z.strictObject({ name: nameSchema(), ...form.shape }).meta(form.meta()!),
    ]);
    forms.sum = sumSchema(anyForm(field, Object.fromEntries(named), words("{ count, daily, shape }, ")));
    error = words("{ count, daily, shape }, { sum: [...] }, ");
  }
  return anyForm(field, forms, error).nonoptional({ error }).meta({ description, unit, series: kind });
}
