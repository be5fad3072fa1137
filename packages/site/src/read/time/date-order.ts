import { quote } from "../../text.js";
import { commonYear, dateOf, day, leapYear } from "../../time.js";
import type { DateParts } from "./parse-stamp.js";
import { DataError, type ReadOptions } from "../types.js";

type Order = NonNullable<ReadOptions["dateOrder"]>;

/** A date as written, and where. */
export interface WrittenDate {
  readonly parts: DateParts;
  readonly text: string;
  readonly line: number;
}

/**
 * Midnight of each date, in the one order of day, month and year that fits them all.
 * @param dates - One for each run of rows on the same date.
 * @param severalPerDay - Whether dates have several rows each, so that they must be days and cannot be months.
 */
export function resolveDates(dates: readonly WrittenDate[], severalPerDay: boolean, given?: Order): number[] {
  const orders: Order[] = given ? [given] : ["dmy", "mdy", "ymd"];
  const readings = orders.map((order) => ({ order, days: readAs(dates, order) }));
  const valid = readings.filter(({ days }) => !days.some(Number.isNaN));
  if (valid.length === 0) {
    const { text, line } = dates[Math.max(...readings.map(({ days }) => days.findIndex(Number.isNaN)))];
    const order = given ? `the order that \`dateOrder\` gives, ${given}` : "the order of the rows above";
    throw new DataError(`${quote(text)} is not a date, or not in ${order}.`, line);
  }
  const scored = valid.map((reading) => ({
    ...reading,
    neighbours: reading.days.filter((time, index) => Math.abs(time - reading.days[index - 1]) === day).length,
  }));
  // Sorting is stable, so a two-digit year comes first only where that reading is plainly the best.
  const [best, ...others] = scored.sort((a, b) => b.neighbours - a.neighbours);
  const rival = others.find(({ order }) => order !== "ymd");
  const differs = rival?.days.findIndex((time, index) => time !== best.days[index]) ?? -1;
  if (!rival || differs < 0 || (best.neighbours > rival.neighbours && (severalPerDay || dates.length > 12)))
    return best.days;
  const dayFirst = valid.find(({ order }) => order === "dmy");
  if (dates[differs].parts.dotted && dayFirst) return dayFirst.days;
  throw new DataError(
    `In ${quote(dates[differs].text)} the day cannot be told from the month. Set \`dateOrder\` to dmy or mdy.`,
    dates[differs].line,
  );
}

function readAs(dates: readonly WrittenDate[], order: Order): number[] {
  const fields = dates.map(({ parts }) => {
    const [a, b, c] = parts.numbers;
    const used = parts.order ?? order;
    if (used === "ymd") return c === undefined ? [undefined, a, b] : [a, b, c];
    return used === "dmy" ? [c, b, a] : [c, a, b];
  }) as [number | undefined, number, number][];
  // Dates without a year start in a stand-in year, and pass into the next when January follows December.
  const turn = fields.findIndex(([, month], index) => month === 1 && fields[index - 1]?.[1] === 12);
  const leapDay = fields.findIndex(([, month, dayOfMonth]) => month === 2 && dayOfMonth === 29);
  let standIn = leapDay < 0 ? commonYear : turn >= 0 && turn < leapDay ? leapYear - 1 : leapYear;
  return fields.map(([year, month, dayOfMonth], index) => {
    if (month === 1 && fields[index - 1]?.[1] === 12) standIn++;
    const full = year === undefined ? standIn : year < 100 ? year + (year < 60 ? 2000 : 1900) : year;
    return dateOf(full, month, dayOfMonth);
  });
}
