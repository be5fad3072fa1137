// The values of options, from text.
import { InvalidArgumentError } from "commander";

/** The most designs in one sweep. */
export const MOST_DESIGNS = 10_000;

export function parseNumber(text: string): number {
  const value = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(text.trim()) ? Number(text) : NaN;
  if (Number.isFinite(value)) return value;
  throw new InvalidArgumentError(`${JSON.stringify(text)} must be a number, such as 0.8.`);
}

export const wholeNumber =
  (least: number, most: number, subject = "It") =>
  (text: string): number => {
    const value = /^\d+$/.test(text.trim()) ? Number(text) : NaN;
    if (value >= least && value <= most) return value;
    throw new InvalidArgumentError(`${subject} must be a whole number from ${least} to ${most}.`);
  };

/** A position where the text is a whole number, and otherwise a name. */
export const nameOrPosition = (text: string): string | number => (/^\d+$/.test(text) ? Number(text) : text);

/** Evenly spaced values, without the dust of binary fractions: 0.3, not 0.30000000000000004. */
export function spread(from: number, to: number, count: number): number[] {
  return Array.from({ length: count }, (_, i) => {
    const value = from + ((to - from) * i) / (count - 1);
    const isDust = i > 0 && i < count - 1 && Math.abs(value) < 1e-14 * Math.abs(from);
    return isDust ? 0 : Number((i === count - 1 ? to : value).toPrecision(12));
  });
}

/** Words that a field may take, such as "load-following". The library checks them against that field. */
const CHOICES = /^[a-z][a-z-]*(,[a-z][a-z-]*)*$/;

function parseValues(text: string): number[] | string[] {
  if (CHOICES.test(text)) return text.split(",");
  if (!text.includes(":")) return text.split(",").map(parseNumber);
  const parts = text.split(":");
  if (parts.length !== 3) throw new InvalidArgumentError("A range must be from:to:count, such as 0.5:2:7.");
  return spread(parseNumber(parts[0]), parseNumber(parts[1]), wholeNumber(2, MOST_DESIGNS, "The count")(parts[2]));
}

type Vary = Record<string, number[] | string[]>;

/** Adds one `PATH=a,b,c` or `PATH=from:to:count` to those before it. */
export function parseVary(text: string, earlier: Vary = {}): Vary {
  // A component's name may itself hold "=".
  const split = text.lastIndexOf("=");
  if (split < 1) throw new InvalidArgumentError("It must be PATH=a,b,c or PATH=from:to:count, such as load=1,1.2,1.5.");
  const path = text.slice(0, split);
  if (Object.hasOwn(earlier, path)) throw new InvalidArgumentError(`${path} is varied twice; give its values once.`);
  const vary = { ...earlier, [path]: parseValues(text.slice(split + 1)) };
  const designs = Object.values(vary).reduce((product, values) => product * values.length, 1);
  if (designs > MOST_DESIGNS)
    throw new InvalidArgumentError(`That makes ${designs} designs, but a sweep may have at most ${MOST_DESIGNS}.`);
  return vary;
}
