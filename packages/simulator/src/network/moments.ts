// A few steps from any years, as a short year of their own.
import { type Conditions, powerOf } from "./demand.js";
import type { Loads } from "./plain.js";

/** A step of a year. Both count from 0. */
export interface Moment {
  readonly year: number;
  readonly step: number;
}

/** What `survey` takes beside a feeder. */
export type Excerpt = readonly [conditions: Conditions<number>, loads: Loads];

/** @param scale - A factor on every load and output. */
export function excerptOf(
  loads: Loads,
  years: readonly Conditions<number>[],
  moments: readonly Moment[],
  scale = 1,
): Excerpt {
  const { shared, own } = loads;
  const series = (value: (conditions: Conditions<number>, step: number) => number): Float64Array =>
    Float64Array.from(moments, ({ year, step }) => scale * value(years[year], step));
  const rows = own && new Float64Array(moments.length * own.width);
  moments.forEach(({ year, step }, row) => {
    const values = own?.rows.subarray(step * own.width, (step + 1) * own.width);
    rows?.set(
      values!.map((load) => scale * years[year].growth * load),
      row * own!.width,
    );
  });
  const feeds = years[0].feeds.map(({ bus }, i) => ({
    bus,
    sources: [{ rating: 1, output: series(({ feeds }, step) => powerOf(feeds[i], step) as number) }],
  }));
  return [
    { growth: 1, feeds },
    { ...loads, shared: series(({ growth }, step) => growth * shared[step]), own: own && { ...own, rows: rows! } },
  ];
}
