/** An operation that a compiled program may hold. */
export interface Operator {
  readonly name: string;
  /** Its value on plain arguments. */
  readonly evaluate?: (...args: never[]) => number | boolean;
}

/** One partial derivative of a primitive, from its arguments and then its result. */
export type Rule = (...argsThenResult: Scalar[]) => Scalar;

/** A function of numbers with its derivative rules. Every mode, direct or compiled, reads these same rules. */
export interface Primitive extends Operator {
  readonly evaluate: (...args: number[]) => number;
  /** One rule for each argument; none for a function that is piecewise constant. */
  readonly rules: readonly Rule[];
  /** A user's function: it may throw or be slow, so the compiler never runs it where the source would not. */
  readonly custom?: boolean;
}

/** A number whose history is being followed: a dual, an entry of a tape, or a value traced by `compile`. */
export abstract class Tracked {
  /** @internal Nesting depth of the transform that made this value. The deepest one handles an operation first. */
  abstract readonly level: number;

  /** @internal The value one level down, or `undefined` if it is traced and so has none yet. */
  abstract readonly value: Scalar | undefined;

  /** @internal Applies a primitive to arguments, of which none is deeper than this one. */
  abstract apply(primitive: Primitive, args: readonly Scalar[]): Scalar;

  /** @internal Whether this is the outcome of a traced comparison, and so no number. */
  get isCondition(): boolean {
    return false;
  }

  /** @internal Whether this is a whole vector, and so no number. It is a leaf of a tree all the same. */
  get isVector(): boolean {
    return false;
  }

  /** @internal What `console.log` shows in Node. */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    let inner: Scalar | undefined = this.value;
    while (inner instanceof Tracked) inner = inner.value;
    return inner === undefined ? "Scalar(traced)" : `Scalar(${inner})`;
  }

  /** Always throws: an operator would drop the derivative or the trace without a word. */
  [Symbol.toPrimitive](): never {
    throw new TypeError(
      `A ${this.level === Infinity ? "traced value" : "dual number"} was used as a plain number or string. ` +
        "Use add, sub, mul, div and neg for + - * /; lt, le, gt, ge and eq with select or branch for < > ==; " +
        "sqrt, exp, min and the other helpers for Math; at(series, t) for series[t]; scan for a loop.",
    );
  }
}

/** What differentiable code computes with: a plain number, or one that a transform is following. */
export type Scalar = number | Tracked;

/** The outcome of a comparison while `compile` traces. Give it to `select` or `branch`, never to `if`. */
export interface TracedCondition {
  /** Tells it from a boolean. */
  readonly isCondition: boolean;
}

/** The outcome of a comparison. */
export type Condition = boolean | TracedCondition;

/** Whether `value` is a number, a dual or a traced number. */
export function isScalar(value: unknown): value is Scalar {
  return typeof value === "number" || (value instanceof Tracked && !value.isCondition && !value.isVector);
}

/** Numbers in a row that loops read with `at` and change with `put`, at any index. No call changes a vector itself. */
export interface Vector extends Iterable<Scalar> {
  /** Tells it from an array. */
  readonly isVector: true;
  readonly length: Scalar;
}

export function isVector(value: unknown): value is Vector {
  return value instanceof Tracked && value.isVector;
}

/** Whether `value` stands for a number that is known only when the compiled function runs. */
export function isTraced(value: unknown): boolean {
  return value instanceof Tracked && value.level === Infinity;
}

/** The plain number behind a dual, for messages and logs. It has no derivative. Throws for a traced value. */
export function toNumber(scalar: Scalar): number {
  if (typeof scalar === "number") return scalar;
  if (!(scalar instanceof Tracked)) throw notScalar("toNumber", scalar);
  if (scalar.value !== undefined) return toNumber(scalar.value);
  throw new TypeError(
    "toNumber was given a traced value, which has no number until the compiled function runs. Return the value instead, " +
      "or decide with select or branch.",
  );
}

/** A short description of any value, for an error message. */
export function describe(value: unknown): string {
  if (isVector(value)) return "a vector";
  if (value instanceof Tracked) return value.isCondition ? "a condition" : "a dual or traced number";
  if (Array.isArray(value)) return `an array of ${value.length}`;
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "function") return "a function";
  return typeof value === "object" && value !== null ? "an object" : String(value);
}

/** The error for an argument that should have been a `Scalar`. */
export function notScalar(place: string, value: unknown): TypeError {
  return new TypeError(`${place} needs a number, but got ${describe(value)}.`);
}

/** The error for a tracked value used after the call that it belonged to. */
export function escaped(): Error {
  return new Error(
    "A dual or traced value escaped from the function, branch or scan that made it, and was used later. " +
      "Return it instead of storing it in an outer variable.",
  );
}
