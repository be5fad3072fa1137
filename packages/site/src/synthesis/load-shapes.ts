/** The name of a daily load shape. */
export type LoadShapeName = "residential" | "village" | "commercial" | "industrial" | "flat";

/** Scales the hours of the night, morning, afternoon and evening to a mean of 1. */
function day(...quarters: number[][]): readonly number[] {
  const weights = quarters.flat();
  const total = weights.reduce((sum, weight) => sum + weight);
  return Object.freeze(weights.map((weight) => (24 * weight) / total));
}

/**
 * Relative load in each of the 24 hours from local midnight, with a mean of 1. They are illustrations, not
 * measurements: prefer a day of your own readings.
 *
 * - `residential`: homes with appliances; a small morning peak and a large evening one.
 * - `village`: newly electrified; little at night, some work by day, and lighting after dusk.
 * - `commercial`: shops, offices, schools and clinics, open from 8 to 18.
 * - `industrial`: two shifts, from 6 to 22.
 * - `flat`: constant, like a telecoms mast.
 */
export const loadShapes: Readonly<Record<LoadShapeName, readonly number[]>> = Object.freeze({
  residential: day(
    [42, 36, 33, 32, 33, 40],
    [56, 70, 66, 57, 54, 55],
    [58, 56, 53, 54, 62, 79],
    [95, 100, 95, 84, 69, 53],
  ),
  village: day([14, 12, 12, 12, 14, 22], [32, 30, 27, 29, 32, 34], [35, 34, 33, 32, 34, 46], [80, 100, 95, 72, 42, 22]),
  commercial: day(
    [28, 27, 27, 27, 28, 31],
    [40, 58, 82, 94, 98, 100],
    [98, 99, 100, 97, 90, 76],
    [56, 44, 38, 34, 31, 29],
  ),
  industrial: day(
    [45, 44, 44, 44, 46, 56],
    [82, 95, 100, 100, 100, 98],
    [90, 97, 99, 98, 95, 92],
    [88, 87, 85, 78, 58, 48],
  ),
  flat: day(new Array<number>(24).fill(1)),
});
