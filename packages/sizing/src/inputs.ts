// Names the inputs of a problem by paths, such as "diesel.fuel.price", and changes them in a copy.
import { InputError, nameOf } from "@mg/simulator";
import { purchasesOf, seriesFieldsOf, suggestion } from "@mg/simulator/internal";
import { z } from "zod";
import { problemSchema, type SizingProblem } from "./problem.js";

export type Keys = readonly (string | number)[];

type Fields = Record<string | number, unknown>;

let shape: z.ZodRawShape | undefined;

const problemShape = (): z.ZodRawShape => (shape ??= problemSchema().shape);

export const isList = (value: unknown): value is ArrayLike<number> =>
  typeof value === "object" && value !== null && "length" in value;

export const valueAt = (root: unknown, keys: Keys): unknown =>
  keys.reduce((value, key) => (value && Object.hasOwn(value, key) ? (value as Fields)[key] : undefined), root);

/** The position of the name that `path` starts with, and the rest. A name may hold dots, so the longest is taken. */
function startOf(path: string, names: readonly string[]): [number, string] | undefined {
  const [name] = names.filter((each) => path.startsWith(`${each}.`)).sort((a, b) => b.length - a.length);
  return name === undefined ? undefined : [names.indexOf(name), path.slice(name.length + 1)];
}

/** The keys below `value`. An entry of a list is named by its name or its position. */
function keysBelow(value: unknown, path: string): Keys {
  if (Array.isArray(value) && typeof value[0] === "object") {
    const names = value.map((entry, i) => entry.name ?? `${i}`);
    const [i, rest] = startOf(path, names) ?? startOf(path, Object.keys(value)) ?? [];
    if (i !== undefined) return [i, ...keysBelow(value[i], rest!)];
  }
  const [key, ...others] = path.split(".");
  return others.length ? [key, ...keysBelow(valueAt(value, [key]), others.join("."))] : [key];
}

function allows(schema: unknown, keys: Keys): boolean {
  if (!keys.length) return schema !== undefined;
  if (schema instanceof z.ZodObject) return allows(valueAt(schema.shape, [keys[0]]), keys.slice(1));
  return schema instanceof z.ZodType && "innerType" in schema.def && allows(schema.def.innerType, keys);
}

/** Whether a component states a field, or could. It has a series only if it states it. */
function has(component: SizingProblem["components"][number], keys: Keys): boolean {
  if (valueAt(component, keys) !== undefined) return true;
  const list = problemShape().components as z.ZodPipe<z.ZodType, z.ZodArray<z.ZodUnion<z.ZodObject[]>>>;
  const schema = list.out.element.options.find((option) => option.shape.type.value === component.type);
  return !Object.hasOwn(seriesFieldsOf(component.type), keys[0]) && allows(schema, keys);
}

/**
 * The keys of each input that a path names: one, or for a field such as "fuel.price", one for each component that has it.
 * @param place - Where the path was given, for an error.
 */
export function inputsAt(problem: SizingProblem, path: string, place: Keys): Keys[] {
  const { components } = problem;
  const sections = Object.keys(problemShape()).filter((name) => !["components", "minimize", "maximize"].includes(name));
  const names = components.map(nameOf);
  const [first] = path.split(".");
  const [i, rest] = startOf(path, names) ?? [];
  const keys = path.split(".");
  const shared = components.flatMap((component, j) => (has(component, keys) ? [["components", j, ...keys]] : []));
  if (i !== undefined) {
    const own = keysBelow(components[i], rest!);
    // A component may be called "project" or "fuel".
    const isAmbiguous = sections.includes(names[i]) || shared.length > 0;
    if (!isAmbiguous || own[0] in components[i]) return [["components", i, ...own]];
  }
  for (const [j, component] of components.entries()) {
    const [k, below] =
      startOf(
        path,
        purchasesOf(component).map(({ name }) => name),
      ) ?? [];
    if (k) return [["components", j, "additions", k - 1, ...below!.split(".")]];
  }
  if (first === "scenarios") {
    const [, index, field, ...within] = keysBelow(problem, path);
    return [
      ["scenarios", index, field, ...(within.length ? [within.join(".")] : [])].filter((key) => key !== undefined),
    ];
  }
  if (sections.includes(first)) return [keysBelow(problem, path)];
  if (shared.length) return shared;
  const starts = [
    ...names,
    ...sections.filter((name) => name in problem || ["dispatch", "constraints"].includes(name)),
  ];
  const message =
    `The input ${JSON.stringify(path)} must be a path that starts with one of ${starts.join(", ")}, such as ` +
    `"project.discountRate", or a field that some component has, such as "fuel.price".`;
  const hint = starts.includes(first) ? "" : suggestion(first, starts);
  throw new InputError([{ path: [...place, path], message: message + hint }]);
}

/** A copy of `root` in which `change` has been applied to what `keys` lead to. Missing groups of fields are made. */
export function changed<T>(root: T, keys: Keys, change: (old: unknown) => unknown): T {
  if (!keys.length) return change(root) as T;
  const [key, ...others] = keys;
  if (Array.isArray(root) && typeof key === "number") return root.with(key, changed(root[key], others, change)) as T;
  const fields = (typeof root === "object" && !isList(root) ? root : {}) as Fields;
  return { ...fields, [key]: changed(valueAt(fields, [key]), others, change) } as T;
}
