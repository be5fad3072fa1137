// Rows that say when they end: in a second stamp, in a period such as "00:00 - 00:30", or by a duration.
import { day, minute, startOfDay } from "../../time.js";
import { textOf } from "../formats/metadata.js";
import { clean } from "../table/cells.js";
import { DataError, type Facts, type ReadOptions, type Table } from "../types.js";
import { parseStamp } from "./parse-stamp.js";
import { readStamps, type Stamps } from "./row-times.js";
import { namesEnd, type TimeColumns } from "./time-columns.js";

/** The clock reading at which each row ends. Undefined unless most rows end where another starts. */
export function readEnds(
  table: Table,
  columns: TimeColumns,
  { times, marks }: Stamps,
  order: ReadOptions["dateOrder"],
): Float64Array | undefined {
  if (marks === "end") return undefined;
  for (const ends of possibleEnds(table, columns, times, order)) {
    const meets = (end: number, row: number): boolean => end === times[row + 1] || end === times[row - 1];
    // An end may be given as the last second or the last minute inside the row.
    for (const short of [0, 1000, minute]) {
      const closed = ends.map((end) => end + short);
      if (2 * closed.filter(meets).length >= times.length - 1) return closed;
    }
  }
  return undefined;
}

function* possibleEnds(
  table: Table,
  columns: TimeColumns,
  starts: Float64Array,
  order: ReadOptions["dateOrder"],
): Generator<Float64Array> {
  const { rows, names, labels } = table;
  const atClock = (clockOf: (row: number) => number | undefined): Float64Array =>
    starts.map((start, row) => {
      const end = startOfDay(start) + (clockOf(row) ?? NaN);
      return end > start ? end : end + day;
    });
  const others = [...columns.all].filter((index) => index !== columns.date && index !== columns.clock);
  const later = others.filter((index) => columns.kinds[index] === "stamp" || namesEnd(names[index]));
  const isClock = (index: number): boolean =>
    columns.kinds[index] === "stamp" && !parseStamp(clean(rows[0][index]))?.date;
  const [date, clock] = [later.find((index) => !isClock(index)), later.find(isClock)];
  const named = [date, clock].some((index) => index !== undefined && !/local|utc|gmt/i.test(names[index]));
  if (date !== undefined && named) {
    try {
      yield readStamps(table, { ...columns, date, clock }, order)!.times;
    } catch (error) {
      // A second column of dates that cannot be read is not needed.
      if (!(error instanceof DataError)) throw error;
    }
  }
  if (clock !== undefined && named) yield atClock((row) => parseStamp(clean(rows[row][clock]))?.clock);

  const period = columns.clock ?? columns.date;
  if (period !== undefined && parseStamp(clean(rows[0][period]))?.period)
    yield atClock((row) => {
      const last = /(\d{1,2}:\d\d(?::\d\d)?(?: ?[ap]m)?)(?: ?\(.*\))?$/i.exec(clean(rows[row][period]).slice(-80));
      return parseStamp(last?.[1] ?? "")?.clock;
    });
  const duration = names.findIndex((name, index) => isDuration(`${name} ${labels[index]}`));
  if (duration >= 0)
    for (const unit of [1000, minute, 60 * minute])
      yield starts.map((start, row) => start + Math.round(unit * (Number(clean(rows[row][duration])) || NaN)));
}

const markOf = (word: string): Facts["stamp"] =>
  /^end/i.test(word) ? "end" : /^[cm]/i.test(word) ? "instant" : "start";

/** What a title says that the stamps mark. */
export function statedMark({ preamble }: Table): Facts["stamp"] {
  const said =
    /\b(end|start|beginning|cent(?:er|re)|middle) of (?:the |each |every )?(?:\w+[ -]){0,3}?(?:interval|period|step|hour)\b(?! ?[:=]? ?\d)|\b(?:interval|period|hour)[ -](ending|beginning)\b(?! ?[:=]? ?\d)/gi;
  const marks = new Set(Array.from(textOf(preamble).matchAll(said), ([, one, other]) => markOf(one ?? other)));
  return marks.size === 1 ? [...marks][0] : undefined;
}

export const isDuration = (name: string): boolean =>
  /^(duration|interval.?(length|duration)|dauer|durée)\b/i.test(name);
