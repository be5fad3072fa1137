// The forms that only a load takes: customers, and a sum.
import { across, type Complain, quantity, suggestion } from "@mg/simulator/internal";
import { z } from "zod";
import { customerShapes } from "../../synthesis/customer-shapes.js";
import { quote } from "../../text.js";
import { numbersSchema, scaleSchema, seedSchema, shapeSchema, text } from "./series-schema.js";

const MOST_PARTS = 100;

function weightsSchema(length: number, description: string): z.ZodType {
  return numbersSchema(length, description, "").refine((weights) => !weights.length || weights.some(Boolean), {
    error: "is all 0, but must hold some use.",
  });
}

export const nameSchema = (): z.ZodType =>
  text("Its name in the report. By default, that of its shape or its file.").optional();

export function customersSchema(): z.ZodObject {
  return z
    .strictObject({
      name: nameSchema(),
      count: quantity("How many customers there are.", "", { min: 0, max: 1e9, whole: true }),
      daily: quantity("What each uses in a day, as a mean over all days of the year.", "kWh", { min: 0 }),
      shape: shapeSchema(
        Object.keys(customerShapes()),
        weightsSchema(24, "Relative use in each hour from midnight."),
      ).meta({ description: "The kind of customer, or 24 relative values from midnight." }),
      weekdays: weightsSchema(7, "Relative use on each day from Monday, in place of the shape's.").optional(),
      months: weightsSchema(12, "Relative daily use in each month from January, in place of the shape's.").optional(),
      seed: seedSchema("Chooses one of the years that these customers may have; 1 by default."),
      scale: scaleSchema().optional(),
    })
    .meta({ title: "Customers", description: "So many customers who each use so much a day." });
}

function checkNames({ sum }: Record<string, unknown>, complain: Complain): void {
  const names = (Array.isArray(sum) ? sum : []).map((part) => part?.name);
  names.forEach((name, index) => {
    if (typeof name === "string" && names.indexOf(name) < index)
      complain(
        ["sum", index, "name"],
        `is ${quote(name)}, as is that of sum[${names.indexOf(name)}]; give each its own.`,
      );
  });
}

export function sumSchema(part: z.ZodType): z.ZodObject {
  return z
    .strictObject({
      sum: z
        .array(part, { error: `a list of 1 to ${MOST_PARTS} series` })
        .min(1)
        .max(MOST_PARTS)
        .meta({ description: "The parts. Each is a load in any other form, with a name." }),
      scale: scaleSchema().optional(),
    })
    .check(across(checkNames))
    .meta({ title: "Sum", description: "Several loads added up, such as classes of customers." });
}

/** For a load with no field of any of its `forms`, such as `{ households: 300 }`: how to write it. */
export function adviceOnLoad(value: unknown, forms: Record<string, z.ZodObject>): string | undefined {
  if (typeof value !== "object" || value === null) return undefined;
  if (Array.isArray(value))
    return forms.sum && value.some((part) => part?.count !== undefined || part?.name !== undefined)
      ? "is a list of parts, which must be written under sum, as { sum: [...] }."
      : undefined;
  const given = Object.entries(value).filter(([key]) => key !== "name");
  if (!forms.sum && given.some(([key]) => key === "sum"))
    return "is a sum within a sum; list its parts in the outer one.";
  const isField = (key: string): boolean =>
    Object.values(forms).some(({ shape }) => Object.hasOwn(shape, key)) || suggestion(key, Object.keys(forms)) !== "";
  if (!given.length || given.some(([key]) => isField(key))) return undefined;
  const [key, number] = given[0];
  const shape = /"(.*)"/.exec(suggestion(key, Object.keys(customerShapes())))?.[1] ?? "households";
  const example = `{ name: ${shape}, count: ${Number.isInteger(number) ? number : 300}, daily: 0.6, shape: ${shape} }`;
  return (
    `has the unknown field ${quote(key)}. For customers, write ${forms.sum ? `{ sum: [${example}] }` : example}, ` +
    "where daily is the kWh that each uses in a day. A load may also be { value: kW }, { file: path } or { monthly: [12 averages] }."
  );
}
