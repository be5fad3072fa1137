import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { xoroshiro128plusFromState } from "pure-rand/generator/xoroshiro128plus";
import { integer, readNumber } from "../checks.js";

/** Uniform numbers in [0, 1) from the `seed` option. */
export function randomFrom(seed: unknown): () => number {
  const value = readNumber("options.seed", seed, integer, 1);
  const generator = xoroshiro128plusFromState([-1, ~value, value | 0, Math.floor(value / 2 ** 32)]);
  // Without a jump, small seeds all begin with nearly the same numbers.
  generator.jump();
  return () => uniformFloat64(generator);
}
