// A few steps that stand for all the flows of a design, so that other cables can be judged in microseconds.
import { type Grid, type Moment, powerOf, type Survey } from "@mg/simulator/internal";

/** Steps in which the power runs along the lines in much the same pattern, and so has its losses priced together. */
export interface Group {
  /** Year by year, the positions of its steps. */
  readonly steps: readonly (readonly number[])[];
  /** Drawn from them in proportion to their losses. The mean change of their losses estimates that of the group's. */
  readonly moments: readonly Moment[];
}

const MOMENTS = 96;

/** Each split doubles the count of groups. */
const SPLITS = 3;

/** The years that are drawn from. The others take their groups from the nearest of them. */
const MOST_YEARS = 4;

interface Point extends Moment {
  readonly losses: number;
  /** The shares that the shared load, the buses' own loads and each feed have in all the power that moves. */
  readonly pattern: readonly number[];
}

function pointsOf(
  { loads: { shared, own }, years }: Grid,
  surveys: readonly Survey[],
  drawn: readonly number[],
): Point[] {
  const ownLoad = (step: number): number =>
    own?.rows.subarray(step * own.width, (step + 1) * own.width).reduce((a, b) => a + b) ?? 0;
  return drawn.flatMap((year) =>
    Array.from(shared, (load, step) => {
      const { growth, feeds } = years[year];
      const powers = [growth * load, growth * ownLoad(step), ...feeds.map((feed) => powerOf(feed, step) as number)];
      const total = powers.reduce((a, b) => a + b) || 1;
      return { year, step, losses: surveys[year].losses[step], pattern: powers.map((power) => power / total) };
    }),
  );
}

/** The part of the pattern that varies most among the points, weighted by their losses, and its mean. */
function widestOf(points: readonly Point[]): { part: number; mean: number; spread: number } {
  const total = points.reduce((sum, { losses }) => sum + losses, 0);
  const meanOf = (value: (point: Point) => number): number =>
    points.reduce((sum, point) => sum + point.losses * value(point), 0) / total;
  return points[0].pattern
    .map((_, part) => {
      const mean = meanOf(({ pattern }) => pattern[part]);
      return { part, mean, spread: meanOf(({ pattern }) => (pattern[part] - mean) ** 2) };
    })
    .reduce((a, b) => (b.spread > a.spread ? b : a));
}

function split(points: Point[], times: number): Point[][] {
  const { part, mean, spread } = widestOf(points);
  if (!times || !(spread > 1e-4))
    return [points.sort((a, b) => a.pattern[part] - b.pattern[part] || a.losses - b.losses)];
  return [true, false].flatMap((isLow) =>
    split(
      points.filter(({ pattern }) => pattern[part] < mean === isLow),
      times - 1,
    ),
  );
}

/** The points at even steps of the running total of the losses. */
function drawFrom(points: readonly Point[], count: number): Moment[] {
  const interval = points.reduce((sum, { losses }) => sum + losses, 0) / count;
  const moments: Moment[] = [];
  let total = 0;
  for (const { year, step, losses } of points)
    for (total += losses; total > (moments.length + 0.5) * interval;) moments.push({ year, step });
  return moments;
}

export function groupsOf(grid: Grid, surveys: readonly Survey[]): Group[] {
  const count = Math.min(MOST_YEARS, surveys.length);
  const drawn = Array.from({ length: count }, (_, i) => Math.floor(((i + 0.5) * surveys.length) / count));
  const points = pointsOf(grid, surveys, drawn).filter(({ losses }) => losses > 0);
  const groups = points.length ? split(points, SPLITS) : [];
  return groups.map((own) => {
    const steps = drawn.map((year) => own.filter((point) => point.year === year).map(({ step }) => step));
    return {
      steps: surveys.map((_, year) => steps[Math.floor((year * count) / surveys.length)]),
      moments: drawFrom(own, Math.ceil(MOMENTS / groups.length)),
    };
  });
}

/** The steps in which some bus has its lowest or highest voltage, or some line its highest current, or the flow fails. */
export function hardestOf(surveys: readonly Survey[]): Moment[] {
  const moments = (["lowest", "highest", "current"] as const).flatMap((kind) =>
    Array.from(surveys[0].heat, (_, line) => {
      const values = surveys.map((survey) => (kind === "lowest" ? -1 : 1) * survey[kind].values[line]);
      const year = values.indexOf(Math.max(...values));
      return kind === "highest" && values[year] <= 1 ? [] : [{ year, step: surveys[year][kind].steps[line] }];
    }).flat(),
  );
  const failures = surveys.flatMap(({ failure }, year) => (failure < 0 ? [] : [{ year, step: failure }]));
  return distinct([...moments, ...failures.slice(-1)]);
}

export const distinct = (moments: readonly Moment[]): Moment[] => [
  ...new Map(moments.map((moment) => [`${moment.year} ${moment.step}`, moment])).values(),
];
