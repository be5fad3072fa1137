// Small problems whose answers can be worked by hand, and a village of a few weeks for the rest.
import { battery, generator, microgrid, pv } from "../../simulator/test/parts.js";

export { battery, generator, microgrid, pv };

export const upTo = (max, step) => ({ min: 0, max, ...(step && { step }) });

/** The present value of 1 a year, for the 20 years at 5% of `microgrid`. */
export const annuity = (1 - 1.05 ** -20) / 0.05;

/** A generator that outlives any project and has no salvage, so its cost is its price and its fuel. */
export const lasting = (size, more) =>
  generator(size, { lifetimeHours: 1e9, cost: { investment: 400, salvage: 0 }, ...more });

const hours = Array.from({ length: 24 * 20 }, (_, hour) => hour);
const load = hours.map((hour) => 50 + 20 * Math.sin((hour - 13) * (Math.PI / 12)) + 8 * Math.sin(hour * 0.71));
const sun = hours.map(
  (hour) => Math.max(0, Math.sin((hour - 6) * (Math.PI / 12))) * (0.55 + 0.3 * Math.sin(Math.floor(hour / 24) * 2.4)),
);

export const village = (more, sizes = [upTo(2000), upTo(4000), upTo(200)]) =>
  microgrid(
    load,
    [
      pv(sizes[0], sun),
      battery(sizes[1], { lossFactor: 0.05, cycleLife: 4000 }),
      generator(sizes[2], { fuel: { slope: 0.25, price: 0.7 }, cost: { investment: 400, omPerHour: 0.02 } }),
    ],
    { constraints: { sheddingFraction: { max: 0.005 } }, ...more },
  );
