// The series that a scenario replaces: into a copy of the project file, and from what that resolves to into its `set`.
import { InputError } from "@mg/simulator";
import { seriesFieldsOf } from "@mg/simulator/internal";
import type { Scenario, SizingProblem } from "@mg/sizing";
import { changed, inputsAt, type Keys, pathOf, valueAt } from "@mg/sizing/internal";
import type { ProjectFile, ProjectScenario } from "./types.js";

type Settings = NonNullable<Scenario["set"]>;

/** A series of the project file, and what a scenario puts in its place. */
export interface Replacement {
  /** As the scenario has it. */
  readonly path: string;
  /** In the project file. */
  readonly keys: Keys;
  readonly value: unknown;
}

/** Where a problem has a series, or could. */
function seriesKeys({ components, deferrable = [], network }: SizingProblem): Keys[] {
  return [
    ["load"],
    ...components.flatMap(({ type }, i) => Object.keys(seriesFieldsOf(type)).map((field) => ["components", i, field])),
    ...deferrable.map((_, i) => ["deferrable", i, "load"]),
    ...(network?.buses ?? []).map((_, i) => ["network", "buses", i, "load"]),
  ];
}

/** A scenario's settings, parted into the series that must be resolved and those that sizing takes as they are. */
export function splitSettings(
  projectFile: ProjectFile,
  problem: SizingProblem,
  { set = {} }: ProjectScenario,
): { replacements: Replacement[]; plain: Settings } {
  const series = seriesKeys(problem).map(String);
  const inFile = (keys: Keys): Keys =>
    keys[0] === "network" && "file" in projectFile.network!.buses
      ? ["network", "buses", "loads", problem.network!.buses[keys[2] as number].name]
      : keys;
  const replacements: Replacement[] = [];
  const plain = Object.entries(set).filter(([path, value]) => {
    if (typeof value !== "object") return true;
    const inputs = inputsAt(problem, path, []);
    if (inputs.every((keys) => series.includes(String(keys)))) {
      replacements.push(...inputs.map((keys) => ({ path, keys: inFile(keys), value })));
      return false;
    }
    if (Array.isArray(value)) return true;
    const message = `It is no series, so it takes no group of fields. Give each field a path of its own, such as "${path}.${Object.keys(value)[0] ?? "price"}".`;
    throw new InputError([{ path: [path], message }]);
  });
  return { replacements, plain: Object.fromEntries(plain) as Settings };
}

export function withReplacements(
  projectFile: ProjectFile,
  problem: SizingProblem,
  replacements: readonly Replacement[],
): ProjectFile {
  return replacements.reduce((file, { keys, value }) => {
    const copy = changed(file, keys, () => value);
    // Speeds that come from no file are at the height of those that they replace.
    const height = keys.with(-1, "measurementHeight");
    const keepsHeight = keys.at(-1) === "speed" && !Object.hasOwn(value as object, "file");
    return keepsHeight && valueAt(problem, height) ? changed(copy, height, () => valueAt(problem, height)) : copy;
  }, projectFile);
}

const isSame = (a: unknown, b: unknown): boolean =>
  Array.isArray(a) && Array.isArray(b) ? a.length === b.length && a.every((value, i) => value === b[i]) : a === b;

/** The settings that turn `base` into `other`, which differs in what was read, and then do what `plain` does. */
export function settingsFor(base: SizingProblem, other: SizingProblem, plain: Settings): Settings {
  const heights = base.components.map((_, i) => ["components", i, "measurementHeight"]);
  const differing = [...seriesKeys(base), ...heights, ["project", "timestep"]].filter(
    (keys) => !isSame(valueAt(base, keys), valueAt(other, keys)),
  );
  const read = new Map(differing.map((keys) => [pathOf(base, keys), valueAt(other, keys) as Settings[string]]));
  const others = Object.entries(plain).flatMap(([path, value]) => {
    if (!read.size || typeof value !== "number") return [[path, value]];
    const paths = inputsAt(base, path, []).map((keys) => pathOf(base, keys));
    if (!paths.some((each) => Array.isArray(read.get(each)))) return [[path, value]];
    // A path stands once in a `set`, so a factor on a series that is replaced goes into that series.
    return paths.flatMap((each) => {
      const series = read.get(each);
      if (!Array.isArray(series)) return [[each, value]];
      read.set(
        each,
        series.map((entry) => entry * value),
      );
      return [];
    });
  });
  return Object.fromEntries([...read, ...others]);
}
