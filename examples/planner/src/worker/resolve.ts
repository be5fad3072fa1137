// From the visitor's work to a sizing problem, without reading the data again each time a slider moves.
import { parseProject, type Project, type ProjectFile, resolveProject } from "@mg/site";
import { type Path, valueAt, withValue } from "../project/paths.js";
import { own, projectOf, type Work } from "../project/work.js";

/** The fields that sliders set. No series depends on them. */
function sliderPaths({ components }: ProjectFile): Path[] {
  const priced = components.flatMap((_, index) => ["size", "cost", "fuel"].map((key) => ["components", index, key]));
  return [["constraints"], ["project", "discountRate"], ...priced];
}

let last: { key: string; resolved: Project } | undefined;

export const bytesOf = async (blob: Blob): Promise<Uint8Array> => new Uint8Array(await blob.arrayBuffer());

/** What `mg` makes of the saved project. */
export async function resolveWork(work: Work): Promise<Project> {
  parseProject(work.project);
  const project = projectOf(work);
  const paths = sliderPaths(project);
  const key = JSON.stringify([paths.reduce((rest, path) => withValue(rest, path, undefined), project), work.files]);
  if (last?.key !== key) {
    const readFile = (path: string): Promise<Uint8Array> | undefined => {
      const file = own(work.files, path);
      return file && bytesOf(file.blob);
    };
    last = { key, resolved: await resolveProject(project, { readFile }) };
  }
  const problem = paths.reduce((all, path) => withValue(all, path, valueAt(project, path)), last.resolved.problem);
  return { ...last.resolved, problem };
}

/** The same but for rounding, and quick even when the demand changes. */
export async function resolveRoughly(work: Work): Promise<Project> {
  const resolved = await resolveWork({ ...work, demand: 1 });
  const load = Array.from(resolved.problem.load, (power) => power * work.demand);
  return { ...resolved, problem: { ...resolved.problem, load } };
}
