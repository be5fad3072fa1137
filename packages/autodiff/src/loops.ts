// Loops that keep something of each step, or that end by a condition.
import { add } from "./arithmetic.js";
import { checkCondition, gt, not } from "./comparison.js";
import { context } from "./context.js";
import { assert, type Widened } from "./control.js";
import {
  type Condition,
  describe,
  isScalar,
  isTraced,
  notScalar,
  type Scalar,
  toNumber,
  type Vector,
} from "./scalar.js";
import { StoredVector } from "./stored-vector.js";
import { copyOf, isRecord, leavesLike, leavesOf, withLeaves } from "./tree.js";

/** The arrays and records `T`, with a vector in place of each number. */
export type Collected<T> = T extends Scalar
  ? Vector
  : T extends object
    ? { -readonly [Key in keyof T]: Collected<T[Key]> }
    : T;

/** The state and the output that a step of `collect` returned. */
function partsOf(result: unknown): [unknown, unknown] {
  if (typeof result !== "object" || result === null || !("state" in result && "output" in result)) {
    throw new TypeError(`The body of collect must return { state, output }, but gave ${describe(result)}.`);
  }
  for (const leaf of leavesOf(result.output)) if (!isScalar(leaf)) throw notScalar("The output of collect", leaf);
  return [result.state, result.output];
}

/**
 * A `scan` whose body also gives an output: a number, or arrays and records of them.
 * Returns the last state, and the outputs with a vector over the steps in place of each number. It takes at least one step.
 */
export function collect<State, Next, Output>(
  steps: Scalar,
  initial: State,
  body: (state: Widened<State>, step: number) => { readonly state: Next; readonly output: Output },
): { state: Widened<State | Next>; outputs: Collected<Output> };
export function collect(steps: Scalar, initial: unknown, body: (state: unknown, step: number) => unknown): unknown {
  if (!isScalar(steps)) throw notScalar("The step count of collect", steps);
  const problem = (): string => `collect needs a whole number of steps, 1 or more, but got ${toNumber(steps)}.`;
  if (!isTraced(steps) && !(Number.isInteger(toNumber(steps)) && toNumber(steps) > 0)) throw new RangeError(problem());
  assert(gt(steps, 0), problem);
  context.functions?.add(body);
  if (context.rehearsal) [steps, body] = context.rehearsal.shorten(steps, body);
  if (context.tracer) {
    const [state, outputs] = context.tracer.collect(steps, initial, (before, step) =>
      partsOf(body(before, step as number)),
    );
    return { state, outputs };
  }
  let model: unknown;
  const columns: Scalar[][] = [];
  const count = toNumber(steps);
  if ((context.stepsLeft -= count) < 0) throw new RangeError("The loop is too long to be confirmed.");
  let state = copyOf(initial);
  for (let step = 0; step < count; step++) {
    const [next, output] = partsOf(body(state, step));
    if (step === 0) model = copyOf(output);
    const leaves = leavesLike(model, output, "The output of collect must keep its shape");
    leaves.forEach((leaf, i) => (columns[i] ??= []).push(leaf as Scalar));
    state = next;
  }
  return {
    state,
    outputs: withLeaves(
      model,
      columns.map((column) => new StoredVector(column)),
    ),
  };
}

/** No more fit the counter of a compiled loop. */
export const MOST_TURNS = 100_000_000;

/** The limit of a `whileLoop`. */
export interface WhileOptions {
  /** The most turns that it may take. Default: 1,000,000. */
  readonly maxTurns?: Scalar;
}

/** Runs `body` while `condition` holds, for at most `limit` turns. Says whether it still holds, and how many were taken. */
export function repeat<State>(
  place: string,
  limit: Scalar,
  condition: (state: State) => Condition,
  initial: State,
  body: (state: State) => State,
): [goesOn: Condition, turns: Scalar, state: State] {
  if (!isScalar(limit)) throw notScalar(`maxTurns of ${place}`, limit);
  const most = isTraced(limit) ? 0 : toNumber(limit);
  if (!(Number.isInteger(most) && most >= 0 && most <= MOST_TURNS)) {
    throw new RangeError(`maxTurns of ${place} must be a whole number from 0 to ${MOST_TURNS}, but is ${most}.`);
  }
  const tested = (turns: Scalar, state: State): [Condition, Scalar, State] => {
    const goesOn = condition(state);
    checkCondition(place, goesOn);
    return [goesOn, turns, state];
  };
  let now = tested(0, copyOf(initial));
  if (context.tracer)
    return context.tracer.repeat(limit, now, ([, turns, state]) => tested(add(turns, 1), body(state)));
  for (let turns = 1; now[0] && turns <= most; turns++) {
    if (--context.stepsLeft < 0) throw new RangeError("The loop is too long to be confirmed.");
    now = tested(turns, body(now[2]));
  }
  return now;
}

/**
 * Runs `body` on the state while `condition` holds, and returns the last state. It compiles to a loop, and throws if the
 * condition still holds after `maxTurns`. Derivatives are those of the turns taken; for those of a solution, use `fixedPoint`.
 */
export function whileLoop<State, Next = State>(
  condition: (state: Widened<State>) => Condition,
  initial: State,
  body: (state: Widened<State>) => Next,
  options?: WhileOptions,
): Widened<State | Next>;
export function whileLoop(
  condition: (state: unknown) => Condition,
  initial: unknown,
  body: (state: unknown) => unknown,
  options: WhileOptions = {},
): unknown {
  checkCall("whileLoop", { condition, body }, options, ["maxTurns"]);
  const { maxTurns = 1e6 } = options;
  const [goesOn, , state] = repeat("whileLoop", maxTurns, condition, initial, body);
  assert(
    not(goesOn),
    () => `whileLoop did not end within ${toNumber(maxTurns)} turns. Check its condition, or raise maxTurns.`,
  );
  return state;
}

/** Throws unless each of `functions` is one, and `options` is a record with no keys but the `known`. */
export function checkCall(place: string, functions: Record<string, unknown>, options: unknown, known: string[]): void {
  for (const [name, f] of Object.entries(functions)) {
    if (typeof f !== "function")
      throw new TypeError(`${place} needs a function for its ${name}, but got ${describe(f)}.`);
    context.functions?.add(f);
  }
  if (!isRecord(options)) throw new TypeError(`${place} needs a record for its options, but got ${describe(options)}.`);
  const unknown = Object.keys(options).find((key) => !known.includes(key));
  if (unknown) throw new TypeError(`${place} has no option "${unknown}". It has ${known.join(", ")}.`);
}
