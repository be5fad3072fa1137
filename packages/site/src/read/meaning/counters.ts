// Columns that count energy up: a meter's running total, or one that starts again each day or month.
import { hour } from "../../time.js";

/** A column's readings on equal steps, and what else is known of it. */
export interface Readings {
  readonly values: Float64Array;
  /** Milliseconds. */
  readonly step: number;
  readonly name: string;
  /** Whether it is known to hold energy, and whether its rows have dates. */
  readonly isEnergy: boolean;
  readonly dated: boolean;
  /** Whether the reading in a slot is stamped 00:00. */
  readonly atMidnight: (slot: number) => boolean;
}

/** Where a counter starts again, and where it falls for no such reason. */
export interface Counter {
  readonly restarts: readonly number[];
  readonly faults: readonly number[];
}

const counterName =
  /cumul|kumul|reading|register|counter|index|stand\b|today|heute|lifetime|running|to.?date|since|odometer/i;

/** The slots that hold a value. */
export const knownSlots = (values: Float64Array): Int32Array =>
  Int32Array.from(values.keys()).filter((slot) => !Number.isNaN(values[slot]));

/** Tells restarts from other falls: they go to near 0, most of a day or more apart, and the count goes on from there. */
export function asCounter({ values, step }: Readings): Counter {
  const known = knownSlots(values);
  const [restarts, faults]: number[][] = [[], []];
  let lastRestart = -Infinity;
  for (let at = 1; at < known.length; at++) {
    const [before, value, next] = [values[known[at - 1]], values[known[at]], values[known[at + 1]]];
    if (value >= before) continue;
    const spaced = at - lastRestart >= 6 && !((known[at] - known[lastRestart]) * step < 18 * hour);
    // After a gap, the count may be well on its way.
    const drops = value <= before / 4 || (known[at] - known[at - 1]) * step > 3 * hour;
    const bouncesBack = value <= before / 4 && next > 0.9 * before && (known[at + 1] - known[at]) * step <= 3 * hour;
    const isRestart = drops && spaced && !bouncesBack;
    (isRestart ? restarts : faults).push(known[at]);
    if (isRestart) lastRestart = at;
  }
  return { restarts, faults };
}

/**
 * How far a column shows a counter: by its name or size, by its shape alone, or no more than a rising load would.
 * A balance counts down, as prepaid credit does.
 */
export function judgeCounter(readings: Readings): "plain" | "likely" | "possible" | "balance" | "no" {
  const { values, step, name, isEnergy, dated } = readings;
  const known = values.filter((value) => !Number.isNaN(value));
  const changes = known.subarray(1).map((value, at) => value - known[at]);
  const rises = changes.filter((change) => change > 0).sort();
  const named = counterName.test(name);
  const falls = changes.reduce((sum, change) => sum + (change < 0 ? 1 : 0), 0);
  if (dated && isEnergy && falls >= 20 && rises.length < falls / 10) return "balance";
  // A register of whole kWh, or of one tariff, stands still in most steps, but over the days it only rises.
  const creeps =
    dated && rises.length >= Math.max(6, (values.length * step) / (48 * hour)) && falls <= rises.length / 20;
  const busy = rises.length > known.length / (named ? 12 : 6);
  if (known.length < 6 || !(busy || creeps) || falls > rises.length / 3) return "no";
  const { restarts, faults } = asCounter(readings);
  const usualRise = rises[rises.length >> 1];
  // Dropouts and jitter must not hide a counter that plainly climbs from day to day.
  const climbs = dated && (restarts.length > 1 || known.at(-1)! - known[0] > (rises.length * usualRise) / 2);
  if (faults.length > Math.max(rises.length / (climbs ? 10 : 100), named && known.length >= 24 ? 1 : 0)) {
    const sawtooth = faults.length > 10 && faults.every((slot) => values[slot] < values[slot - 1] / 2);
    return isEnergy && sawtooth && rises.length > 0.7 * known.length ? "possible" : "no";
  }
  const dwarfsRises =
    (known.length >= 24 || (dated && step > 3 * hour)) && known[0] > (climbs ? 100 : 1000) * usualRise;
  if (named || dwarfsRises) return "plain";
  if ((rises.length <= known.length / 4 && !creeps) || known.length < 24) return "no";
  // A short ramp of equal steps may be a made-up load, and undated rows with no unit a sorted one.
  const uneven = rises[rises.length - 1] > 1.001 * rises[0] && values.length * step > 24 * hour;
  return (isEnergy || dated) && (uneven || (restarts.length === 0 && known.length >= 500)) ? "likely" : "possible";
}

/** The energy of each step, and the first and last steps that the readings leave out. */
export interface Amounts {
  readonly values: Float64Array;
  readonly margins: readonly [first: number, last: number];
  /** Steps whose energy is known only together with their neighbours'. */
  readonly shared: number;
}

/**
 * The energy between each reading and the next.
 * @param stampsEnd - Whether a slot is the step that ends at its reading.
 * @param reach - The most steps over which the energy between two readings is spread. More are a gap.
 */
export function amountsOf(readings: Readings, { restarts }: Counter, stampsEnd: boolean, reach: number): Amounts {
  const { values, atMidnight } = readings;
  const known = knownSlots(values);
  // A counter that is read just after it restarts shows 0, and has lost its last step.
  const riseAfter = (slot: number): number => (values[slot + 1] || 0) - values[slot];
  const lossy = 2 * restarts.filter((slot) => values[slot] <= riseAfter(slot) / 4).length > restarts.length;
  // One whose row for 00:00 already holds a step's energy counts up to the end of each row's step.
  const inclusive =
    stampsEnd || (!lossy && 2 * restarts.slice(0, 9).filter(atMidnight).length > Math.min(9, restarts.length));
  const restarting = new Set(restarts);
  // A meter that was replaced or ran out of digits does not show what that step used.
  const replaced = restarts.length === 1 && ![0, 1].some((back) => atMidnight(restarts[0] - back));
  const amounts = new Float64Array(values.length).fill(NaN);
  let shared = 0;
  for (let at = 1; at < known.length; at++) {
    const [from, to] = [known[at - 1], known[at]];
    let amount = values[to] - values[from];
    if (restarting.has(to)) {
      const idle = values[from] === values[known[at - 2]] && riseAfter(to) === 0;
      amount = idle || (!lossy && !replaced && to - from === 1) ? values[to] : NaN;
    }
    if (to - from > reach || Number.isNaN(amount)) continue;
    if (to - from > 1) shared += to - from;
    amounts.fill(amount / (to - from), from + +inclusive, to + +inclusive);
  }
  // A file of whole days keeps its first and last steps.
  const perDay = (24 * hour) / readings.step;
  const daily = restarts.length > 0 && !replaced && restarts[0] <= perDay + perDay / 24;
  const inPhase = (slot: number, restart: number): boolean => daily && (slot - restart) % perDay === 0;
  if (inclusive && !lossy && inPhase(0, restarts[0])) amounts[0] = values[0];
  const keepsLast = inclusive || (lossy && inPhase(values.length, restarts.at(-1)!));
  const first = known[0] + (inclusive && Number.isNaN(amounts[0]) ? 1 : 0);
  return { values: amounts, margins: [first, values.length - known.at(-1)! - (keepsLast ? 1 : 0)], shared };
}
