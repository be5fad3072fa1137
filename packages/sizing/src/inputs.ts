// Names an input of a problem by a path, such as "diesel.fuel.price", and changes it in a copy.
import { InputError, nameOf } from "@mg/simulator";
import { suggestion } from "@mg/simulator/internal";
import type { SizingProblem } from "./problem.js";

export type Keys = readonly (string | number)[];

const SECTIONS = ["project", "load", "dispatch", "constraints"];

/** The keys that lead to an input. A component's name may hold dots, so the longest name that fits is taken. */
export function keysOf({ components }: SizingProblem, path: string): Keys {
  const names = components.map(nameOf);
  const [name] = names.filter((each) => path.startsWith(`${each}.`)).sort((a, b) => b.length - a.length);
  const keys = path.split(".");
  if (name !== undefined) {
    const own = path.slice(name.length + 1).split(".");
    if (!SECTIONS.includes(name) || own[0] in components[names.indexOf(name)])
      return ["components", names.indexOf(name), ...own];
  }
  if (SECTIONS.includes(keys[0])) return keys;
  const starts = [...names, ...SECTIONS];
  const message = `The input ${JSON.stringify(path)} must be a path to a number that starts with one of ${starts.join(", ")}, such as "project.discountRate".`;
  throw new InputError([
    { path: ["vary", path], message: message + (starts.includes(keys[0]) ? "" : suggestion(keys[0], starts)) },
  ]);
}

/** A copy of `root` in which `change` has been applied to what `keys` lead to. Missing groups of fields are made. */
export function changed<T>(root: T, keys: Keys, change: (old: unknown) => unknown): T {
  if (!keys.length) return change(root) as T;
  const [key, ...others] = keys;
  if (Array.isArray(root) && typeof key === "number") return root.with(key, changed(root[key], others, change)) as T;
  const fields = (typeof root === "object" && !Array.isArray(root) && !ArrayBuffer.isView(root) ? root : {}) as Record<
    string,
    unknown
  >;
  return { ...fields, [key]: changed(Object.hasOwn(fields, key) ? fields[key] : undefined, others, change) } as T;
}
