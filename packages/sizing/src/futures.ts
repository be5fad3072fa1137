// A problem with some of its inputs changed, as a sweep or a scenario asks.
import { InputError, type InputIssue } from "@mg/simulator";
import { checkInput } from "@mg/simulator/internal";
import type { z } from "zod";
import { changed, inputsAt, isList, type Keys, valueAt } from "./inputs.js";
import { problemSchema, type SizingProblem } from "./problem.js";
import type { Scenario } from "./scenario.js";

type Settings = NonNullable<Scenario["set"]>;

/** A scenario, as a problem of its own. */
export interface Future {
  /** Absent for the one future of a problem with no scenarios. */
  readonly name?: string;
  /** The weights add up to 1. */
  readonly weight: number;
  readonly problem: SizingProblem;
}

/** Whether `value` multiplies `old`. A list of rates of growth is no series, so a number replaces it. */
export const multiplies = (value: unknown, old: unknown, keys: Keys): value is number =>
  typeof value === "number" && isList(old) && typeof old[0] === "number" && keys.at(-1) !== "growth";

const times = (series: unknown, factor: number): Float64Array =>
  Float64Array.from(series as ArrayLike<number>, (entry) => entry * factor);

function withSettings(problem: SizingProblem, settings: Settings, place: Keys): SizingProblem {
  let copy = problem;
  for (const [path, value] of Object.entries(settings))
    for (const keys of inputsAt(problem, path, place))
      copy = changed(copy, keys, (old) => (multiplies(value, old, keys) ? times(old, value) : value));
  // A set point belongs to cycle charging, and goes with it.
  return settings["dispatch.strategy"] === "load-following"
    ? changed(copy, ["dispatch", "setPoint"], () => undefined)
    : copy;
}

/** The paths by which a scenario puts a value of its own in the place of the input at `keys`. */
export function replacing(problem: SizingProblem, { set = {} }: Scenario, keys: Keys): string[] {
  return Object.keys(set).filter(
    (path) =>
      !multiplies(set[path], valueAt(problem, keys), keys) &&
      inputsAt(problem, path, []).some((other) => other.join() === keys.join()),
  );
}

/** The problem at one point of a sweep. What multiplies a series also multiplies those that scenarios put in its place. */
export function withValues(problem: SizingProblem, values: Readonly<Record<string, number | string>>): SizingProblem {
  let copy = withSettings(problem, values, ["vary"]);
  const { scenarios = [] } = problem;
  for (const [path, value] of Object.entries(values)) {
    const inputs = inputsAt(problem, path, ["vary"]);
    let isUsed = !scenarios.length;
    for (const keys of inputs) {
      const isFactor = multiplies(value, valueAt(problem, keys), keys);
      scenarios.forEach((scenario, i) => {
        const own = replacing(problem, scenario, keys).at(-1);
        isUsed ||= isFactor || own === undefined;
        if (!isFactor || own === undefined) return;
        // Under a path of its own, as `own` may name the series of other components too.
        const single = inputs.length > 1 || own !== path ? pathOf(problem, keys) : own;
        copy = changed(copy, ["scenarios", i, "set"], (set) => {
          const { [single]: current, ...others } = set as Settings;
          return { ...others, [single]: times(isList(current) ? current : scenario.set![own], value) };
        });
      });
    }
    if (isUsed) continue;
    const message = `The input ${JSON.stringify(path)} is set by every scenario, so varying it would change nothing. Vary "scenarios.${scenarios[0].name}.set.${replacing(problem, scenarios[0], inputs[0])[0]}".`;
    throw new InputError([{ path: ["vary", path], message }]);
  }
  return copy;
}

/** The path that names just the input at `keys`. */
export function pathOf({ components, deferrable, network }: SizingProblem, keys: Keys): string {
  if (keys[1] === "cables" || keys[1] === "buses")
    return keys.with(2, network![keys[1]][keys[2] as number].name).join(".");
  if (keys[0] === "deferrable") return keys.with(1, deferrable![keys[1] as number].name).join(".");
  if (keys[0] !== "components") return keys.join(".");
  const { name, type } = components[keys[1] as number];
  return [name ?? type, ...keys.slice(2)].join(".");
}

/** Each scenario of a checked problem as a problem with none; or the problem itself, if it has none. */
export function futuresOf(problem: SizingProblem): Future[] {
  const { scenarios, ...base } = problem;
  if (!scenarios) return [{ weight: 1, problem }];
  const heaviest = Math.max(...scenarios.map(({ weight = 1 }) => weight));
  const total = scenarios.reduce((sum, { weight = 1 }) => sum + weight / heaviest, 0);
  return scenarios.map(({ name, weight = 1, set = {} }, i) => ({
    name,
    weight: weight / heaviest / total,
    problem: withSettings(base, set, ["scenarios", i, "set"]),
  }));
}

/** Why a scenario may not set the input at `keys`, if it may not. */
function objectionTo(problem: SizingProblem, keys: Keys): string | undefined {
  if (keys[0] === "scenarios") return "a scenario cannot change the scenarios";
  if (keys[0] === "network" && ["name", "from", "to", "main", "cable"].includes(keys.at(-1) as string))
    return "one design is chosen for all scenarios";
  if (keys[0] !== "components") return undefined;
  const size = keys.indexOf("size");
  const isFree = size > 0 && typeof valueAt(problem, keys.slice(0, size + 1)) === "object";
  return isFree || ["name", "type", "year"].includes(keys.at(-1) as string)
    ? "one design is chosen for all scenarios"
    : undefined;
}

let schema: z.ZodType | undefined;

function faultsOf(base: SizingProblem, set: Settings, place: Keys): readonly InputIssue[] {
  const alone = (settings: Settings): readonly InputIssue[] => {
    try {
      for (const path of Object.keys(settings)) {
        const objection = inputsAt(base, path, []).map((keys) => objectionTo(base, keys))[0];
        if (objection) return [{ path: [], message: `That cannot be set, as ${objection}.` }];
      }
      checkInput(schema!, withSettings(base, settings, []));
      return [];
    } catch (error) {
      if (error instanceof InputError) return error.issues;
      throw error;
    }
  };
  // Settings may be right only together, as a new load and a new output of the same length are.
  return alone(set).map(({ message }) => {
    const path = Object.keys(set).find((each) => alone({ [each]: set[each] }).some((own) => own.message === message));
    return path === undefined
      ? { path: place, message: `: ${message}` }
      : { path: [...place, path], message: ` sets ${JSON.stringify(path)}: ${message}` };
  });
}

/** Checks a problem, and what each of its scenarios makes of it. */
export function checkProblem(problem: SizingProblem): void {
  checkInput((schema ??= problemSchema()), problem);
  const { scenarios = [], ...base } = problem;
  const issues = scenarios.flatMap(({ name, set = {} }, i) =>
    faultsOf(base, set, ["scenarios", i, "set"]).map(({ path, message }) => ({
      path,
      message: `scenarios[${i}] (${JSON.stringify(name)})${message}`,
    })),
  );
  if (issues.length) throw new InputError(issues);
}
