// The schema of a network.
import { z } from "zod";
import { costSchema } from "../components/kind.js";
import { across, NOT_NEGATIVE, POSITIVE, quantity, type SchemaParts } from "../input/fields.js";
import { checkCoordinates, checkNetwork } from "./check.js";

/** The most buses, and so lines, that a network may have. */
const MOST_BUSES = 20_000;

const name = (description: string): z.ZodType => z.string().min(1).meta({ description });

const powerFactor = (description: string): z.ZodNumber => quantity(description, "", { above: 0, max: 1 });

function busSchema(parts: SchemaParts): z.ZodType {
  return z
    .strictObject({
      name: name("Its name."),
      share: quantity("Its part of load, in proportion to the other buses' shares.", "", NOT_NEGATIVE).default(0),
      load: parts.series({ kind: "load", description: "Further demand of its own.", unit: "kW" }).optional(),
      powerFactor: powerFactor("Power factor of its loads, lagging. The network's by default.").optional(),
      x: quantity("Position east of any origin.", "km", {}).optional(),
      y: quantity("Position north of that origin.", "km", {}).optional(),
      latitude: quantity("Latitude, instead of x and y.", "degrees", { min: -90, max: 90 }).optional(),
      longitude: quantity("Longitude.", "degrees", { min: -180, max: 180 }).optional(),
    })
    .check(across(checkCoordinates));
}

function cableSchema(parts: SchemaParts): z.ZodType {
  return z.strictObject({
    name: name("Its name."),
    resistance: quantity("Resistance of each phase.", "Ω/km", NOT_NEGATIVE),
    reactance: quantity("Reactance of each phase.", "Ω/km", NOT_NEGATIVE).default(0),
    ampacity: quantity("Current that each phase may carry. Without it there is no loading.", "A", POSITIVE).optional(),
    lifetime: quantity("Life before it is replaced. The project's by default.", "years", POSITIVE).optional(),
    cost: costSchema(parts, "km").optional(),
  });
}

function lineSchema(parts: SchemaParts): z.ZodType {
  return z.strictObject({
    name: name("Its name in the results. from-to by default.").optional(),
    from: name("The bus at one end."),
    to: name("The bus at the other end."),
    length: quantity("Length. By default, the distance between its buses' coordinates.", "km", NOT_NEGATIVE).optional(),
    cable: parts.cable(),
  });
}

export function networkSchema(parts: SchemaParts): z.ZodType {
  const list = (field: string, entry: z.ZodType, description: string): z.ZodType =>
    parts.field(`network.${field}`, z.array(entry).max(MOST_BUSES).meta({ description }));
  return z
    .strictObject({
      voltage: quantity("Voltage between phases.", "kV", { above: 0, max: 150 }),
      main: name("The bus held at 1 per unit, where batteries, generators and deferrable loads are."),
      powerFactor: powerFactor("Power factor of loads, lagging.").default(1),
      buses: list("buses", busSchema(parts), "The places where lines meet, loads draw and sources feed in."),
      cables: list("cables", cableSchema(parts), "The types of cable."),
      lines: list("lines", lineSchema(parts), "The lines, in any order and direction. They must form a tree."),
    })
    .check(across(checkNetwork))
    .meta({ description: "A radial network of balanced three-phase lines. Without it there is one node." });
}
