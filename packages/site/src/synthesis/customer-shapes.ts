// How each kind of customer uses power. These are our own generic shapes, not measurements.
import { loadShapes, type LoadShapeName } from "./load-shapes.js";

/** The name of a kind of customer. */
export type CustomerShapeName =
  "households" | "shops" | "school" | "clinic" | "mill" | "pump" | "street-lights" | "phone-mast";

/** Every list is relative: only its proportions count. */
export interface CustomerShape {
  /** From local midnight; or `"dark"`, from dusk to dawn. */
  readonly hours: readonly number[] | "dark";
  /** From Monday. */
  readonly weekdays?: readonly number[];
  /** From January. */
  readonly months?: readonly number[];
  /** Whether `months` follows the seasons north of the equator, and so moves by half a year south of it. */
  readonly seasonal?: boolean;
  /** How much one customer's use in an hour varies: its standard deviation over its mean. */
  readonly spread: number;
}

/** A day from its night, morning, afternoon and evening. */
const day = (...quarters: number[][]): number[] => quarters.flat();

const kinds: Record<CustomerShapeName, CustomerShape> = {
  households: {
    hours: day([14, 12, 12, 12, 14, 24], [36, 30, 20, 18, 18, 20], [22, 22, 20, 20, 24, 38], [78, 100, 96, 74, 44, 22]),
    spread: 1,
  },
  shops: {
    hours: day([18, 18, 18, 18, 18, 18], [22, 36, 56, 66, 70, 74], [76, 76, 74, 72, 74, 82], [98, 100, 86, 54, 28, 20]),
    weekdays: [10, 10, 10, 10, 10, 11, 6],
    spread: 0.5,
  },
  school: {
    hours: day(
      [10, 10, 10, 10, 10, 10],
      [14, 45, 90, 100, 100, 100],
      [80, 90, 90, 70, 35, 20],
      [24, 24, 18, 12, 10, 10],
    ),
    weekdays: [10, 10, 10, 10, 10, 3, 3],
    months: [10, 10, 10, 6, 10, 10, 10, 4, 10, 10, 10, 5],
    spread: 0.2,
  },
  clinic: {
    hours: day(
      [40, 40, 40, 40, 40, 42],
      [48, 62, 88, 100, 100, 98],
      [90, 92, 90, 82, 68, 58],
      [66, 68, 62, 52, 44, 40],
    ),
    weekdays: [10, 10, 10, 10, 10, 8, 7],
    spread: 0.15,
  },
  mill: {
    hours: day([0, 0, 0, 0, 0, 0], [0, 20, 70, 100, 100, 95], [60, 75, 95, 95, 75, 30], [0, 0, 0, 0, 0, 0]),
    weekdays: [1, 1, 1, 1, 1, 1, 0],
    // Busiest after the harvest.
    months: [10, 10, 9, 9, 8, 8, 8, 9, 11, 13, 13, 12],
    seasonal: true,
    spread: 0.2,
  },
  pump: {
    hours: day([0, 0, 0, 0, 0, 0], [30, 70, 100, 100, 100, 100], [100, 100, 100, 100, 70, 30], [0, 0, 0, 0, 0, 0]),
    // Busiest at the end of the dry season.
    months: [11, 12, 13, 13, 12, 9, 7, 7, 7, 8, 10, 11],
    seasonal: true,
    spread: 0.1,
  },
  "street-lights": { hours: "dark", spread: 0 },
  "phone-mast": {
    hours: day(
      [86, 84, 84, 84, 84, 86],
      [90, 92, 94, 96, 96, 98],
      [98, 98, 98, 98, 98, 98],
      [100, 100, 100, 98, 94, 90],
    ),
    spread: 0.03,
  },
};

/** Customers who have only the shape of a day. */
export const ofDailyShape = (hours: readonly number[]): CustomerShape => ({ hours, spread: 0.2 });

/** Each kind of customer, and each daily shape that monthly averages take. */
export const customerShapes = (): Record<CustomerShapeName | LoadShapeName, CustomerShape> => ({
  ...kinds,
  residential: { hours: loadShapes.residential, spread: kinds.households.spread },
  village: { hours: loadShapes.village, spread: kinds.households.spread },
  commercial: ofDailyShape(loadShapes.commercial),
  industrial: ofDailyShape(loadShapes.industrial),
  flat: { hours: loadShapes.flat, spread: 0 },
});
