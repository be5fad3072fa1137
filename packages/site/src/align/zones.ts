import { tzOffset } from "@date-fns/tz/tzOffset";
import { day, hour } from "../time.js";

/** A fixed offset, or a named zone that may keep summer time. */
export type Zone = { readonly offset: number; readonly name?: undefined } | { readonly name: string };

/** Reads "UTC", "UTC+5:30", "-03:00", 5.5 or "Europe/Paris"; undefined if it is none of these. */
export function parseZone(zone: string | number): Zone | undefined {
  const text = String(zone).trim().replace("−", "-");
  if (/^(UTC|GMT|Z)$/i.test(text)) return { offset: 0 };
  const match = /^(?:UTC|GMT)? ?([+-]?)(\d{1,2})(?::?([0-5]\d)|(\.\d+))?$/i.exec(text);
  if (match) {
    const offset = (match[1] === "-" ? -1 : 1) * (+match[2] + +(match[3] ?? 0) / 60 + +(match[4] ?? 0)) + 0;
    return offset >= -12 && offset <= 14 && Number.isInteger(4 * offset) ? { offset } : undefined;
  }
  // Abbreviations such as IST and CST each name several zones.
  const named = /^[a-z]+(\/[a-z_-]+)+$|^Etc\/GMT[+-]\d\d?$|^[CEW]ET$/i.test(text);
  return named && !Number.isNaN(tzOffset(text, new Date(0))) ? { name: text } : undefined;
}

/** Hours ahead of UTC outside summer time. */
export function standardOffset(zone: Zone, year = 2025): number {
  if (zone.name === undefined) return zone.offset;
  const { name } = zone;
  return Math.min(...[0, 6].map((month) => tzOffset(name, new Date(Date.UTC(year, month, 1))))) / 60 + 0;
}

/** "UTC", "UTC+5:30". */
export function describeOffset(offset: number): string {
  const minutes = Math.round(Math.abs(offset) * 60);
  const fraction = minutes % 60 === 0 ? "" : `:${String(minutes % 60).padStart(2, "0")}`;
  return offset === 0 ? "UTC" : `UTC${offset < 0 ? "-" : "+"}${Math.floor(minutes / 60)}${fraction}`;
}

/** A stretch of summer time. `from` and `until` are in standard time, and may be infinite. */
export interface Summer {
  readonly from: number;
  readonly until: number;
  /** Milliseconds by which clocks are ahead. */
  readonly shift: number;
}

/** The stretches of summer time in a named zone between two times. */
export function summersIn(name: string, first: number, last: number): Summer[] {
  const standard = standardOffset({ name }, new Date(first).getUTCFullYear()) * hour;
  const shiftAt = (time: number): number => tzOffset(name, new Date(time - standard)) * 60_000 - standard;
  const summers: Summer[] = [];
  const stride = 16 * day;
  let time = Math.floor(first / day) * day - stride;
  let open = { from: -Infinity, shift: shiftAt(time) };
  for (; time < last + stride; time += stride) {
    if (shiftAt(time + stride) === open.shift) continue;
    let [before, after] = [time, time + stride];
    while (after - before > hour / 4) {
      const middle = before + Math.floor((after - before) / (hour / 2)) * (hour / 4);
      if (shiftAt(middle) === open.shift) before = middle;
      else after = middle;
    }
    if (open.shift > 0) summers.push({ ...open, until: after });
    open = { from: after, shift: shiftAt(after) };
  }
  return open.shift > 0 ? [...summers, { ...open, until: Infinity }] : summers;
}
