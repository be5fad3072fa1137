import { across, checkLoanYears, type Complain, financeSchema, quantity } from "@mg/simulator/internal";
import { baselineSchema, problemSchema } from "@mg/sizing/internal";
import { z } from "zod";
import type { TableName } from "../network/fields.js";
import { listOrTable } from "../network/schema.js";
import { keyed, seriesSchema } from "./series-forms.js";
import { pathSchema, readOptionsSchema, text, zoneSchema } from "./series-schema.js";

/** The order in which a project file lists its fields. */
export const fieldOrder = ["$schema", "version", "name", "currency", "site", "project", "load", "components"];

function curveSchema(standard: z.ZodType): z.ZodType {
  const [cutIn, speeds] = (standard as z.ZodUnion<z.ZodType[]>).options;
  const { unit, decimal, encoding, sheet } = readOptionsSchema("load").shape;
  const { column } = readOptionsSchema("wind-speed").shape;
  const ratedPower = quantity("Nameplate power of one turbine. By default the highest power in the file.", "kW", {
    above: 0,
  });
  const file = z
    .strictObject({ file: pathSchema(), ratedPower: ratedPower.optional(), column, unit, decimal, encoding, sheet })
    .meta({
      title: "File",
      description: "A table of power against wind speed. column and unit are those of the power.",
    });
  const error = "{ cutIn, rated, cutOut }, { speeds, powers, ratedPower } or { file, ratedPower }";
  return z
    .union(keyed({ cutIn: cutIn.meta({ title: "Formula" }), speeds: speeds.meta({ title: "Table" }), file }), { error })
    .nonoptional({ error })
    .meta({ description: "Power curve: a formula, a manufacturer's table, or a file that holds one." });
}

function field(name: string, standard: z.ZodType): z.ZodType {
  if (name.startsWith("network.")) return listOrTable(name.slice("network.".length) as TableName, standard);
  if (name === "wind.curve") return curveSchema(standard);
  if (name !== "wind.measurementHeight") return standard;
  return standard
    .meta({ ...standard.meta(), description: `${standard.description} By default the one that its file states.` })
    .optional();
}

/** Only a file can stand in for the measurement height. */
function checkHeights({ components }: Record<string, unknown>, complain: Complain): void {
  (Array.isArray(components) ? components : []).forEach((component, index) => {
    if (component?.type === "wind" && component.measurementHeight === undefined && component.speed?.file === undefined)
      complain(["components", index, "measurementHeight"], "is missing; it must be the height of the speeds, in m.");
  });
}

function checkLoan({ finance, project }: Record<string, unknown>, complain: Complain): void {
  checkLoanYears(finance, (project as { lifetime?: unknown } | undefined)?.lifetime, complain);
}

let schema: z.ZodObject | undefined;

export function projectSchema(): z.ZodObject {
  return (schema ??= problemSchema({ series: seriesSchema, field })
    .safeExtend({
      $schema: text("Where an editor finds this schema.").optional(),
      version: z.literal(1).meta({ description: "The version of the file's format." }),
      name: text("The project's name, for reports.").optional(),
      currency: text("Shown beside amounts of money, such as EUR or $. Nothing is converted.").optional(),
      site: z
        .strictObject({
          latitude: quantity("Latitude, north of the equator.", "degrees", { min: -90, max: 90 }),
          longitude: quantity("Longitude, east of Greenwich.", "degrees", { min: -180, max: 180 }),
          timezone: zoneSchema("The site's zone, in whose standard time the simulation runs."),
        })
        .partial()
        .meta({ description: "Where the microgrid is. What is left out is taken from the weather files." })
        .optional(),
      finance: financeSchema().optional(),
      baseline: baselineSchema().optional(),
    })
    .check(across(checkLoan))
    .check(across(checkHeights)));
}

/** The same fields, with those of `fieldOrder` first. */
export function inFieldOrder<Fields extends object>(fields: Fields): Fields {
  const rank = (key: string): number => (fieldOrder.includes(key) ? fieldOrder.indexOf(key) : fieldOrder.length);
  return Object.fromEntries(Object.entries(fields).sort(([a], [b]) => rank(a) - rank(b))) as Fields;
}

/**
 * The JSON Schema (draft 7) of a project file, with nothing behind a `$ref`. Beside the standard keywords, a field
 * has its `unit`, and a series has `series`: "load", "solar-output", "irradiance", "wind-speed" or "output".
 */
export function projectJsonSchema(): Record<string, unknown> {
  const { $schema, properties = {}, ...rest } = z.toJSONSchema(projectSchema(), { io: "input", target: "draft-7" });
  const description = "A microgrid to simulate or size, and where its data comes from.";
  return JSON.parse(
    JSON.stringify({ $schema, title: "mg project", description, ...rest, properties: inFieldOrder(properties) }),
  );
}
