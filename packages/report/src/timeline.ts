// Dates of steps. Local clock times are held as if they were UTC, so that no time zone of the reader's can move them.

export const HOUR = 3_600_000;
export const DAY = 24 * HOUR;
export const MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];

/** The dates of a series. A `Calendar` of `@mg/site` will do. */
export interface CalendarOptions {
  /** Local date and time at which the first step starts, as `"2016-01-01T00:00"`. 1 January 2001 by default. */
  readonly start?: string;
  /** `false` if the series leaves out any 29 February. */
  readonly leapDay?: boolean;
}

/** When a series' steps fall. */
export interface Timing extends CalendarOptions {
  /** Hours. 1 by default. */
  readonly timestep?: number;
}

/** The start of each 29 February from `origin` on. */
function* leapDays(origin: number): Generator<number, never> {
  for (let year = new Date(origin).getUTCFullYear(); ; year++) {
    const time = Date.UTC(year, 1, 29);
    if (time >= origin && time !== Date.UTC(year, 2, 1)) yield time;
  }
}

/** The time, in milliseconds, at which each step starts. */
export function clockOf({ start = "2001-01-01", timestep = 1, leapDay = true }: Timing): (step: number) => number {
  const [, date, time = "00:00"] = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d)?)|$)/.exec(start) ?? [];
  const origin = date ? Date.parse(`${date}T${time}Z`) : NaN;
  if (Number.isNaN(origin))
    throw new RangeError(`start is ${JSON.stringify(start)}, but must be a date such as "2016-01-01T00:00".`);
  if (!(timestep > 0 && timestep < Infinity))
    throw new RangeError(`timestep is ${timestep}, but must be a number of hours above 0.`);
  return (step) => {
    let time = origin + Math.round(step * timestep * HOUR);
    if (leapDay) return time;
    for (const skipped of leapDays(origin)) {
      if (!(skipped <= time)) break;
      time += DAY;
    }
    return time;
  };
}

/** The inverse of `clockOf`: how many steps, perhaps with a fraction, come before a time. */
export function stepsBefore(time: number, timing: Timing): number {
  const origin = clockOf(timing)(0);
  let elapsed = time - origin;
  for (const skipped of timing.leapDay === false ? leapDays(origin) : []) {
    if (!(skipped < time)) break;
    elapsed -= Math.min(DAY, time - skipped);
  }
  return elapsed / ((timing.timestep ?? 1) * HOUR);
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
