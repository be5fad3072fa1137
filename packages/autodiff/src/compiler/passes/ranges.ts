// Interval arithmetic on doubles. Rounding is monotonic, so bounds that are rounded like the result still hold it.

/** What a number can be: within the bounds, or NaN if that is allowed. */
export interface Range {
  readonly low: number;
  readonly high: number;
  readonly mayBeNaN: boolean;
}

export const ANY: Range = { low: -Infinity, high: Infinity, mayBeNaN: true };

export const exactly = (x: number): Range => (Number.isNaN(x) ? ANY : { low: x, high: x, mayBeNaN: false });

export const isFinite = ({ low, high, mayBeNaN }: Range): boolean => !mayBeNaN && low > -Infinity && high < Infinity;

export const common = (a: Range, b: Range): Range => ({
  low: Math.max(a.low, b.low),
  high: Math.min(a.high, b.high),
  mayBeNaN: a.mayBeNaN && b.mayBeNaN,
});

export const either = (a: Range, b: Range): Range => ({
  low: Math.min(a.low, b.low),
  high: Math.max(a.high, b.high),
  mayBeNaN: a.mayBeNaN || b.mayBeNaN,
});

const negated = ({ low, high, mayBeNaN }: Range): Range => ({ low: -high, high: -low, mayBeNaN });

function sum(a: Range, b: Range): Range {
  const [low, high] = [a.low + b.low, a.high + b.high];
  const mayCancel = (a.low === -Infinity && b.high === Infinity) || (a.high === Infinity && b.low === -Infinity);
  return {
    low: Number.isNaN(low) ? -Infinity : low,
    high: Number.isNaN(high) ? Infinity : high,
    mayBeNaN: a.mayBeNaN || b.mayBeNaN || mayCancel,
  };
}

const mayBeUndefined = (a: Range, b: Range): boolean => a.low <= 0 && a.high >= 0 && !isFinite(b);

function product(a: Range, b: Range): Range {
  // A corner of 0 · ∞ stands for the products near it, which the other corners and 0 enclose.
  const corners = [a.low * b.low, a.low * b.high, a.high * b.low, a.high * b.high].map((corner) => corner || 0);
  return {
    low: Math.min(...corners),
    high: Math.max(...corners),
    mayBeNaN: a.mayBeNaN || b.mayBeNaN || mayBeUndefined(a, b) || mayBeUndefined(b, a),
  };
}

const extreme =
  (pick: (a: number, b: number) => number) =>
  (a: Range, b: Range): Range => ({
    low: pick(a.low, b.low),
    high: pick(a.high, b.high),
    mayBeNaN: a.mayBeNaN || b.mayBeNaN,
  });

/** The range of an operator's result, from those of its arguments. */
export const rangeRules: Record<string, ((...args: Range[]) => Range) | undefined> = {
  add: sum,
  sub: (a, b) => sum(a, negated(b)),
  mul: product,
  neg: negated,
  abs: ({ low, high, mayBeNaN }) => ({ low: Math.max(low, -high, 0), high: Math.max(-low, high), mayBeNaN }),
  min: extreme(Math.min),
  max: extreme(Math.max),
};
