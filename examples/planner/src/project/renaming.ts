// What refers to a component, a bus or a cable follows when that is given another name.
import type { ProjectFile } from "@mg/site";
import { type Path, samePath, valueAt, withValue } from "./paths.js";

/** Where a project may name an entry of the list at `list`: as a value, or at the start of the keys of a record. */
function references(project: ProjectFile, list: Path): { values: Path[]; records: Path[] } {
  const each = (path: Path, key: string): Path[] => {
    const entries = valueAt(project, path);
    return Array.isArray(entries) ? entries.map((_, index) => [...path, index, key]) : [[...path, key]];
  };
  const lines = ["network", "lines"];
  switch (list.join(".")) {
    case "components":
      return { values: each(list, "converter"), records: [...each(["scenarios"], "set"), ["baseline", "sizes"]] };
    case "network.buses":
      return {
        values: [["network", "main"], ...each(lines, "from"), ...each(lines, "to"), ...each(["components"], "bus")],
        records: [],
      };
    case "network.cables":
      return { values: each(lines, "cable"), records: [] };
    default:
      return { values: [], records: [] };
  }
}

function redirected(project: ProjectFile, list: Path, from: string, to: string): ProjectFile {
  const { values, records } = references(project, list);
  const value = (old: unknown): unknown => (Array.isArray(old) ? old.map(value) : old === from ? to : old);
  const key = (old: string): string =>
    old.startsWith(from) && /^($|[.@])/.test(old.slice(from.length)) ? to + old.slice(from.length) : old;
  const record = (old: unknown): unknown =>
    Object.fromEntries(Object.entries(old!).map(([name, each]) => [key(name), each]));
  return [...values.map((path) => [path, value] as const), ...records.map((path) => [path, record] as const)]
    .filter(([path]) => valueAt(project, path) !== undefined)
    .reduce((result, [path, changed]) => withValue(result, path, changed(valueAt(project, path))), project);
}

/** A name that is empty or another's on the way to a new one, and the name that the references still have. */
let unfinished: { path: Path; typed: unknown; known: unknown } | undefined;

/** The project with a new name at `path`, as it is typed. */
export function withName(project: ProjectFile, path: Path, name: unknown): ProjectFile {
  const list = path.slice(0, -2);
  const entries = valueAt(project, list);
  const named = withValue(project, path, name);
  if (!Array.isArray(entries)) return named;
  const names = entries.map((entry) => entry.name ?? entry.type);
  const index = Number(path.at(-2));
  const isResumed = unfinished && samePath(unfinished.path, path) && unfinished.typed === valueAt(project, path);
  const known = isResumed ? unfinished!.known : names[index];
  const next = name ?? entries[index].type;
  const isFree = (each: unknown): each is string =>
    typeof each === "string" && !names.toSpliced(index, 1).includes(each);
  unfinished = isFree(next) ? undefined : { path, typed: name, known };
  return isFree(next) && isFree(known) ? redirected(named, list, known, next) : named;
}
