// A clock reading is held as the milliseconds that the same reading would be in UTC, whatever its zone.

export const minute = 60_000;
export const hour = 3_600_000;
export const day = 86_400_000;

/** The years in which data without a year is placed. */
export const commonYear = 2001;
export const leapYear = 2004;

export function isLeapYear(year: number): boolean {
  return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
}

/** Midnight at the start of a date, with months from 1; NaN if the calendar has no such date. */
export function dateOf(year: number, month: number, dayOfMonth: number): number {
  const length = month === 2 ? (isLeapYear(year) ? 29 : 28) : [4, 6, 9, 11].includes(month) ? 30 : 31;
  const whole = Number.isInteger(year) && Number.isInteger(month) && Number.isInteger(dayOfMonth);
  const valid = year >= 1800 && year <= 2300 && month >= 1 && month <= 12 && dayOfMonth >= 1 && dayOfMonth <= length;
  return whole && valid ? Date.UTC(year, month - 1, dayOfMonth) : NaN;
}

export function yearOf(time: number): number {
  return new Date(time).getUTCFullYear();
}

export function startOfDay(time: number): number {
  return Math.floor(time / day) * day;
}

export function isLeapDay(time: number): boolean {
  const date = new Date(time);
  return date.getUTCMonth() === 1 && date.getUTCDate() === 29;
}

/** The same date and time in another year; 29 February becomes the 28th where that year has none. */
export function inYear(time: number, year: number): number {
  const date = new Date(time);
  const dayOfMonth = isLeapDay(time) && !isLeapYear(year) ? 28 : date.getUTCDate();
  return Date.UTC(year, date.getUTCMonth(), dayOfMonth) + time - startOfDay(time);
}

/** "YYYY-MM-DDTHH:mm". */
export function isoMinute(time: number): string {
  return new Date(time).toISOString().slice(0, 16);
}

const monthNames = "January February March April May June July August September October November December".split(" ");

/** A time for a message: "2024-03-01 12:00", or "1 March 12:00" where the year means nothing. */
export function describeTime(time: number, yearKnown = true): string {
  if (yearKnown) return isoMinute(time).replace("T", " ");
  const date = new Date(time);
  return `${date.getUTCDate()} ${monthNames[date.getUTCMonth()]} ${isoMinute(time).slice(11)}`;
}

/** A duration for a message. */
export function describeDuration(duration: number): string {
  const [size, name] =
    duration >= 2 * day
      ? [day, "days"]
      : duration >= hour
        ? [hour, "h"]
        : duration >= minute
          ? [minute, "min"]
          : [1000, "s"];
  return `${Number((duration / size).toFixed(2))} ${name}`;
}
