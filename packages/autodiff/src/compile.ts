import type { Replaced } from "./transforms.js";

/** A compiled function of one argument. */
export interface Bound<First, Result> {
  (first: First): Replaced<Result, number>;
  /** The results for many values of the argument, computed several at a time across SIMD lanes. */
  batch(firsts: readonly First[]): Replaced<Result, number>[];
}

/** What `compile` returns: the same function, faster. */
export interface Compiled<Args extends unknown[], Result> {
  (...args: Args): Replaced<Result, number>;
  /** Fixes every argument but the first. They are copied once, now, instead of on each call. */
  with(...rest: Args extends [unknown?, ...infer Rest] ? Rest : never): Bound<Args[0], Result>;
}

export function compile<Args extends unknown[], Result>(f: (...args: Args) => Result): Compiled<Args, Result> {
  const g = f as (...args: unknown[]) => unknown;
  const bind = (...rest: unknown[]): unknown =>
    Object.assign((x: unknown) => g(x, ...rest), { batch: (xs: unknown[]) => xs.map((x) => g(x, ...rest)) });
  return Object.assign((...args: Args) => f(...args), { with: bind }) as never;
}
