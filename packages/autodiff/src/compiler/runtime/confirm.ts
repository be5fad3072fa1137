// `===`, truthiness and side effects cannot be seen while tracing. Comparing a call with the direct run shows most.
import { context } from "../../context.js";
import { describe } from "../../scalar.js";
import { withLists } from "../../stored-vector.js";
import { copyOf, isObject, isRecord } from "../../tree.js";

/** A place where two results differ. */
export interface Difference {
  readonly path: string;
  readonly direct: unknown;
  readonly compiled: unknown;
}

/** The first place where two results differ, numbers by more than the relative `tolerance`. */
export function differenceOf(
  direct: unknown,
  compiled: unknown,
  tolerance: number,
  path = "result",
): Difference | undefined {
  if (direct === compiled || Object.is(direct, compiled)) return undefined;
  const here = { path, direct, compiled };
  if (typeof direct === "number" && typeof compiled === "number") {
    const isClose = Math.abs(direct - compiled) < tolerance * Math.min(Math.abs(direct), Math.abs(compiled));
    return isClose ? undefined : here;
  }
  if (!isObject(direct) || !isObject(compiled)) return here;
  const isList = Array.isArray(direct) || ArrayBuffer.isView(direct);
  if (!isList && !isRecord(direct)) return undefined;
  for (const key of Object.keys({ ...direct, ...compiled })) {
    const inner = isList ? `${path}[${key}]` : `${path}.${key}`;
    const difference = differenceOf(Reflect.get(direct, key), Reflect.get(compiled, key), tolerance, inner);
    if (difference) return difference;
  }
  return undefined;
}

/** How a direct run ended, and the steps of `scan` that it took. */
export type Brief = { readonly result: unknown; readonly steps: number } | "failed" | "too long";

/** Notes in `saved` what each array and record of a tree holds, unless it is there already. */
function save(tree: unknown, saved: Map<object, object>): void {
  if (!(Array.isArray(tree) || isRecord(tree)) || saved.has(tree)) return;
  saved.set(tree, Array.isArray(tree) ? tree.slice() : { ...tree });
  for (const item of Object.values(tree)) if (typeof item === "object") save(item, saved);
}

function restore(contents: object, tree: object): void {
  if (Array.isArray(tree)) Reflect.set(tree, "length", (contents as unknown[]).length);
  for (const key of Object.keys(tree)) if (!(key in contents)) Reflect.deleteProperty(tree, key);
  for (const [key, item] of Object.entries(contents)) Reflect.set(tree, key, item);
}

/**
 * Runs a function directly, unless its loops take more than `mostSteps`. What a `scan` changes in its first state is put
 * back, since that may outlive the call.
 */
export function runBriefly(run: () => unknown, mostSteps: number): Brief {
  const outer = context.stepsLeft;
  const saved = new Map<object, object>();
  context.stepsLeft = mostSteps;
  context.preserve = (state) => save(state, saved);
  try {
    const result = copyOf(withLists(run(), false));
    // The function may have caught the interruption.
    return context.stepsLeft < 0 ? "too long" : { result, steps: mostSteps - context.stepsLeft };
  } catch {
    return context.stepsLeft < 0 ? "too long" : "failed";
  } finally {
    context.stepsLeft = outer;
    context.preserve = undefined;
    saved.forEach(restore);
  }
}

/** The error for a function whose trace is not what it does. */
export function untraceable({ path, direct, compiled }: Difference, isRehearsal: boolean): TypeError {
  const how = isRehearsal ? "with no derivative taken and long loops cut short, " : "";
  return new TypeError(
    `The function cannot be compiled: ${how}${path} is ${describe(direct)} when it runs directly, but ${describe(compiled)} from its trace. ` +
      "It may read a number of its arguments, or a state or step of scan, with `===`, `switch`, `if` or `||`: use eq with " +
      "select or branch, or name the argument as structure, as in compile(f, { structure: [1] }). " +
      "Or it changes an outer variable, reads a first state that scan has changed in place, or draws random numbers: return the value, or pass it in.",
  );
}
