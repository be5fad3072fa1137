// A load that is built up: from classes of customers, and from the parts of a sum.
import { align, type Steps } from "../../align/align.js";
import { DataError } from "../../read/types.js";
import { summarize } from "../../statistics.js";
import { customerShapes, ofDailyShape } from "../../synthesis/customer-shapes.js";
import { customerPattern } from "../../synthesis/customers.js";
import { day, hour, startOfDay } from "../../time.js";
import type { Input } from "../inputs.js";
import type { Customers } from "../types.js";

export const areCustomers = (value: Input["value"]): value is Customers =>
  typeof value === "object" && "count" in value;

/** A seed for each name, so that classes vary independently, and none changes when another is added or moved. */
const seedFor = (name: string, seed: number): number =>
  [...name].reduce((hash, letter) => (Math.imul(hash, 31) + letter.codePointAt(0)!) >>> 0, seed);

/** kW in each step, with exactly the energy stated. `name` tells the class from the others of its project. */
export function customerLoad(customers: Customers, name: string, steps: Steps, latitude = 0): Float64Array {
  const { count, daily, shape, weekdays, months, seed = 1 } = customers;
  const generic = typeof shape === "string" ? customerShapes()[shape] : ofDailyShape(shape);
  const own = { ...generic, ...(weekdays && { weekdays }), ...(months && { months, seasonal: false }) };
  const { times, step, yearKnown } = steps;
  const start = startOfDay(times[0]);
  const days = Math.ceil((times[times.length - 1] + step - start) / day);
  const pattern = customerPattern(own, count, { start, days, latitude }, seedFor(name, seed));
  const values = align({ start, step: hour, yearKnown, values: pattern }, 0, steps, {}, []);
  const { mean } = summarize(values);
  if (mean === 0) throw new DataError("These customers use nothing in the steps that the load covers. Give it a year.");
  return values.map((value) => (value / mean) * ((count * daily) / 24));
}

/** How many connections the customers of a project's loads have. A class of street lights has one. */
export function connectionsOf(inputs: readonly Input[]): number {
  const classes = inputs.map(({ value }) => value).filter(areCustomers);
  return classes.reduce((sum, { count, shape }) => sum + (shape === "street-lights" ? Math.min(1, count) : count), 0);
}

/** The mean in each hour of the day, from midnight; 0 in an hour that no step reaches. */
export function typicalDay(values: Float64Array, { times, step }: Steps): number[] {
  const [energy, duration] = [new Float64Array(24), new Float64Array(24)];
  times.forEach((from, index) => {
    for (let time = from, next; time < from + step; time = next) {
      next = Math.min(from + step, (Math.floor(time / hour) + 1) * hour);
      const hourOfDay = Math.floor((time - startOfDay(time)) / hour);
      energy[hourOfDay] += values[index] * (next - time);
      duration[hourOfDay] += next - time;
    }
  });
  return Array.from(energy, (sum, hourOfDay) => sum && sum / duration[hourOfDay]);
}
