// The tasks that read and write files.
import {
  formatProject,
  type Inspection,
  inspectData,
  parseProject,
  type ProjectFile,
  type ReadOptions,
  resolveProject,
} from "@mg/site";
import type { SizingProblem } from "@mg/sizing";
import { unzipSync, zipSync } from "fflate";
import { valueAt, withValue } from "../project/paths.js";
import { baseName, fileReferences, freeName, projectOf, withFullReferences, type Work } from "../project/work.js";
import { bytesOf, resolveWork } from "./resolve.js";

const PROJECT = "project.yaml";
/** The most that an archive may hold once unpacked. */
const ARCHIVE_BYTES = 200e6;

export interface NamedBlob {
  readonly name: string;
  readonly blob: Blob;
}

export async function inspect({ name, blob, options }: NamedBlob & { options: ReadOptions }): Promise<Inspection> {
  return inspectData(await bytesOf(blob), { ...options, name });
}

export async function parse({ name, blob }: NamedBlob): Promise<ProjectFile> {
  return withFullReferences(parseProject(await bytesOf(blob), { name }));
}

/** The files in a zip archive. */
export async function unpack({ name, blob }: NamedBlob): Promise<NamedBlob[]> {
  let bytes = 0;
  try {
    const entries = unzipSync(await bytesOf(blob), {
      filter(entry) {
        if ((bytes += entry.originalSize) > ARCHIVE_BYTES) throw new Error(`it holds over ${ARCHIVE_BYTES / 1e6} MB`);
        return !/\/$|^__MACOSX|(^|\/)\.[^./]/.test(entry.name);
      },
    });
    return Object.entries(entries).map(([path, content]) => ({ name: path, blob: new Blob([content]) }));
  } catch (cause) {
    throw new Error(`${name} cannot be unpacked: ${(cause as Error).message}.`, { cause });
  }
}

/** The project with what it takes from data files written into it, value for value. */
async function selfContained(work: Work): Promise<ProjectFile> {
  const { problem, site } = await resolveWork(work);
  const given = projectOf(work);
  if (!fileReferences(given).length) return given;
  const whole = { version: 1, name: given.name, currency: given.currency, site, ...problem } as ProjectFile;
  const listed = JSON.parse(JSON.stringify(whole));
  // Monthly averages stay as they are, and so stay labelled as synthetic, unless the load's own dates placed them.
  const fields = given.components.flatMap((component, index) =>
    Object.keys(component).map((key) => ["components", index, key]),
  );
  const lean = [["load"], ...fields]
    .filter((path) => valueAt(given, [...path, "monthly"]))
    .reduce<ProjectFile>((project, path) => withValue(project, path, valueAt(given, path)), listed);
  const again = await resolveProject(lean).catch(() => undefined);
  const series = ({ load, components }: SizingProblem): string => JSON.stringify([load, components]);
  return again && series(again.problem) === series(problem) ? lean : listed;
}

/** The project as one YAML file. */
export async function saveAlone(work: Work): Promise<Blob> {
  const project = await selfContained(work);
  const text = formatProject(project);
  // Series too long for a project file are refused here, not when it is opened.
  parseProject(text, { name: PROJECT });
  return new Blob([text], { type: "application/yaml" });
}

/** A zip archive of the project, with its data files beside it. */
export async function saveWithFiles(work: Work): Promise<Blob> {
  await resolveWork(work);
  let project = projectOf(work);
  const names = new Map<string, string>();
  const entries: Record<string, Uint8Array> = {};
  for (const { path, file } of fileReferences(project)) {
    const name = names.get(file) ?? freeName(baseName(file), [PROJECT, ...names.values()]);
    names.set(file, name);
    entries[name] ??= await bytesOf(work.files[file].blob);
    project = withValue(project, path, name);
  }
  const archive = zipSync({ [PROJECT]: new TextEncoder().encode(formatProject(project)), ...entries });
  return new Blob([archive], { type: "application/zip" });
}
