// The tasks that read and write files.
import {
  type FileReference,
  formatProject,
  type Inspection,
  inspectData,
  parseProject,
  type ProjectFile,
  resolveProject,
} from "@mg/site";
import { unzipSync, zipSync } from "fflate";
import { loadPaths } from "../project/demand.js";
import { isFields, type Path, valueAt, withValue } from "../project/paths.js";
import { baseName, fileReferences, freeName, projectOf, withFullReferences, type Work } from "../project/work.js";
import { bytesOf, resolveWork } from "./resolve.js";

const PROJECT = "project.yaml";
/** The most that an archive may hold once unpacked. */
const ARCHIVE_BYTES = 200e6;

export interface NamedBlob {
  readonly name: string;
  readonly blob: Blob;
}

export async function inspect({
  name,
  blob,
  options,
}: NamedBlob & { options: Omit<FileReference, "file"> }): Promise<Inspection> {
  return inspectData(await bytesOf(blob), {
    ...options,
    name,
    year: options.year === "all" ? undefined : options.year,
  });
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

/** Each series that a project gives with no file, by its place in the project whose tables are written out. */
function madeUpSeries(given: ProjectFile, listed: ProjectFile): [Path, unknown][] {
  const fields = given.components.flatMap((component, index) =>
    Object.keys(component).map((key) => ["components", index, key]),
  );
  const buses = (listed.network?.buses ?? []) as readonly { name: string }[];
  const placeOf = (path: Path): Path =>
    path[2] === "loads" ? ["network", "buses", buses.findIndex(({ name }) => name === path[3]), "load"] : path;
  return [...loadPaths(given).filter(([section]) => section !== "scenarios"), ...fields]
    .map((path): [Path, unknown] => [placeOf(path), valueAt(given, path)])
    .filter(([, value]) => isFields(value) && !fileReferences(value).length);
}

/** The project with what it takes from data files written into it, value for value. */
async function selfContained(work: Work): Promise<ProjectFile> {
  const { problem, name, currency, site, finance, baseline } = await resolveWork(work);
  const given = projectOf(work);
  if (!fileReferences(given).length) return given;
  const plain = (value: unknown): string =>
    JSON.stringify(value, (_, each) => (ArrayBuffer.isView(each) ? Array.from(each as Float64Array) : each));
  const listed: ProjectFile = JSON.parse(plain({ version: 1, name, currency, site, ...problem, finance, baseline }));
  // Averages and customers stay as they are, and so stay labelled as synthetic, unless a file's dates placed them.
  const lean = madeUpSeries(given, listed).reduce((project, [path, value]) => withValue(project, path, value), listed);
  const again = await resolveProject(lean).catch(() => undefined);
  return again && plain(again.problem) === plain((await resolveProject(listed)).problem) ? lean : listed;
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
