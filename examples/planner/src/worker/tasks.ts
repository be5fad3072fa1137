// All that a worker can be asked to do.
import { type Project, projectJsonSchema } from "@mg/site";
import type { Schema } from "../forms/schema.js";
import type { Work } from "../project/work.js";
import { alternatives, draftDesign, finalDesign, front, sameDesign } from "./designs.js";
import { loadParser } from "./dom.js";
import { inspect, parse, saveAlone, saveWithFiles, unpack } from "./files.js";
import { flows } from "./flows.js";
import { rankingTable } from "./ranking.js";
import { resolveWork } from "./resolve.js";
import { startingPoint } from "./starts.js";

type Drawings = typeof import("./drawings.js");

/** The task of a name in `drawings.ts`, which is fetched when the first of them runs. */
function drawing<Name extends keyof Drawings>(
  name: Name,
): (input: Parameters<Drawings[Name]>[0]) => Promise<Awaited<ReturnType<Drawings[Name]>>> {
  return async (input): Promise<never> => {
    const [drawings] = await Promise.all([import("./drawings.js"), loadParser()]);
    return drawings[name](input as never) as never;
  };
}

async function check(work: Work): Promise<Pick<Project, "sources" | "warnings">> {
  const { sources, warnings } = await resolveWork(work);
  return { sources, warnings };
}

export const tasks = {
  draft: draftDesign,
  size: finalDesign,
  sameDesign,
  front,
  alternatives,
  rankingTable,
  flows,
  check,
  inspect,
  columns: async (file: Parameters<typeof inspect>[0]) => (await inspect(file)).columns.map(({ name }) => name),
  parse,
  startingPoint,
  unpack,
  saveAlone,
  saveWithFiles,
  schema: () => projectJsonSchema() as Schema,
  months: drawing("months"),
  costs: drawing("costs"),
  sensitivities: drawing("sensitivities"),
  years: drawing("years"),
  business: drawing("business"),
  futures: drawing("futures"),
  feeder: drawing("feeder"),
  demand: drawing("demand"),
  report: drawing("report"),
};
