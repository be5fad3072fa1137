// `===`, truthiness and side effects cannot be seen while tracing. Comparing a call with the direct run shows most.
import { context } from "../../context.js";
import { describe } from "../../scalar.js";
import { withLists } from "../../stored-vector.js";
import { isObject, isRecord } from "../../tree.js";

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

/** Runs a function directly, unless its loops take more than `mostSteps`. */
export function runBriefly(run: () => unknown, mostSteps: number): Brief {
  const outer = context.stepsLeft;
  context.stepsLeft = mostSteps;
  try {
    const result = withLists(run(), false);
    // The function may have caught the interruption.
    return context.stepsLeft < 0 ? "too long" : { result, steps: mostSteps - context.stepsLeft };
  } catch {
    return context.stepsLeft < 0 ? "too long" : "failed";
  } finally {
    context.stepsLeft = outer;
  }
}

/** The error for a function whose trace is not what it does. */
export function untraceable({ path, direct, compiled }: Difference, isRehearsal: boolean): TypeError {
  const how = isRehearsal ? "with no derivative taken and long loops cut short, " : "";
  return new TypeError(
    `The function cannot be compiled: ${how}${path} is ${describe(direct)} when it runs directly, but ${describe(compiled)} from its trace. ` +
      "It may read a number of its arguments, or a state or step of scan, with `===`, `switch`, `if` or `||`: use eq with " +
      "select or branch, or name the argument as structure, as in compile(f, { structure: [1] }). " +
      "Or it changes an outer variable, or draws random numbers: return the value, or pass it in.",
  );
}
