// What the visitor is working on, and the project file that it amounts to.
import { purchasesOf } from "@mg/simulator/internal";
import type { ProjectFile } from "@mg/site";
import { withDemand } from "./demand.js";
import { isFields, type Path, valueAt, withValue } from "./paths.js";

/** A data file's content. Its `id` changes whenever the content does. */
export interface DataFile {
  readonly id: string;
  readonly blob: Blob;
}

/** All that sizing depends on. */
export interface Work {
  /** As it is typed, so it may have faults. */
  readonly project: ProjectFile;
  /** By the path that the project gives. */
  readonly files: Readonly<Record<string, DataFile>>;
  /** A factor on the project's loads. */
  readonly demand: number;
  /** Sizes fixed by hand, by their names in a design. The project keeps their ranges, for comparing and for releasing them. */
  readonly held: Readonly<Record<string, number>>;
}

export const freshWork = (project: ProjectFile, files: Work["files"] = {}): Work => ({
  project,
  files,
  demand: 1,
  held: {},
});

/** Looks up a key that a visitor chose, which may be a word such as "constructor". */
export function own<Value>(record: Readonly<Record<string, Value>>, key: string): Value | undefined {
  return Object.hasOwn(record, key) ? record[key] : undefined;
}

/** The project with the demand and the sizes fixed by hand written into it: what is sized, and what is saved. */
export function projectOf({ project, demand, held }: Work): ProjectFile {
  const components = project.components.map((component) => {
    const [size, ...added] = purchasesOf(component).map(({ name, size }) => own(held, name) ?? size);
    const additions = component.additions?.map((addition, index) => ({ ...addition, size: added[index] }));
    return { ...component, size, ...(additions && { additions }) };
  });
  return withDemand({ ...project, components }, demand);
}

/** The fields of a project that no search and no simulation sees. */
const unsearched = ["name", "currency", "finance", "baseline"];

/** The work with only what decides its design and how that runs. */
export const searched = (work: Work): Work => ({
  ...work,
  project: unsearched.reduce((project, key) => withValue(project, [key], undefined), work.project),
});

/** Whether two states of the work differ at most in sizes fixed by hand and in what no search sees.
 * Changes copy only what they touch, so no series is compared. */
export function searchAlike(a: Work, b: Work): boolean {
  const keys = Object.keys({ ...a.project, ...b.project }).filter((key) => !unsearched.includes(key));
  return (
    a.demand === b.demand &&
    a.files === b.files &&
    keys.every((key) => valueAt(a.project, [key]) === valueAt(b.project, [key]))
  );
}

/** Each place where a project names a data file. */
export function fileReferences(value: unknown, path: Path = []): { path: Path; file: string }[] {
  if (typeof value === "string")
    return ["file", "weather"].includes(String(path.at(-1))) ? [{ path, file: value }] : [];
  if (Array.isArray(value))
    return value.some(isFields) ? value.flatMap((item, index) => fileReferences(item, [...path, index])) : [];
  return isFields(value) ? Object.entries(value).flatMap(([key, item]) => fileReferences(item, [...path, key])) : [];
}

export const filesNamedBy = (project: ProjectFile): string[] => [
  ...new Set(fileReferences(project).map(({ file }) => file)),
];

/** Writes `weather: path` in its long form, so that the form has one shape to show. */
export function withFullReferences(project: ProjectFile): ProjectFile {
  return fileReferences(project)
    .filter(({ path }) => path.at(-1) === "weather")
    .reduce((result, { path, file }) => withValue(result, path, { file }), project);
}

export const baseName = (path: string): string => path.split(/[\\/]/).at(-1)!;

/** `name`, or else the first of "name 2", "name 3"… that is free. An extension stays at the end. */
export function freeName(name: string, taken: readonly string[]): string {
  const isTaken = (candidate: string): boolean =>
    taken.some((other) => other.toLowerCase() === candidate.toLowerCase());
  let candidate = name;
  for (let count = 2; isTaken(candidate); count++) candidate = name.replace(/(\.\w+)?$/, ` ${count}$1`);
  return candidate;
}
