import { commonYear, day, inYear, isLeapDay, leapYear, startOfDay } from "../time.js";

/** A typical year runs once from January to December, and takes its months from different years. */
export function isTypicalYear(times: Float64Array, step: number): boolean {
  if (times.length * step > 367 * day) return false;
  let jumps = 0;
  for (let row = 1; row < times.length; row++) {
    if (Math.abs(times[row] - times[row - 1]) < 300 * day) continue;
    const advance = inYear(times[row], leapYear) - inYear(times[row - 1], leapYear);
    if (advance < 0 || advance > 2 * day) return false;
    jumps++;
  }
  return jumps > 0;
}

export function inOneYear(times: Float64Array, step: number): Float64Array {
  const days = [...new Set(times.map(startOfDay))];
  const leapDay = days.find(isLeapDay);
  const hasLeapDay = times.filter((time) => startOfDay(time) === leapDay).length * step > day / 2;
  const moves = new Map(days.map((date) => [date, inYear(date, hasLeapDay ? leapYear : commonYear) - date]));
  return times.map((time) => time + moves.get(startOfDay(time))!);
}
