// From the visitor's work to a sizing problem, without reading the data again each time a slider moves.
import { parseProject, type Project, type ProjectFile, resolveProject } from "@mg/site";
import { loadPaths } from "../project/demand.js";
import { type Path, valueAt, withValue } from "../project/paths.js";
import { own, projectOf, searched, type Work } from "../project/work.js";

/** The fields that sliders set. No series depends on them. */
function sliderPaths({ components }: ProjectFile): Path[] {
  const keys = ["size", "additions", "cost", "fuel"];
  const priced = components.flatMap((_, index) => keys.map((key) => ["components", index, key]));
  return [["constraints"], ["project", "discountRate"], ["project", "growth"], ...priced];
}

/** The last two, since a draft reads the project without its demand slider. */
let recent: { key: string; resolved: Project }[] = [];

export const bytesOf = async (blob: Blob): Promise<Uint8Array> => new Uint8Array(await blob.arrayBuffer());

/** What `mg` makes of the saved project. */
export async function resolveWork(work: Work): Promise<Project> {
  parseProject(work.project);
  const project = projectOf(work);
  const paths = sliderPaths(project);
  const { name, currency, finance, baseline } = project;
  const data = paths.reduce((rest, path) => withValue(rest, path, undefined), searched({ ...work, project }).project);
  const key = JSON.stringify([data, work.files]);
  const readFile = (path: string): Promise<Uint8Array> | undefined => {
    const file = own(work.files, path);
    return file && bytesOf(file.blob);
  };
  // It is read with some terms of finance, whatever its own, so that its connections are counted.
  const counted = { ...withValue(project, ["baseline"], undefined), finance: { tariff: 1 } };
  const found = recent.find((each) => each.key === key) ?? {
    key,
    resolved: await resolveProject(counted, { readFile }),
  };
  recent = [found, ...recent.filter((each) => each !== found)].slice(0, 2);
  const problem = paths.reduce((all, path) => withValue(all, path, valueAt(project, path)), found.resolved.problem);
  const connections = finance?.connections ?? found.resolved.finance!.connections;
  const terms = finance && withValue(finance, ["connections"], connections);
  return { ...found.resolved, problem, name, currency, baseline, finance: terms };
}

/** The same but for rounding, and quick even when the demand changes. */
export async function resolveRoughly(work: Work): Promise<Project> {
  const resolved = await resolveWork({ ...work, demand: 1 });
  if (work.demand === 1) return resolved;
  const hasOneLoad = loadPaths(work.project).length === 1 && !resolved.problem.scenarios;
  if (!hasOneLoad) return resolveWork(work);
  const load = Array.from(resolved.problem.load, (power) => power * work.demand);
  return { ...resolved, problem: { ...resolved.problem, load } };
}
