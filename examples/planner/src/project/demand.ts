// The demand slider, written into a project.
import type { ProjectFile, SeriesInput } from "@mg/site";
import { tidy } from "./numbers.js";
import { type Path, valueAt, withValue } from "./paths.js";

function scaled(load: SeriesInput, factor: number): SeriesInput {
  const scale = (value: number): number => tidy(value * factor);
  if (typeof load === "number") return scale(load);
  if ("length" in load) return load.map(scale);
  return "monthly" in load ? { ...load, monthly: load.monthly.map(scale) } : { ...load, scale: scale(load.scale ?? 1) };
}

/** Where a project gives a load: its own, those that can wait, the buses', and those that scenarios put in their place. */
export function loadPaths(project: ProjectFile): Path[] {
  const keysAt = (path: Path): string[] => Object.keys(valueAt(project, path) ?? {});
  const listed = (path: Path, below: (entry: Path) => Path[]): Path[] =>
    Array.isArray(valueAt(project, path)) ? keysAt(path).flatMap((index) => below([...path, Number(index)])) : [];
  const own = (entry: Path): Path[] => [[...entry, "load"]];
  // A number in a scenario multiplies the load, which is scaled already.
  const replaced = (entry: Path): Path[] =>
    keysAt([...entry, "set"])
      .filter((key) => /^((deferrable|network\.buses)\..*\.)?load$/.test(key))
      .map((key) => [...entry, "set", key])
      .filter((path) => typeof valueAt(project, path) === "object");
  return [
    ["load"],
    ...listed(["deferrable"], own),
    ...listed(["network", "buses"], own),
    ...keysAt(["network", "buses", "loads"]).map((bus) => ["network", "buses", "loads", bus]),
    ...listed(["scenarios"], replaced),
  ].filter((path) => valueAt(project, path) !== undefined);
}

export function withDemand(project: ProjectFile, factor: number): ProjectFile {
  if (factor === 1) return project;
  return loadPaths(project).reduce(
    (result, path) => withValue(result, path, scaled(valueAt(project, path) as SeriesInput, factor)),
    project,
  );
}
