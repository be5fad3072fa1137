// What other code may know of a kind of component, so that none of it needs a list of its own.
import { z } from "zod";
import { type Component, kinds } from "./components/index.js";
import type { Kind } from "./components/kind.js";
import { show } from "./input/check.js";
import { InputError } from "./input/error.js";
import { plainParts, type SeriesField } from "./input/fields.js";

/** What a kind of component is. */
export interface KindInfo {
  /** For people, such as "Solar panels". */
  readonly label: string;
  /**
   * A source gives what its series allows, storage charges and discharges, a dispatchable unit runs on demand, and a
   * converter joins sources and storage to the AC side.
   */
  readonly role: "source" | "storage" | "dispatchable" | "converter";
  readonly sizeUnit: "kW" | "kWh";
}

export function findKind(type: string): Kind<{ type: string }> {
  const kind = kinds.find((each) => each.type === type);
  if (kind) return kind;
  const message = `type is ${show(type)}, but must be one of ${kinds.map((each) => show(each.type)).join(", ")}.`;
  throw new InputError([{ path: ["type"], message }]);
}

/** The label, role and unit of size of a component's kind. */
export function kindOf({ type }: Pick<Component, "type">): KindInfo {
  const { label, role } = findKind(type);
  return { label, role, sizeUnit: role === "storage" ? "kWh" : "kW" };
}

/** The fields of a kind that hold a series, each with what its values are. */
export function seriesFieldsOf(type: string): Record<string, SeriesField["kind"]> {
  const fields = findKind(type).fields({
    ...plainParts,
    series: (field) => plainParts.series(field).meta({ series: field.kind }),
  });
  return Object.fromEntries(
    Object.entries<z.ZodType>(fields).flatMap(([name, schema]) => {
      const series = (schema instanceof z.ZodOptional ? (schema.unwrap() as z.ZodType) : schema).meta()?.series;
      return series ? [[name, series as SeriesField["kind"]]] : [];
    }),
  );
}
