import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";

/** Draws `length` standard normal values, each correlated with the one before by `persistence`. */
export type Noise = (length: number, persistence: number) => Float64Array;

const streams = ["load", "solar", "wind"] as const;

/** A source of noise. One seed gives each kind of series a stream of its own, so that they are independent. */
export function seededNoise(seed: number, stream: (typeof streams)[number]): Noise {
  if (!Number.isInteger(seed) || Math.abs(seed) >= 2 ** 32) {
    throw new RangeError(`seed is ${seed}; it must be a whole number of at most 32 bits.`);
  }
  const generator = xoroshiro128plus(seed);
  for (let jumps = streams.indexOf(stream); jumps >= 0; jumps--) generator.jump();
  // Box and Muller's transform.
  const normal = (): number =>
    Math.sqrt(-2 * Math.log(1 - uniformFloat64(generator))) * Math.cos(2 * Math.PI * uniformFloat64(generator));

  return (length, persistence) => {
    const values = new Float64Array(length);
    const renewal = Math.sqrt(1 - persistence ** 2);
    values[0] = normal();
    for (let index = 1; index < length; index++) values[index] = persistence * values[index - 1] + renewal * normal();
    return values;
  };
}

/**
 * Replaces values in place by evenly spaced quantiles of a distribution, in the same order of size. The runs of high
 * and low values remain, and every seed gives the same distribution.
 */
export function imposeDistribution(values: Float64Array, quantile: (probability: number) => number): void {
  const order = Array.from(values.keys()).sort((first, second) => values[first] - values[second]);
  order.forEach((index, rank) => (values[index] = quantile((rank + 0.5) / values.length)));
}
