import type { Operator } from "./primitive.js";
import { type Condition, escaped, type Scalar, type Vector } from "./scalar.js";
import type { Leaf } from "./tree.js";

/** A function from a list of numbers to a flat list of results. */
export type FlatFunction = (x: Scalar[]) => Leaf[];

/** The results of a flat function, and a matrix of derivatives. */
export interface Differentiated {
  readonly values: Leaf[];
  readonly derivatives: Scalar[][];
}

/** The two modes of differentiation. */
export interface Differentiator {
  /** `seeds[input][direction]` gives `derivatives[output][direction]`. */
  forward(f: FlatFunction, x: readonly Scalar[], seeds: readonly (readonly Scalar[])[]): Differentiated;
  /** `seeds()[row][output]`, read once `f` has run, gives `derivatives[row][input]`. */
  reverse(f: FlatFunction, x: readonly Scalar[], seeds: () => readonly (readonly Scalar[])[]): Differentiated;
}

/** What the helpers ask of `compile` while it traces. Only this interface ties them to it, so bundlers can drop it. */
export interface Tracer extends Differentiator {
  operate(operator: Operator, args: readonly Leaf[]): Leaf;
  select<T>(condition: Condition, a: T, b: T): T;
  branch<T>(condition: Condition, whenTrue: () => T, whenFalse: () => T): T;
  /** `undefined` asks for the loop to be run step by step instead. */
  scan<S>(steps: Scalar, initial: S, body: (state: S, step: Scalar) => S): { state: S } | undefined;
  /** As `scan`, but gives also each step's output, with a vector in place of each number. */
  collect<S>(steps: Scalar, initial: S, body: (state: S, step: Scalar) => [S, unknown]): [S, unknown];
  /** Runs `body` for at most `limit` turns, while the condition that leads the state holds. */
  repeat<S extends [Condition, ...unknown[]]>(limit: Scalar, initial: S, body: (state: S) => S): S;
  at(series: ArrayLike<Scalar> | Vector, index: Scalar): Scalar;
  filled(length: Scalar, value: Scalar): Vector;
  vector(list: ArrayLike<Scalar>): Vector;
  put(vector: Vector, index: Scalar, value: Scalar): Vector;
  assert(condition: Condition): void;
  /** Traces `body` with no checks. Its indexes must be known to be in range. */
  unchecked<T>(body: () => T): T;
  /** How many differentiations enclose the code being traced. */
  readonly depth: number;
}

/** Takes the place of the two modes, and cuts loops short, while `compile` checks a trace. */
export interface Rehearsal extends Differentiator {
  shorten<S, T>(steps: Scalar, body: (state: S, step: number) => T): [Scalar, (state: S, step: number) => T];
}

interface Context {
  tracer: Tracer | undefined;
  rehearsal: Rehearsal | undefined;
  depth: number;
  /** The steps that `scan` may still run directly. It is finite only while a new trace is confirmed. */
  stepsLeft: number;
  /** While `compile` makes a trace that it will check, the user's functions that helpers and transforms have been given. */
  functions?: Set<unknown>;
  /** While a trace is confirmed, is shown the first state of each `scan`, which its body may go on to change. */
  preserve?: (state: unknown) => void;
}

/** The transforms in progress. Each restores what it found when it returns or throws. */
export const context: Context = { tracer: undefined, rehearsal: undefined, depth: 0, stepsLeft: Infinity };

/** The tracer that a traced value belongs to. */
export function activeTracer(): Tracer {
  if (!context.tracer) throw escaped();
  return context.tracer;
}

/** One call of a direct differentiation. Its values know it by identity, which keeps nested derivatives apart. */
export interface Scope {
  readonly level: number;
  open: boolean;
}

/** Runs `body` one level deeper. */
export function withScope<T>(body: (scope: Scope) => T): T {
  const scope = { level: ++context.depth, open: true };
  try {
    return body(scope);
  } finally {
    scope.open = false;
    context.depth--;
  }
}
