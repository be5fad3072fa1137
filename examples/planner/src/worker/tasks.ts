// All that a worker can be asked to do.
import { type Project, projectJsonSchema } from "@mg/site";
import type { Schema } from "../forms/schema.js";
import type { Work } from "../project/work.js";
import { draftDesign, finalDesign, front } from "./designs.js";
import { loadParser } from "./dom.js";
import type { Drawn, report } from "./drawings.js";
import { inspect, parse, saveAlone, saveWithFiles, unpack } from "./files.js";
import { flows } from "./flows.js";
import { resolveWork } from "./resolve.js";

async function drawings(): Promise<typeof import("./drawings.js")> {
  const [charts] = await Promise.all([import("./drawings.js"), loadParser()]);
  return charts;
}

async function check(work: Work): Promise<Pick<Project, "sources" | "warnings">> {
  const { sources, warnings } = await resolveWork(work);
  return { sources, warnings };
}

export const tasks = {
  draft: draftDesign,
  size: finalDesign,
  front,
  flows,
  check,
  inspect,
  columns: async (file: Parameters<typeof inspect>[0]) => (await inspect(file)).columns.map(({ name }) => name),
  parse,
  unpack,
  saveAlone,
  saveWithFiles,
  schema: () => projectJsonSchema() as Schema,
  months: async (drawn: Drawn) => (await drawings()).months(drawn),
  costs: async (drawn: Drawn) => (await drawings()).costs(drawn),
  sensitivities: async (drawn: Drawn) => (await drawings()).sensitivities(drawn),
  report: async (input: Parameters<typeof report>[0]) => (await drawings()).report(input),
};
