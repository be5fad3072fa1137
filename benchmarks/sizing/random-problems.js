// Sizing problems that nobody chose: every feature is drawn at random.
import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";
import { battery, climates, cycleCharging, diesel, leadAcid, pv, river, upTo, wind } from "./parts.js";

/** The definition of problem number `seed`, as `problemOf` takes it. */
export function randomDefinition(seed) {
  const generator = xoroshiro128plus(seed);
  generator.jump();
  const between = (low, high) => low + (high - low) * uniformFloat64(generator);
  const chance = (share) => between(0, 1) < share;
  const pick = (list) => list[Math.floor(between(0, list.length))];

  const load = pick([1, 20, 150, 800]);
  const range = (most, step, share) => upTo(most * load, chance(share) ? step * load : undefined);
  const fuelPrice = between(0.5, 2);
  const engine = (name) =>
    diesel(range(4, 0.25, 0.15), fuelPrice, {
      name,
      minLoad: pick([0, 0, 0.25, 0.4]),
      fuel: { intercept: pick([0, 0.04, 0.08]), slope: 0.24, price: fuelPrice },
    });
  const components = [
    pv(range(20, 0.05, 0.1), between(700, 1800)),
    chance(0.7) && wind(range(12, 1, 0.25), between(1200, 3500)),
    chance(0.15) && river(upTo(load / 2)),
    battery(range(40, 0.25, 0.15), { cost: { investment: between(150, 550), om: 6 } }),
    chance(0.15) && leadAcid(upTo(40 * load)),
    engine("diesel"),
    chance(0.25) && engine("standby"),
  ].filter(Boolean);
  const constraints = {
    sheddingFraction: { max: pick([0, 0.001, 0.001, 0.01, 0.05]) },
    ...(chance(0.25) && { renewableFraction: { min: pick([0.8, 0.9, 0.95]) } }),
  };
  const rest = {
    constraints,
    ...(chance(0.15) && { minimize: "coe" }),
    ...(chance(0.4) && cycleCharging(pick([undefined, 0.5, 0.8]))),
  };
  const shape = pick(["village", "residential", "commercial", "industrial"]);
  return [pick(Object.keys(climates)), load, shape, components, rest];
}
