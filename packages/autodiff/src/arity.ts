// JavaScript drops extra arguments in silence, so the helpers refuse those that look like further terms. But they also
// serve as callbacks, which are passed an index and a list.
import { isScalar, isTraced, Tracked } from "./scalar.js";

/** The arguments of the derivative rule that is running. It may be a bare helper, as in `derivatives: [cos]`. */
let ofRule: readonly unknown[] = [];

const isList = (value: unknown): boolean => Array.isArray(value) || ArrayBuffer.isView(value);

export function refuseExtra(name: string, takes: string): never {
  throw new TypeError(`${name} takes ${takes}, but got more.`);
}

/** For a helper of two values. `reduce` passes an index as the third, and then its list. */
export function refuseThird(name: string, third: unknown, fourth: unknown): void {
  if (Object.is(third, ofRule[2]) || isList(fourth)) return;
  const advice = name === "add" ? "sum([a, b, c])" : `${name}(${name}(a, b), c)`;
  const isComparison = /^(lt|le|gt|ge|eq|ne)$/.test(name);
  throw new TypeError(
    `${name} takes two values. For more, write ${isComparison ? `and(${name}(a, b), ${name}(b, c))` : advice}.`,
  );
}

/** For a helper of one value. `map`, `Array.from` and `scan` pass an index as the second, so a whole number is let by. */
export function refuseSecond(name: string, second: unknown): void {
  const mayBeIndex = isScalar(second) && (isTraced(second) || (Number.isInteger(second) && (second as number) >= 0));
  const isTerm =
    typeof second === "number" || typeof second === "boolean" || second instanceof Tracked || isList(second);
  if (isTerm && !mayBeIndex && !Object.is(second, ofRule[1])) refuseExtra(name, "one argument");
}

/** Calls a derivative rule, which need not take all of its arguments. */
export function callRule<Args extends unknown[], T>(rule: (...args: Args) => T, args: Args): T {
  const outer = ofRule;
  ofRule = args;
  try {
    return rule(...args);
  } finally {
    ofRule = outer;
  }
}
