// The fields of the forms in which a project file gives a series.
import { quantity, type SeriesField, suggestion } from "@mg/simulator/internal";
import { z } from "zod";
import { defaultMaxGap } from "../../align/series.js";
import { parseZone } from "../../align/zones.js";
import { limits } from "../../limits.js";
import { unitsOf } from "../../read/meaning/series-units.js";
import { parseUnit } from "../../read/meaning/units.js";
import { loadShapes } from "../../synthesis/index.js";
import { quote } from "../../text.js";

export const text = (description: string): z.ZodString => z.string().min(1).meta({ description });

export function zoneSchema(description: string): z.ZodType {
  const allowed = 'UTC, an offset such as "+05:30" or -3, or a name such as Europe/Paris';
  return z
    .union([z.string(), z.number()], { error: allowed })
    .refine((zone) => parseZone(zone), { error: ({ input }) => `is ${quote(input)}, but must be ${allowed}.` })
    .meta({ description: `${description} It is ${allowed}.` });
}

function unitSchema(description: string, kind?: SeriesField["kind"]): z.ZodType {
  const { quantities, examples } = kind
    ? unitsOf[kind]
    : { quantities: undefined, examples: ["W", "kW", "kWh", "W/kWp", "W/m2", "km/h"] };
  const fits = (spelling: string): boolean => {
    const unit = parseUnit(spelling);
    return unit !== undefined && (quantities?.includes(unit.quantity) ?? true);
  };
  // The nearest spelling to a unit of sunlight is one of output, which would leave out every loss.
  const advice = (spelling: unknown): string =>
    kind === "solar-output" && parseUnit(String(spelling))?.quantity === "kW/m²"
      ? " For sunlight, write `irradiance` in place of `output`, with a `derating` such as 0.8 for the losses."
      : suggestion(spelling, examples);
  return z
    .string()
    .refine(fits, {
      error: ({ input }) => `is ${quote(input)}, but must be a unit such as ${examples.join(", ")}.${advice(input)}`,
    })
    .meta({ description, examples });
}

function columnSchema(addsUp: boolean): z.ZodType {
  const description = "The column's name, or its position counted from 1. Needed only where several could be meant.";
  if (!addsUp) return nameOrPosition(description);
  const list = z.array(nameOrPosition("A column to add.")).min(1).max(limits.columns);
  return z
    .union([z.string().min(1), z.number().int().min(1), list], {
      error: "a name, a position counted from 1, or a list of them to add up",
    })
    .meta({ description: `${description} A list of columns is added up.` });
}

function nameOrPosition(description: string): z.ZodType {
  return z
    .union([z.string().min(1), z.number().int().min(1)], { error: "a name, or a position counted from 1" })
    .meta({ description });
}

export const scaleSchema = (): z.ZodType =>
  quantity("A factor on every value, such as 1.2 for a fifth more.", "", { above: 0, max: 1e12 });

/** The optional fields of a file reference. */
export function readOptionsSchema(kind?: SeriesField["kind"]): z.ZodObject {
  return z
    .strictObject({
      column: columnSchema(kind !== "wind-speed"),
      ...(kind !== "wind-speed" && {
        counter: z.boolean().meta({
          description: "Whether the column is a meter's running total. By default its name and values decide.",
        }),
      }),
      unit: unitSchema(
        "The column's unit, where its header gives none or a wrong one. Energy, such as kWh, is for one step.",
        kind,
      ),
      timezone: zoneSchema("The zone of the time stamps; by default the one that the file states, or else the site's."),
      stamp: z
        .enum(["start", "end"])
        .meta({ description: "Whether a time stamp marks the start or the end of its step." }),
      dateOrder: z
        .enum(["dmy", "mdy", "ymd"])
        .meta({ description: "The order of day, month and year, where the dates do not show it." }),
      decimal: z.enum([".", ","]).meta({ description: "The decimal mark, where the numbers do not show it." }),
      encoding: text("The text encoding, such as windows-1251, where it is neither Unicode nor Windows-1252."),
      sheet: nameOrPosition(
        "The workbook's sheet: its name, or its position counted from 1. By default the visible one with most numbers.",
      ),
      year: quantity("The year to take from a file of several, or the year of a file without time stamps.", "", {
        min: 1900,
        max: 2199,
        whole: true,
      }),
      timestep: quantity("Time from one row to the next, in a file without time stamps.", "hours", {
        above: 0,
        max: 24,
      }),
      ratedPower: quantity("Size of the plant whose power the file gives, to turn it into output per kW.", "kW", {
        above: 0,
      }),
      scale: scaleSchema(),
      missing: quantity("A number that stands for a missing value, besides usual codes such as -999.", "", {}),
      maxGap: quantity(`The longest gap that is filled; ${defaultMaxGap} by default.`, "hours", { min: 0, max: 2200 }),
    })
    .partial();
}

export const pathSchema = (): z.ZodType => text("Path of the data file, relative to the project file.");

function yearsSchema(one: z.ZodOptional): z.ZodType {
  const description = `${(one.unwrap() as z.ZodType).description} all makes a scenario of each whole year in the file.`;
  return z
    .union([one.unwrap(), z.literal("all")], { error: 'a year from 1900 to 2199, or "all"' })
    .meta({ description })
    .optional();
}

export function fileSchema(kind?: SeriesField["kind"], ...without: string[]): z.ZodObject {
  const { shape } = readOptionsSchema(kind);
  const fields = Object.entries({ ...shape, year: yearsSchema(shape.year) }).filter(
    ([name]) => !without.includes(name),
  );
  return z
    .strictObject({ file: pathSchema(), ...Object.fromEntries(fields) })
    .meta({ title: "File", description: "A column of a data file." });
}

export function numbersSchema(length: number, description: string, unit: string): z.ZodArray<z.ZodNumber> {
  return z
    .array(quantity(description, unit, { min: 0 }), { error: `a list of ${length} numbers` })
    .length(length)
    .meta({ description, unit });
}

export const seedSchema = (description: string): z.ZodType =>
  quantity(description, "", { min: 0, max: 2 ** 31 - 1, whole: true }).optional();

/** The shape of a day: one of `names`, or its `hours`. */
export function shapeSchema(names: string[], hours: z.ZodType): z.ZodType {
  const name = z
    .string()
    .refine((given) => names.includes(given), {
      error: ({ input }) => `is ${quote(input)}, but must be one of ${names.join(", ")}.${suggestion(input, names)}`,
    })
    .meta({ enum: names });
  return z.union([name, hours], { error: `one of ${names.join(", ")}, or 24 numbers` });
}

export function monthlySchema({ kind, unit }: SeriesField): z.ZodObject {
  const shape = shapeSchema(
    Object.keys(loadShapes),
    numbersSchema(24, "Relative load in each hour from midnight.", ""),
  ).meta({ description: "The shape of a day: a name, or 24 relative values from midnight. residential by default." });
  return z
    .strictObject({
      monthly: numbersSchema(12, "The average of each month from January, over day and night.", unit),
      unit: unitSchema(
        `The unit of the averages; ${unit} by default. Energy, such as kWh, is for one month.`,
        kind,
      ).optional(),
      ...(kind === "load" && { shape: shape.optional() }),
      seed: seedSchema("Chooses one of the years that have these averages; 1 by default."),
      scale: scaleSchema().optional(),
    })
    .meta({ title: "Monthly averages", description: "A synthetic year that keeps twelve monthly averages." });
}

export function weatherSchema(): z.ZodObject {
  return z
    .strictObject({
      weather: z
        .union([pathSchema(), fileSchema("irradiance", "ratedPower")], { error: "a path, or a file reference" })
        .meta({
          description:
            "The weather file: its path, or a file reference whose column is the global horizontal irradiance.",
        }),
      tilt: quantity(
        "Tilt of the panels from horizontal. By default the file's own, or else the latitude, kept from 10 to 40.",
        "degrees",
        {
          min: 0,
          max: 90,
        },
      ).optional(),
      azimuth: quantity(
        "Where the panels face, clockwise from north. By default the file's own, or else the equator.",
        "degrees",
        {
          min: 0,
          max: 360,
        },
      ).optional(),
      losses: quantity("Lost to the inverter, cables, dirt and ageing; 0.14 by default.", "share", {
        min: 0,
        max: 1,
      }).optional(),
      scale: scaleSchema().optional(),
    })
    .meta({ title: "Weather", description: "Solar output worked out from a weather file." });
}
