import { type Packed, snapshot } from "./compiler/runtime/shape.js";
import { ABANDONED, Variant } from "./compiler/runtime/variant.js";
import type { Split } from "./compiler/trace/trace.js";
import { context } from "./context.js";
import { describe } from "./scalar.js";
import { withLists } from "./stored-vector.js";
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

/** Structures of arguments kept for one function. Beyond this, the one unused for longest is dropped. */
const MAX_VARIANTS = 32;

/** Inside another transform a compiled function is just its source, so that the transform sees through it. */
const isInTransform = (): boolean => context.tracer !== undefined || context.depth > 0 || context.stepsLeft < Infinity;

/**
 * Compiles a function to WebAssembly. It is traced on the first call, and again for each new structure of arguments.
 * Numbers in the arguments, and typed arrays of any length, are inputs. All else is compiled in: strings, booleans, the
 * lengths of plain arrays, and whatever the function closes over. Where WebAssembly is not allowed, it runs directly.
 */
export function compile<Args extends unknown[], Result>(f: (...args: Args) => Result): Compiled<Args, Result> {
  if (typeof f !== "function") throw new TypeError(`compile needs a function, but got ${describe(f)}.`);
  const direct: Split = (first, rest) => f(...([first, ...rest] as Args));
  const directly: Split = (first, rest) => withLists(direct(first, rest), false);
  const variants: Variant[] = [];

  /** The variant for these arguments, which has taken them. */
  function variantFor(first: unknown, rest: unknown[]): Variant {
    let index = 0;
    while (index < variants.length && !(variants[index].takeFirst(first) && variants[index].takeRest(rest))) index++;
    if (index === variants.length) {
      const variant = new Variant(direct, first, rest);
      variant.takeFirst(first);
      variant.takeRest(rest);
      variant.confirm(first, rest);
      variants.unshift(variant);
      variants.splice(MAX_VARIANTS);
    } else if (index > 0) variants.unshift(...variants.splice(index, 1));
    return variants[0];
  }

  function call(first: unknown, ...rest: unknown[]): unknown {
    const result = isInTransform() ? ABANDONED : variantFor(first, rest).call();
    return result === ABANDONED ? directly(first, rest) : result;
  }

  function bind(...given: unknown[]): Bound<unknown, unknown> {
    const rest = snapshot(given);
    let binding: { variant: Variant; packed: Packed } | undefined;
    const bindingFor = (first: unknown): { variant: Variant; packed: Packed } => {
      if (binding?.variant.takeFirst(first)) return binding;
      const variant = variantFor(first, rest);
      return (binding = { variant, packed: variant.bindRest() });
    };
    const single = (first: unknown): unknown => {
      if (isInTransform()) return directly(first, rest);
      const { variant, packed } = bindingFor(first);
      const result = variant.call(packed);
      return result === ABANDONED ? directly(first, rest) : result;
    };
    const batch = (firsts: readonly unknown[]): unknown[] => {
      if (isInTransform() || firsts.length < 2) return firsts.map((first) => single(first));
      const { variant, packed } = bindingFor(firsts[0]);
      return variant.batch(firsts, rest, packed, single);
    };
    return Object.assign(single, { batch });
  }

  return Object.assign(call, { with: bind }) as unknown as Compiled<Args, Result>;
}
