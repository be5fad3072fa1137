// A trace cannot see `k === 37`, but the text of a function shows it. What is read here only directs the comparisons with
// direct runs, so a false lead costs some time and a missed one changes nothing.
import { context } from "../../context.js";

/** What the text of a traced function, and of the bodies and arms in it, may test numbers for. */
export interface Leads {
  /** Whether it seems to test any. */
  readonly hasTests: boolean;
  /** Whether it tests for one that it does not spell out, as in `k === limit`. */
  readonly hasOpenTests: boolean;
  readonly values: readonly number[];
}

const MOST_VALUES = 16;

const NUMBER = String.raw`-?(?:\d[\d_]*\.?[\d_]*|\.\d+)(?:e[+-]?\d+)?|-?Infinity`;
const NO_NUMBER = String.raw`["'${"`"}]|(?:undefined|null|true|false|void)\b|![01]`;

/** The number after each `===`, `!==` or `case`; `undefined` where a name stands there. */
const comparedIn = (source: string): (string | undefined)[] =>
  Array.from(
    source.matchAll(new RegExp(String.raw`(?:[!=]==|\bcase\b)\s*(?!\s|${NO_NUMBER})(${NUMBER})?`, "g")),
    (match) => match[1],
  );

/** A wrapper, such as a spy or a cache, takes all its arguments as one list. Its tests are its own affair. */
function textOf(f: unknown): string {
  const text = typeof f === "function" ? Function.prototype.toString.call(f) : "";
  return /^[^(]*\(\s*\.\.\./.test(text) ? "" : text;
}

/** Runs `tracing`, and reads the functions that the helpers were given meanwhile. */
export function withLeads<T>(tracing: () => T): [T, Leads] {
  const functions = (context.functions = new Set());
  try {
    const result = tracing();
    const texts = new Set(Array.from(functions, textOf));
    const compared = [...texts].flatMap(comparedIn);
    const hasOpenTests =
      compared.includes(undefined) ||
      [...texts].some((text) => /\.(?:includes|indexOf|has|is|isInteger|isSafeInteger)\(/.test(text));
    const spelt = compared.flatMap((text) => (text ? [Number(text.replaceAll("_", ""))] : []));
    const values = [...new Set(spelt)].slice(0, MOST_VALUES);
    return [result, { hasTests: hasOpenTests || values.length > 0, hasOpenTests, values }];
  } finally {
    context.functions = undefined;
  }
}
