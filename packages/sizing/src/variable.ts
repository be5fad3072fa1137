// The values that a free size may take. The best designs sit on the edge of a jump in cost, so the sizes are rounded
// before they are evaluated, never after.

/** The sizes that a component may take, in kW, or in kWh for a battery. */
export interface SizeRange {
  readonly min: number;
  readonly max: number;
  /** The size of one unit, such as one turbine. The size is then a whole multiple of it. */
  readonly step?: number;
}

const SIGNIFICANT_DIGITS = 6;

/** The values of a size. Both bounds are among them. */
export interface Range {
  readonly name: string;
  readonly lower: number;
  readonly upper: number;
  readonly step: number | undefined;
}

/** A free size. */
export interface Variable extends Range {
  /** The position of its component. */
  readonly component: number;
  /** Less than this is dust, which nobody would buy: the size is 0, or at least this. */
  readonly least: number;
}

/** The fewest and the most whole steps that lie from `min` to `max`. The margin lets 0.3 be three steps of 0.1. */
export function stepCounts(min: number, max: number, step: number): [number, number] {
  return [Math.max(0, Math.ceil(min / step - 1e-9)), Math.floor(max / step + 1e-9)];
}

/** `count` steps, without the error of the product: three of 0.1 are 0.3. */
const multiple = (count: number, step: number): number =>
  Number.isInteger(step) ? count * step : Number((count * step).toPrecision(15));

const POWERS_OF_TEN = Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));

function shortened(value: number, round: (x: number) => number = Math.round): number {
  if (value <= 0) return 0;
  const decimals = SIGNIFICANT_DIGITS - 1 - Math.floor(Math.log10(value));
  const power = POWERS_OF_TEN[Math.abs(decimals)];
  if (power === undefined) return Number(value.toPrecision(SIGNIFICANT_DIGITS));
  return decimals >= 0 ? round(value * power) / power : round(value / power) * power;
}

export function variableOf(name: string, { min, max, step }: SizeRange): Range {
  if (step !== undefined) {
    const [lower, upper] = stepCounts(min, max, step).map((count) => multiple(count, step));
    return { name, lower, upper, step };
  }
  const lower = shortened(min) >= min ? shortened(min) : shortened(min, Math.ceil);
  const upper = shortened(max) <= max ? shortened(max) : shortened(max, Math.floor);
  return min <= lower && lower <= upper && upper <= max
    ? { name, lower, upper, step }
    : { name, lower: min, upper: min, step };
}

/** The value nearest to `value` that the size may take. */
export function nearest({ lower, upper, step, least }: Variable, value: number): number {
  const bought = value < least / 2 ? 0 : Math.max(value, least);
  const rounded = step === undefined ? shortened(bought) : multiple(Math.round(value / step), step);
  return Math.min(upper, Math.max(lower, rounded));
}
