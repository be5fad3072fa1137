import type { Warning } from "../read/types.js";
import { DataError } from "../read/types.js";
import { count, figure } from "../text.js";
import { commonYear, day, describeTime, hour, inYear, isLeapYear, yearOf } from "../time.js";
import type { Grid, Timeline } from "./grid.js";

/** Values on a grid. */
export interface Series extends Grid {
  /** NaN where a gap was too long to fill. */
  readonly values: Float64Array;
  /** How each value came to be; absent where all were given. */
  readonly origins?: Uint8Array;
}

export const origin = { given: 0, filled: 1, leapDay: 2 } as const;

/** The longest gap that is filled unless `maxGap` says otherwise, in hours. */
export const defaultMaxGap = 24;

/** Puts each row's value in its step. A row that repeats another is dropped; one that contradicts it is refused. */
export function place(
  timeline: Timeline,
  rowValues: Float64Array,
  lines: readonly number[],
  warnings: Warning[],
): Float64Array {
  const { slots, start, step, yearKnown } = timeline;
  const values = new Float64Array(timeline.length).fill(NaN);
  let repeats = 0;
  rowValues.forEach((value, row) => {
    const earlier = values[slots[row]];
    if (Number.isNaN(earlier)) values[slots[row]] = value;
    else if (earlier === value || Number.isNaN(value)) repeats++;
    else
      throw new DataError(
        `${describeTime(start + slots[row] * step, yearKnown)} has two different values, ${figure(earlier, 6)} on line ${lines[slots.indexOf(slots[row])]} and ${figure(value, 6)} here. Keep one row for each time.`,
        lines[row],
      );
  });
  if (repeats > 0) warnings.push({ code: "repeated-rows", message: `Dropped ${count(repeats, "repeated row")}.` });
  return values;
}

/** Gives a row that lasts several steps to each of them: an equal share if it is an `amount`, else the same value. */
export function spread(
  { slots, spans, marks, start, step, yearKnown }: Timeline,
  placed: Float64Array,
  amount: boolean,
  lines: readonly number[],
): Float64Array {
  if (!spans) return placed;
  const values = new Float64Array(placed.length).fill(NaN);
  const owners = new Int32Array(placed.length).fill(-1);
  slots.forEach((own, row) => {
    if (owners[own] === own) return;
    const from = marks === "end" ? own + 1 - spans[row] : own;
    for (let slot = from; slot < from + spans[row]; slot++) {
      if (owners[slot] >= 0)
        throw new DataError(
          `This row and that on line ${lines[slots.indexOf(owners[slot])]} both cover ${describeTime(start + slot * step, yearKnown)}.`,
          lines[row],
        );
      owners[slot] = own;
      values[slot] = amount ? placed[own] / spans[row] : placed[own];
    }
  });
  return values;
}

/**
 * Fills the gaps of at most `maxGap` hours, in place: up to an hour (three for what does not follow the sun) by a
 * straight line, and longer ones from the same time of the nearest days. A missing 29 February is no gap.
 */
export function fillGaps(grid: Grid, values: Float64Array, followsSun: boolean, maxGap = defaultMaxGap): Series {
  const { start, step, offset, yearKnown } = grid;
  if (!values.includes(NaN)) return { start, step, offset, yearKnown, values };
  const perDay = day / step;
  const origins = new Uint8Array(values.length);
  const [firstYear, lastYear] = [yearOf(start), yearOf(start + (values.length - 1) * step)];
  for (let year = firstYear; year <= lastYear; year++) {
    const from = Math.ceil((Date.UTC(year, 1, 29) - start) / step);
    if (!isLeapYear(year) || from < 1 || from + perDay >= values.length) continue;
    if (!values.subarray(from, from + perDay).every(Number.isNaN)) continue;
    if (firstYear === lastYear) {
      const common = values.filter((_, slot) => slot < from || slot >= from + perDay);
      return fillGaps({ start: inYear(start, commonYear), step, offset, yearKnown: false }, common, followsSun, maxGap);
    }
    origins.fill(origin.leapDay, from, from + perDay);
  }
  const given = values.slice();
  for (let from = 0; from < values.length; from++) {
    if (!Number.isNaN(given[from]) || origins[from] === origin.leapDay) continue;
    let to = from;
    while (to < values.length && Number.isNaN(given[to]) && origins[to] !== origin.leapDay) to++;
    const duration = (to - from) * step;
    const [before, after] = [given[from - 1], given[to]];
    const straight = duration <= (followsSun ? 1 : 3) * hour && before + after >= -Infinity;
    for (let slot = from; slot < to && duration <= maxGap * hour; slot++) {
      const line = before + ((after - before) * (slot - from + 1)) / (to - from + 1);
      const choices = straight
        ? [line]
        : [nearestDays(given, slot, perDay, (to - from) / perDay + 7), line, before, after];
      values[slot] = choices.find(Number.isFinite) ?? NaN;
      origins[slot] = origin.filled;
    }
    from = to - 1;
  }
  origins.forEach(
    (kind, slot) => kind === origin.leapDay && (values[slot] = values[slot - perDay] ?? values[slot + perDay]),
  );
  return { start, step, offset, yearKnown, values, origins };
}

/** The mean at the same time on the nearest days that have a value. */
function nearestDays(values: Float64Array, slot: number, perDay: number, reach: number): number {
  for (let days = 1; days <= reach; days++) {
    const found = [values[slot - days * perDay], values[slot + days * perDay]].filter(Number.isFinite);
    if (found.length > 0) return (found[0] + found[found.length - 1]) / 2;
  }
  return NaN;
}
