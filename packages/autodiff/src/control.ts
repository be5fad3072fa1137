// Decisions, loops and look-ups that `compile` can trace. Run directly, each is the plain JavaScript that it names.
import { refuseExtra } from "./arity.js";
import { checkCondition } from "./comparison.js";
import { activeTracer, context } from "./context.js";
import {
  type Condition,
  describe,
  isScalar,
  isTraced,
  isVector,
  notScalar,
  type Scalar,
  toNumber,
  type Vector,
} from "./scalar.js";
import { StoredVector } from "./stored-vector.js";
import { scanInStretches } from "./stretches.js";
import { innermostTape } from "./tape.js";
import { copyOf } from "./tree.js";

/** `T` with each literal number or boolean, such as `0`, widened to `number` or `boolean`. */
export type Widened<T> = T extends number ? number : T extends boolean ? boolean : T;

/** `condition ? a : b`, for numbers, or for arrays and records of one shape. The other side adds no derivative. */
export function select<A, B = A>(condition: Condition, a: A, b: B): Widened<A | B>;
export function select(condition: Condition, a: unknown, b: unknown, extra?: unknown): unknown {
  if (extra !== undefined) refuseExtra("select", "a condition and two values");
  if (typeof condition === "boolean") return condition ? a : b;
  checkCondition("select", condition);
  return activeTracer().select(condition, a, b);
}

/** Like `select`, but only the chosen side runs, in compiled code too. Both must return the same shape. */
export function branch<A, B = A>(condition: Condition, whenTrue: () => A, whenFalse: () => B): Widened<A | B>;
export function branch(
  condition: Condition,
  whenTrue: () => unknown,
  whenFalse: () => unknown,
  extra?: unknown,
): unknown {
  if (extra !== undefined) refuseExtra("branch", "a condition and two functions");
  if (typeof condition === "boolean") return condition ? whenTrue() : whenFalse();
  checkCondition("branch", condition);
  context.functions?.add(whenTrue).add(whenFalse);
  return activeTracer().branch(condition, whenTrue, whenFalse);
}

/**
 * Runs `body` for each step from 0 to `steps - 1`, and returns the last state. It compiles to a loop.
 * The state is a number, a condition, or arrays and records of them, and keeps its shape.
 * Whatever their types say, treat `state` and `step` as `Scalar`s: use the helpers on them.
 */
export function scan<State, Next = State>(
  steps: Scalar,
  initial: State,
  body: (state: Widened<State>, step: number) => Next,
): Widened<State | Next>;
export function scan(
  steps: Scalar,
  initial: unknown,
  body: (state: unknown, step: number) => unknown,
  extra?: unknown,
): unknown {
  if (extra !== undefined) refuseExtra("scan", "a count, a state and a body");
  if (!isScalar(steps)) throw notScalar("The step count of scan", steps);
  context.functions?.add(body);
  if (context.rehearsal) [steps, body] = context.rehearsal.shorten(steps, body);
  const count = isTraced(steps) ? undefined : toNumber(steps);
  if (count !== undefined && !(Number.isInteger(count) && count >= 0)) {
    throw new RangeError(`scan needs a whole number of steps, 0 or more, but got ${count}.`);
  }
  if (count === 0) return initial;
  if (context.tracer || count === undefined) {
    const traced = activeTracer().scan(steps, initial, body as (state: unknown, step: Scalar) => unknown);
    if (traced) return traced.state;
  }
  if ((context.stepsLeft -= count!) < 0) throw new RangeError("The loop is too long to be confirmed.");
  context.preserve?.(initial);
  const tape = innermostTape();
  if (tape?.mayBeCut) return scanInStretches(tape, count!, initial, body);
  // Traced values must not be written into what outlives the trace.
  let state = context.tracer ? copyOf(initial) : initial;
  for (let step = 0; step < count!; step++) state = body(state, step);
  return state;
}

/** `series[index]`. An index that is not a whole number within the series throws. */
export function at(series: ArrayLike<number>, index: Scalar): number;
export function at(series: ArrayLike<Scalar> | Vector, index: Scalar): Scalar;
export function at(series: ArrayLike<Scalar> | Vector, index: Scalar, extra?: unknown, list?: unknown): Scalar {
  // `map` and `reduce` pass a list.
  if (extra !== undefined && isScalar(extra) && list === undefined) refuseExtra("at", "a series and one index");
  if (typeof series !== "object" || series === null || !("length" in series)) {
    throw new TypeError(`at needs an array, a typed array or a vector, but got ${describe(series)}.`);
  }
  if (typeof index !== "number" || typeof series.length !== "number") {
    if (!isScalar(index)) throw notScalar("The index of at", index);
    if (isTraced(index) || isTraced(series.length)) return activeTracer().at(series, index);
    index = toNumber(index);
  }
  if (series instanceof StoredVector) return series.read(index);
  if (isVector(series)) return activeTracer().at(series, index);
  const entry = series[index];
  if (entry === undefined)
    throw new RangeError(`at got the index ${index}, but the series has ${series.length} entries.`);
  return entry;
}

/**
 * Throws unless `condition` holds. In compiled code the check is made on every call.
 * @param problem - The message or the error. A function is called only on failure, when `toNumber` works on any value.
 */
export function assert(condition: Condition, problem: string | (() => string | Error)): void {
  checkCondition("assert", condition);
  if (context.tracer || typeof condition !== "boolean") return activeTracer().assert(condition);
  if (condition) return;
  const error = typeof problem === "string" ? problem : problem();
  throw typeof error === "string" ? new RangeError(error) : error;
}
