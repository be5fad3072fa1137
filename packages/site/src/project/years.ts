// `year: all`: which years it stands for, and which files keep to them.
import { issueFor, type ProjectIssue } from "../issues.js";
import { DataError } from "../read/types.js";
import { day, describeTime, yearOf } from "../time.js";
import type { Input } from "./inputs.js";
import type { Reading } from "./series/column-series.js";

/** The years of which a file has more than a day or two, and of those, the ones that it has from end to end. */
function yearsIn({ timeline: { start, step, length, slots, yearKnown } }: Reading): {
  some: number[];
  whole: number[];
} {
  if (!yearKnown) return { some: [], whole: [] };
  const end = start + length * step;
  const months = new Map<number, Set<number>>();
  for (const date of new Set(slots.map((slot) => Math.floor((start + slot * step) / day)))) {
    const year = yearOf(date * day);
    months.set(year, (months.get(year) ?? new Set<number>()).add(new Date(date * day).getUTCMonth()));
  }
  const some = Array.from(
    { length: yearOf(end - 2 * day) - yearOf(start + 2 * day) + 1 },
    (_, i) => yearOf(start + 2 * day) + i,
  );
  const isWhole = (year: number): boolean =>
    start <= Date.UTC(year, 0) + day && end >= Date.UTC(year + 1, 0) - day && months.get(year)?.size === 12;
  return { some, whole: some.filter(isWhole) };
}

function objection({ timeline: { start, step, length, yearKnown } }: Reading, whole: readonly number[]): string {
  if (whole.length) return `none of its years, ${whole.join(", ")}, is in every other file with \`year: all\``;
  if (!yearKnown) return "the file has no years: its rows are undated, or a typical year";
  return `the file has no whole year: it runs from ${describeTime(start, true)} to ${describeTime(start + length * step, true)}`;
}

/**
 * Sets `year`, or else the first, on each reading with `year: all`, and on each with no year that has all of theirs.
 * Gives the years that those files have in common. A file with none joins `issues` and `failed`.
 */
export function takeYear(
  readings: Map<Input, Reading>,
  year: number | undefined,
  issues: ProjectIssue[],
  failed: Set<Input>,
): number[] {
  const isAll = ({ reference }: Input): boolean => reference!.year === "all";
  if (![...readings.keys()].some(isAll)) return [];
  const files = [...readings].map(([input, reading]) => ({ input, reading, ...yearsIn(reading) }));
  let common: number[] | undefined;
  for (const { input, reading, whole } of files.filter((file) => isAll(file.input))) {
    const left = whole.filter((each) => common?.includes(each) ?? true);
    if (left.length) {
      common = left;
      continue;
    }
    const error = new DataError(`\`year\` is all, but ${objection(reading, whole)}.`);
    issues.push(issueFor(error, input.path, input.reference!.file));
    failed.add(input);
  }
  const years = common ?? [];
  for (const { input, reading, some, whole } of files) {
    const follows = input.reference!.year === undefined && years.every((each) => whole.includes(each));
    if (!years.length || !(isAll(input) || follows)) continue;
    readings.set(input, { ...reading, options: { ...reading.options, year: year ?? years[0] } });
    const unused = some.filter((each) => !years.includes(each));
    if (follows) input.notes.push("It keeps to the same year as the files with `year: all`.");
    else if (unused.length)
      input.warnings.push({
        code: "years-left-out",
        message: `There is no scenario for ${unused.join(", ")}, as a year must be whole in every file with \`year: all\`.`,
      });
  }
  return years;
}
