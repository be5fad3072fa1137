// The forms in which a project file gives buses, cables and lines.
import { z } from "zod";
import { seriesSchema } from "../file/series-forms.js";
import { pathSchema, readOptionsSchema, text } from "../file/series-schema.js";
import { tableFields, type TableName } from "./fields.js";

/** A list, whose schema is `standard`, or a table in a file. */
export function listOrTable(name: TableName, standard: z.ZodType): z.ZodType {
  const { decimal, encoding, sheet } = readOptionsSchema().shape;
  const headings = Object.keys(tableFields[name]).map((field) => [
    field,
    text(`The heading of the column of ${field}.`).optional(),
  ]);
  const load = seriesSchema({ kind: "load", description: "Further demand of the bus of this name.", unit: "kW" });
  const { cable } = ((standard as z.ZodArray).element as z.ZodObject).shape;
  const table = z
    .strictObject({
      file: pathSchema(),
      sheet: sheet.meta({
        description: `The workbook's sheet, by name or position. By default the one named ${name}.`,
      }),
      decimal,
      encoding,
      columns: z
        .strictObject(Object.fromEntries(headings))
        .meta({ description: "The heading of each field's column, where it is not the field's name." })
        .optional(),
      ...(name === "buses" && {
        loads: z
          .record(z.string(), load)
          .meta({ description: "Loads that buses have of their own, by the bus's name." })
          .optional(),
      }),
      ...(name === "lines" && {
        cable: cable
          .meta({ description: "The cable, or the cables to choose from, of the rows that name none." })
          .optional(),
      }),
    })
    .meta({
      title: "Table",
      description: "A CSV file or a workbook, with a row for each and a column for each field.",
    });
  const error = "a list, or { file: path }";
  return z
    .union([standard.meta({ title: "List" }), table], { error })
    .nonoptional({ error })
    .meta({ description: standard.description });
}
