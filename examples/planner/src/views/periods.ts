// The stretch of time that the dispatch chart shows, cut into periods that fit the screen.
import type { Flows } from "../worker/flows.js";

/** Steps, from the first shown to the one after the last. */
export type Window = readonly [from: number, to: number];

const HOUR = 3600;
/** Hours. Each divides a day or is whole days, so that no daily rhythm shows as a false slower one. */
const periodLengths = [1 / 12, 0.25, 0.5, 1, 2, 3, 6, 12, 24, 48, 168, 720];

export const stepsIn = (hours: number, { timestep }: Flows): number => Math.max(1, Math.round(hours / timestep));

/** A window of so many steps, as near to starting at `from` as the series allows. */
export function windowAt(from: number, steps: number, { load }: Flows): Window {
  const length = Math.min(steps, load.length);
  const start = Math.max(0, Math.min(Math.round(from), load.length - length));
  return [start, start + length];
}

/** The first step of each period, and the end of the last, for a chart of `width` pixels. */
export function edgesOf([from, to]: Window, flows: Flows, width: number): number[] {
  // Enough for a year of days, or on a phone for a week of hours.
  const most = width < 560 ? 170 : 400;
  const strides = [1, ...periodLengths.map((hours) => stepsIn(hours, flows))];
  const stride = strides.find((steps) => (to - from) / steps <= most) ?? Math.ceil((to - from) / most);
  return Array.from({ length: Math.ceil((to - from) / stride) + 1 }, (_, index) => Math.min(to, from + index * stride));
}

export function meanOf(series: Float32Array, [from, to]: Window): number {
  let sum = 0;
  for (let step = from; step < to; step++) sum += series[step];
  return sum / (to - from);
}

/** When a step starts, in seconds. The site's clock is held as if it were UTC, so that the reader's zone cannot move it. */
export function timeOf(step: number, { calendar, timestep }: Flows): number {
  const start = Date.parse(`${calendar.start}Z`) / 1000;
  let time = start + step * timestep * HOUR;
  if (calendar.leapDay) return time;
  for (let year = new Date(1000 * start).getUTCFullYear(); Date.UTC(year, 0) <= 1000 * time; year++) {
    const leapDay = new Date(Date.UTC(year, 1, 29));
    if (leapDay.getUTCMonth() === 1 && +leapDay >= 1000 * start && +leapDay <= 1000 * time) time += 24 * HOUR;
  }
  return time;
}

export function formatTime(seconds: number, parts: Intl.DateTimeFormatOptions): string {
  return new Date(1000 * seconds).toLocaleString("en-GB", { timeZone: "UTC", ...parts }).replace("Sept", "Sep");
}

/** "3 Mar, 14:00", "3 Mar" or "3 Mar to 9 Mar". */
export function describeWindow([from, to]: Window, flows: Flows): string {
  const day = { day: "numeric", month: "short", year: flows.calendar.yearKnown ? "numeric" : undefined } as const;
  const [start, end] = [timeOf(from, flows), timeOf(to - 1, flows)];
  if ((to - from) * flows.timestep < 24) return formatTime(start, { ...day, hour: "2-digit", minute: "2-digit" });
  return [...new Set([start, end].map((time) => formatTime(time, day)))].join(" to ");
}
