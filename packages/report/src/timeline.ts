// Dates of steps. Local clock times are held as if they were UTC, so that no time zone of the reader's can move them.

export const HOUR = 3_600_000;
export const DAY = 24 * HOUR;
export const MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];

/** When a series' steps fall. */
export interface Timing {
  /** Local date and time at which the first step starts, as `"2016-01-01T00:00"`. 1 January of a common year by default. */
  readonly start?: string;
  /** Hours. 1 by default. */
  readonly timestep?: number;
}

/** The time, in milliseconds, at which each step starts. */
export function clockOf({ start = "2001-01-01", timestep = 1 }: Timing): (step: number) => number {
  const [, date, time = "00:00"] = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d)?)|$)/.exec(start) ?? [];
  const origin = date ? Date.parse(`${date}T${time}Z`) : NaN;
  if (Number.isNaN(origin))
    throw new RangeError(`start is ${JSON.stringify(start)}, but must be a date such as "2016-01-01T00:00".`);
  if (!(timestep > 0 && timestep < Infinity))
    throw new RangeError(`timestep is ${timestep}, but must be a number of hours above 0.`);
  return (step) => origin + Math.round(step * timestep * HOUR);
}

export function formatDay(time: number): string {
  const date = new Date(time);
  return `${date.getUTCDate()} ${MONTHS[date.getUTCMonth()]}`;
}

/** The start of the day or month that holds `time`, or of the one that comes `later` after it. */
export function periodStart(time: number, period: "day" | "month", later = 0): number {
  if (period === "day") return (Math.floor(time / DAY) + later) * DAY;
  const date = new Date(time);
  return Date.UTC(date.getUTCFullYear(), date.getUTCMonth() + later);
}
