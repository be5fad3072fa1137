import { Dispatcher } from "./compiler/runtime/dispatcher.js";
import { context } from "./context.js";
import { describe } from "./scalar.js";
import type { Replaced } from "./types.js";
import { isRecord } from "./tree.js";

/** Options of `compile`. */
export interface CompileOptions {
  /**
   * The positions, from 0, of the arguments that are structure. Their numbers and typed arrays are compiled in, so plain
   * JavaScript may test them, and each new value is traced anew.
   */
  readonly structure?: readonly number[];
  /** `false` skips comparing each trace with direct runs of the function. For code whose own tests compare them. */
  readonly check?: boolean;
}

/** How a call of a compiled function ran. */
export interface CallReport {
  /** Whether it ran as WebAssembly. If not, the function ran directly. */
  readonly compiled: boolean;
  /**
   * Why it ran directly. `"transform"`: it was called inside another transform. `"no-module"`: WebAssembly is not allowed,
   * or the module is too large. `"abandoned"`: a check in the module failed, or it ran out of memory. `"untraceable"`: the
   * trace may not hold for these arguments.
   */
  readonly reason?: "transform" | "no-module" | "abandoned" | "untraceable";
}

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

/** The dispatcher behind each compiled or bound function. */
const dispatchers = /* @__PURE__ */ new WeakMap<object, Dispatcher>();

function dispatcherFor(f: (...args: unknown[]) => unknown, options: CompileOptions | undefined): Dispatcher {
  if (typeof f !== "function") throw new TypeError(`compile needs a function, but got ${describe(f)}.`);
  // `functions.map(compile)` passes an index.
  const { structure = [], check = true, ...others } = isRecord(options) ? (options as CompileOptions) : {};
  const [unknown] = Object.keys(others);
  if (unknown) throw new TypeError(`compile has no option "${unknown}"; its options are structure and check.`);
  if (Array.isArray(options) || !Array.isArray(structure) || !structure.every((i) => Number.isInteger(i) && i >= 0)) {
    throw new TypeError("compile takes structure as positions of arguments, from 0: compile(f, { structure: [1] }).");
  }
  if (typeof check !== "boolean")
    throw new TypeError(`The check of compile must be a boolean, but is ${describe(check)}.`);
  const split = (first: unknown, rest: unknown[]): unknown => {
    context.functions?.add(f);
    return f(first, ...rest);
  };
  return new Dispatcher(split, [...(structure as number[])], check);
}

/**
 * Compiles a function to WebAssembly. It is traced on the first call, and again for each new structure of arguments.
 * Numbers in the arguments, and typed arrays of any length, are inputs. All else is compiled in: strings, booleans, the
 * lengths of plain arrays, other objects, and whatever the function closes over. Where WebAssembly is not allowed, it
 * runs directly.
 */
export function compile<Args extends unknown[], Result>(
  f: (...args: Args) => Result,
  options?: CompileOptions,
): Compiled<Args, Result>;
/** As a callback of `map`, which passes an index where the options go. */
export function compile<Args extends unknown[], Result>(f: (...args: Args) => Result): Compiled<Args, Result>;
export function compile(f: (...args: unknown[]) => unknown, options?: CompileOptions): unknown {
  const dispatcher = dispatcherFor(f, options);
  const call = (first: unknown, ...rest: unknown[]): unknown => dispatcher.call(first, rest);
  const bind = (...rest: unknown[]): unknown => {
    const { single, batch } = dispatcher.bind(rest);
    dispatchers.set(single, dispatcher);
    return Object.assign(single, { batch });
  };
  dispatchers.set(call, dispatcher);
  return Object.assign(call, { with: bind });
}

/**
 * How the last call of a compiled function ran, those through its `with` included; `undefined` before the first.
 * A batch counts as compiled only if all of it was.
 */
export function lastCall(compiled: (...args: never[]) => unknown): CallReport | undefined {
  const dispatcher = dispatchers.get(compiled);
  if (!dispatcher)
    throw new TypeError(`lastCall needs what compile or its with returned, but got ${describe(compiled)}.`);
  const reason = dispatcher.fallback;
  if (reason === undefined) return undefined;
  return reason ? { compiled: false, reason } : { compiled: true };
}
