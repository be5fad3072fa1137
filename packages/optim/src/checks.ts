/** What a number must satisfy, with the words for the error when it does not. */
export interface Rule {
  readonly allowed: string;
  accepts(value: number): boolean;
}

export const finite: Rule = { allowed: "a finite number", accepts: Number.isFinite };
export const positive: Rule = { allowed: "a finite number above 0", accepts: (value) => value > 0 && value < Infinity };
export const nonNegative: Rule = {
  allowed: "a finite number of at least 0",
  accepts: (value) => value >= 0 && value < Infinity,
};
export const integer: Rule = { allowed: "a whole number", accepts: Number.isSafeInteger };

export function count(least: number): Rule {
  return {
    allowed: `a whole number of at least ${least}`,
    accepts: (value) => Number.isInteger(value) && value >= least,
  };
}

export function limit(least: number): Rule {
  const { allowed, accepts } = count(least);
  return { allowed: `${allowed}, or Infinity`, accepts: (value) => value === Infinity || accepts(value) };
}

export function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);
}

function describe(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "function") return "a function";
  if (typeof value === "bigint") return `${value}n`;
  if (isList(value)) return `a list of ${value.length}`;
  if (value instanceof Promise) return "a promise";
  return typeof value === "object" && value !== null ? "an object" : String(value);
}

export function refuse(field: string, value: unknown, allowed: string): never {
  const Failure = typeof value === "number" ? RangeError : TypeError;
  throw new Failure(`${field} is ${describe(value)}; it must be ${allowed}.`);
}

/** Refuses anything but an object whose keys are all among `known`. */
export function checkKeys(field: string, value: unknown, known: readonly string[]): void {
  if (typeof value !== "object" || value === null || isList(value)) refuse(field, value, "an object");
  for (const key of Object.keys(value)) {
    if (!known.includes(key)) throw new TypeError(`${field}.${key} is not known; allowed are ${known.join(", ")}.`);
  }
}

export function checkFunction(field: string, value: unknown): void {
  if (value !== undefined && typeof value !== "function") refuse(field, value, "a function");
}

export function readNumber(field: string, value: unknown, rule: Rule, fallback?: number): number {
  if (value === undefined && fallback !== undefined) return fallback;
  return typeof value === "number" && rule.accepts(value) ? value : refuse(field, value, rule.allowed);
}

/** A checked copy of a list of numbers. */
export function readList(field: string, value: unknown, rule: Rule, length?: number): number[] {
  if (!isList(value) || (length !== undefined && value.length !== length)) {
    refuse(field, value, length === undefined ? "a list of numbers" : `a list of ${length} numbers`);
  }
  const result: number[] = [];
  for (let i = 0; i < value.length; i++) {
    const entry = value[i];
    result.push(
      typeof entry === "number" && rule.accepts(entry) ? entry : refuse(`${field}[${i}]`, entry, rule.allowed),
    );
  }
  return result;
}
