// `===`, truthiness and side effects cannot be seen while tracing. Comparing a first call with the direct run shows most.
import { context } from "../../context.js";
import { withLists } from "../../stored-vector.js";
import { isRecord } from "../../tree.js";

/** Longer loops are not run directly, as that could take far longer than compiling them. */
const MOST_STEPS = 2000;

interface Pair {
  readonly path: string;
  readonly direct: number;
  readonly compiled: number;
}

/** The numbers that lie in the same place in two results. */
function pairsOf(direct: unknown, compiled: unknown, path: string): Pair[] {
  if (typeof direct === "number" && typeof compiled === "number") return [{ path, direct, compiled }];
  if (Array.isArray(direct) && Array.isArray(compiled))
    return direct.flatMap((item, i) => pairsOf(item, compiled[i], `${path}[${i}]`));
  if (!isRecord(direct) || !isRecord(compiled)) return [];
  return Object.keys(direct).flatMap((key) => pairsOf(direct[key], compiled[key], `${path}.${key}`));
}

/** The result of `run`, or `undefined` if it fails or its loops are too long. */
function runBriefly(run: () => unknown): unknown {
  const outer = context.stepsLeft;
  context.stepsLeft = MOST_STEPS;
  try {
    const result = withLists(run(), false);
    // The function may have caught the interruption.
    return context.stepsLeft < 0 ? undefined : result;
  } catch {
    return undefined;
  } finally {
    context.stepsLeft = outer;
  }
}

/**
 * Throws if the compiled function gives another result than its source. It must take no derivative: those agree only to
 * rounding, which a correct function may amplify without bound.
 */
export function confirm(runDirectly: () => unknown, runCompiled: () => unknown): void {
  const result = runBriefly(runDirectly);
  if (result === undefined) return;
  const fault = pairsOf(result, runCompiled(), "result").find(
    ({ direct, compiled }) => direct !== compiled && !Object.is(direct, compiled),
  );
  if (!fault) return;
  throw new TypeError(
    `The function cannot be compiled: ${fault.path} is ${fault.direct} when it runs directly, but ${fault.compiled} from its trace. ` +
      "It may read a number of its arguments, or a state or step of scan, with `===`, `switch`, `if` or `||`: use eq with " +
      "select or branch. Or it changes an outer variable, or draws random numbers: return the value, or pass it in.",
  );
}
