// The types that tell a call on plain numbers from one inside a transform.
import type { Scalar, TracedCondition, Vector } from "./scalar.js";

/** The arrays and records `T`, with each number replaced by `By`. */
export type Replaced<T, By> = T extends Scalar
  ? By
  : T extends Vector
    ? By[]
    : T extends TracedCondition
      ? boolean
      : T extends ArrayBufferView
        ? T
        : T extends object
          ? { -readonly [Key in keyof T]: Replaced<T[Key], By> }
          : T;

/** A transformed function of a list. It gives `Plain` for plain numbers, and `Nested` inside another transform. */
export interface Transformed<Rest extends unknown[], Plain, Nested> {
  (x: ArrayLike<number>, ...rest: Rest): Plain;
  (x: ArrayLike<Scalar>, ...rest: Rest): Nested;
}

/** The arguments `T`, with plain numbers for each `Scalar`, and booleans for each condition. */
type PlainOf<T> = T extends Scalar
  ? T extends number
    ? T
    : never
  : T extends Vector
    ? never
    : T extends TracedCondition
      ? never
      : T extends ArrayBufferView | ((...args: never[]) => unknown)
        ? T
        : T extends object
          ? { [Key in keyof T]: PlainOf<T[Key]> }
          : T;

/** The result `T` of a call on plain numbers. */
type PlainResult<T> = T extends Scalar
  ? number
  : T extends Vector | ArrayBufferView | ((...args: never[]) => unknown)
    ? T
    : T extends TracedCondition
      ? boolean
      : T extends object
        ? { [Key in keyof T]: PlainResult<T[Key]> }
        : T;

/** A function over `Scalar`s that gives plain numbers for plain numbers, as the helpers do. */
export interface Generic<Args extends unknown[], Result> {
  (...args: Extract<PlainOf<Args>, unknown[]>): PlainResult<Result>;
  (...args: Args): Result;
}

/** A transformed function of arrays and records. It gives `Plain` for plain numbers, and `Nested` inside another transform. */
export interface TransformedTree<Args extends unknown[], Plain, Nested> {
  (...args: Extract<PlainOf<Args>, unknown[]>): Plain;
  (...args: Args): Nested;
}

/**
 * Returns `f` itself, typed so that numbers in give `number` out. That is true unless `f` closes over a value that carries
 * derivatives.
 */
export function generic<Args extends unknown[], Result>(f: (...args: Args) => Result): Generic<Args, Result> {
  return f as Generic<Args, Result>;
}
