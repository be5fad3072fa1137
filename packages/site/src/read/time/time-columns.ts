import { parseUnit, unitInName } from "../meaning/units.js";
import { clean, columnKind, type Kind } from "../table/cells.js";
import { monthNumber, parseStamp } from "./parse-stamp.js";
import type { Table } from "../types.js";

/** The positions of the columns that say when a row was measured. */
export interface TimeColumns {
  /** A date, perhaps with a time of day. */
  readonly date?: number;
  /** A time of day, as text or as a number. */
  readonly clock?: number;
  readonly year?: number;
  readonly month?: number;
  readonly day?: number;
  readonly dayOfYear?: number;
  readonly minute?: number;
  readonly second?: number;
  /** Every column that holds a time and no measurement, those above included. */
  readonly all: ReadonlySet<number>;
  readonly kinds: readonly Kind[];
}

const partNames = {
  year: /^(year|yr|yyyy|yy|jahr|annee|an|ano|anno)$/,
  month: /^(month|mo|mon|monat|mois|mes|mese)$/,
  day: /^(day|dy|dd|day ?of ?month|tag|jour|dia|giorno)$/,
  dayOfYear: /^(doy|day ?of ?year|julian ?day)$/,
  minute: /^(minutes?|min|mn|mi|minuto)$/,
  second: /^(seconds?|sec)$/,
};
const clockName =
  /^(hours?|hr|hh|h|he|hour ?(ending|beginning|of ?day)|hhmm|hrmn|stunde|heure|hora|ora|uhrzeit|zeit|time|(settlement |trading )?period|interval)$/;
const dateName = /date|time|datum|zeit|fecha|^data$|^day$|epoch|^ts$|^dt$|yyyymmdd|mess_?datum|^(start|end|from|to)$/;

/** Whether a column's name says that its stamps mark the ends of steps. */
export function namesEnd(name: string): boolean {
  return (
    /(^|[^a-z])(end(ing|e)?|bis|fin|until|to|he)($|[^a-z])/i.test(name.replace(/([a-z])([A-Z])/g, "$1 $2")) &&
    !/start|from|von/i.test(name)
  );
}

/** A date from a number: 20240131, 2024013123, 202401312345, a spreadsheet's day number, or Unix time. */
export function numberAsDate(value: number): string | undefined {
  const digits = /^((?:19|20)\d\d)(0[1-9]|1[0-2])([0-3]\d)(?:([0-2]\d)([0-5]\d)?([0-5]\d)?)?$/.exec(String(value));
  if (digits) {
    const [, year, month, day, hours, minutes = "00", seconds = "00"] = digits;
    return `${year}-${month}-${day}${hours ? ` ${hours}:${minutes}:${seconds}` : ""}`;
  }
  const iso = (seconds: number): string => new Date(Math.round(seconds) * 1000).toISOString().slice(0, 19);
  // Day numbers are often saved with five or six decimals, which is within a second of the minute meant.
  if (value > 20_000 && value < 80_000) return iso(Math.round(((value - 25_569) * 86_400) / 5) * 5);
  const seconds = [1, 1e3, 1e6, 1e9].map((perSecond) => value / perSecond).find((time) => time > 3e8 && time < 5e9);
  return seconds === undefined ? undefined : `${iso(seconds)}Z`;
}

export function findTimeColumns({ rows, names, labels }: Table): TimeColumns {
  const kinds = names.map((_, index) => columnKind(rows, index));
  const bare = (name: string): string =>
    name
      .normalize("NFD")
      .toLowerCase()
      .replace(/\p{M}|\([^()]*\)|\[[^[\]]*\]/gu, "")
      .replace(/[_\s]+/g, " ")
      .trim();
  // "Day (kWh)" is a tariff's energy, not a date.
  const isPower = (index: number): boolean =>
    kinds[index] === "number" && parseUnit(unitInName(`${names[index]} ${labels[index]}`) ?? "")?.quantity === "kW";
  const titles = names.map((name, index) => (isPower(index) ? ["", ""] : [bare(name), bare(labels[index])]));
  const isNamed = (index: number, pattern: RegExp): boolean => titles[index].some((title) => pattern.test(title));
  const firstOf = (index: number): string => clean(rows.find((row) => clean(row[index]) !== "")?.[index]);
  const numberOf = (text: string): number => Number(text.replace(",", "."));
  const indices = kinds.map((_, index) => index);
  const numeric = indices.filter((index) => kinds[index] === "number");

  const stamps = indices.filter((index) => kinds[index] === "stamp");
  // Whatever its name, a first column of long numbers that rise or fall like times is one.
  const ticks = (index: number): boolean => {
    const values = [...rows.slice(0, 50), rows[rows.length - 1]].map((row) => numberOf(clean(row[index])));
    const direction = Math.sign(values[values.length - 1] - values[0]);
    const steady = values.every(
      (value, row) => value > 1e7 && numberAsDate(value) && Math.sign(value - values[row - 1]) !== -direction,
    );
    return index === 0 && stamps.length === 0 && numeric.length > 1 && direction !== 0 && steady;
  };
  const numericDates = numeric.filter(
    (index) => (isNamed(index, dateName) && numberAsDate(numberOf(firstOf(index)))) || ticks(index),
  );
  const written = (index: number): ReturnType<typeof parseStamp> => parseStamp(firstOf(index));
  const startFirst = (columns: number[]): number | undefined =>
    columns.find((index) => !namesEnd(names[index])) ?? columns.at(0);
  const dates = [...stamps.filter((index) => written(index)?.date), ...numericDates];
  // A column that is the same in every row, such as the date of the export, dates nothing.
  const varying = dates.filter((index) => rows.some((row) => row[index] !== rows[0][index]));
  const date = startFirst(varying.length > 0 ? varying : dates);

  const parts: { -readonly [Part in keyof typeof partNames]?: number } = {};
  for (const [part, pattern] of Object.entries(partNames) as [keyof typeof partNames, RegExp][]) {
    const readable = (index: number): boolean =>
      kinds[index] === "number" || (part === "month" && monthNumber(firstOf(index)) > 0);
    parts[part] = indices.find(
      (index) => pattern.test(titles[index][0]) && readable(index) && !numericDates.includes(index),
    );
  }
  const numericClocks = numeric.filter((index) => clockName.test(titles[index][0]) && !numericDates.includes(index));
  const clock = startFirst(stamps.filter((index) => !written(index)?.date)) ?? numericClocks.at(0);
  // "Min" is a minimum unless an hour stands beside it.
  const isMinute = parts.minute !== undefined && (titles[parts.minute][0] !== "min" || parts.minute - 1 === clock);
  if (clock === undefined || kinds[clock] !== "number" || !isMinute) parts.minute = parts.second = undefined;
  const all = new Set(
    [...stamps, ...numericDates, ...numericClocks, ...Object.values(parts)].filter((index) => index !== undefined),
  );
  return { ...parts, date, clock, all, kinds };
}

/** The hours between rows, from a column of elapsed time such as "time (s)". A count in ones may be only a count. */
export function elapsedStep({ rows, names, labels }: Table, { clock, kinds }: TimeColumns): number | undefined {
  if (clock === undefined || kinds[clock] !== "number" || rows.length < 3) return undefined;
  const heading = `${names[clock]} ${labels[clock]}`;
  const unit = /\bs(ec(ond)?s?)?\b/i.test(heading)
    ? 1
    : /\bmin/i.test(heading)
      ? 60
      : /\bh(rs?|ours?)?\b/i.test(heading)
        ? 3600
        : NaN;
  const [first, second, last] = [rows[0], rows[1], rows[rows.length - 1]].map((row) =>
    Number(clean(row[clock]).replace(",", ".")),
  );
  const step = (last - first) / (rows.length - 1);
  const even = step !== 1 && Math.abs(second - first - step) < 0.1 * step;
  return even && step * unit >= 1 ? Math.round(step * unit) / 3600 : undefined;
}
