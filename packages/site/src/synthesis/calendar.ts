export const daysInYear = 365;
export const hoursInYear = 24 * daysInYear;

const firstDays = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, daysInYear];

/** One month of a year that has `perDay` values a day, as a view that writes through. January is 0. */
export function monthOf(year: Float64Array, month: number, perDay = 24): Float64Array {
  return year.subarray(firstDays[month] * perDay, firstDays[month + 1] * perDay);
}

export function mean(values: ArrayLike<number>): number {
  let sum = 0;
  for (let index = 0; index < values.length; index++) sum += values[index];
  return sum / values.length;
}

export function monthlyMeans(hourly: Float64Array): number[] {
  return Array.from({ length: 12 }, (_, month) => mean(monthOf(hourly, month)));
}

export function dailyMeans(hourly: Float64Array): Float64Array {
  return Float64Array.from({ length: daysInYear }, (_, day) => mean(hourly.subarray(24 * day, 24 * day + 24)));
}

/** A value for each day, on straight lines between the middles of the months. */
export function seasonalCurve(monthly: ArrayLike<number>): Float64Array {
  const curve = new Float64Array(daysInYear);
  for (let month = 0; month < 12; month++) {
    monthOf(curve, month, 1).forEach((_, day, days) => {
      const fromMiddle = (day + 0.5) / days.length - 0.5;
      const neighbour = monthly[(month + (fromMiddle < 0 ? 11 : 1)) % 12];
      days[day] = monthly[month] + Math.abs(fromMiddle) * (neighbour - monthly[month]);
    });
  }
  return curve;
}

/** Scales each month in place to its mean. Hours stay under `ceiling` as far as that mean allows. */
export function fitMonthlyMeans(hourly: Float64Array, monthly: ArrayLike<number>, ceiling?: Float64Array): void {
  for (let month = 0; month < 12; month++) {
    const values = monthOf(hourly, month);
    if (ceiling) fillUnder(values, monthOf(ceiling, month), monthly[month] * values.length);
    const factor = monthly[month] === 0 ? 0 : monthly[month] / mean(values);
    // Mere rounding is left alone, or it would lift the clipped hours over their ceiling.
    if (Math.abs(factor - 1) < 1e-13) continue;
    for (let hour = 0; hour < values.length; hour++) values[hour] *= factor;
  }
}

/** Scales values towards a total. Those that reach their ceiling stay there, and the others make up for them. */
function fillUnder(values: Float64Array, ceiling: Float64Array, total: number): void {
  const clipped = new Uint8Array(values.length);
  for (let remaining = total, settled = false; !settled;) {
    let free = 0;
    for (let hour = 0; hour < values.length; hour++) if (!clipped[hour]) free += values[hour];
    if (free === 0) return;
    const factor = remaining / free;
    settled = true;
    for (let hour = 0; hour < values.length; hour++) {
      if (clipped[hour] || (values[hour] *= factor) <= ceiling[hour]) continue;
      values[hour] = ceiling[hour];
      remaining -= ceiling[hour];
      clipped[hour] = 1;
      settled = false;
    }
  }
}
