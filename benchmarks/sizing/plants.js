// Sizing problems with converters, reserve, fleets of generators and loads that can wait.
import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";
import { battery, climates, converter, diesel, having, pv, upTo, wind } from "./parts.js";

/** A town with a hybrid inverter, reserve and three generators, all to be sized. */
export const town = (generators) => [
  "temperate",
  400,
  "residential",
  [
    having(pv(upTo(5000), 900), { converter: "inverter", reserve: 0.25 }),
    battery(upTo(10000), { converter: "inverter" }),
    converter(upTo(2000)),
    ...["small", "middle", "large"].map((name, i) =>
      diesel(upTo(1000), 1.1, { name, minLoad: 0.3, fuel: { intercept: 0.06, slope: 0.26 - 0.015 * i, price: 1.1 } }),
    ),
  ],
  { dispatch: { reserve: { load: 0.1 }, generators }, constraints: { sheddingFraction: { max: 0.001 } } },
];

/** The definition of plant number `seed`, as `problemOf` takes it. Its features are drawn at random. */
export function plantDefinition(seed) {
  const generator = xoroshiro128plus(seed);
  generator.jump();
  const between = (low, high) => low + (high - low) * uniformFloat64(generator);
  const chance = (share) => between(0, 1) < share;
  const pick = (list) => list[Math.floor(between(0, list.length))];

  const load = pick([5, 40, 150, 600]);
  const hasReserve = chance(0.7);
  const [ofSolar, ofBattery] = pick([
    ["inverter", "inverter"],
    ["inverter", "inverter"],
    ["solar inverter", "inverter"],
    [undefined, "inverter"],
    ["solar inverter", undefined],
    [undefined, undefined],
  ]);
  const price = between(0.6, 1.8);
  const count = pick([1, 1, 2, 2, 3, 3]);
  const isOwned = count > 1 && chance(0.35);
  const engine = (i) =>
    diesel(isOwned ? load * [0.5, 1, 1.6][i + 3 - count] : upTo(4 * load, chance(0.1) ? load / 4 : undefined), price, {
      name: `diesel ${i + 1}`,
      minLoad: pick([0, 0.25, 0.3, 0.4]),
      fuel: { intercept: pick([0.03, 0.05, 0.08]), slope: between(0.22, 0.28), price },
      ...(isOwned && { cost: { investment: 0, replacement: 500, omPerHour: 0.02 } }),
    });
  const components = [
    having(pv(upTo(20 * load), between(600, 1400)), { converter: ofSolar, reserve: hasReserve ? 0.25 : undefined }),
    chance(0.5) && having(wind(upTo(12 * load), between(1400, 3000)), { reserve: hasReserve ? 0.5 : undefined }),
    battery(upTo(40 * load), { converter: ofBattery, cost: { investment: between(180, 450), om: 6 } }),
    ...[...new Set([ofSolar, ofBattery])].filter(Boolean).map((name) => converter(upTo(10 * load), name)),
    ...Array.from({ length: count }, (_, i) => engine(i)),
  ].filter(Boolean);
  const rest = {
    dispatch: {
      ...(chance(0.25) && { strategy: "cycle-charging" }),
      ...(hasReserve && { reserve: { load: 0.1, fixed: pick([0, 0, 0.1 * load]) } }),
      ...(count > 1 && chance(0.6) && { generators: "cheapest" }),
    },
    constraints: {
      sheddingFraction: { max: pick([0, 0.001, 0.001, 0.01, 0.02]) },
      ...(chance(0.2) && { renewableFraction: { min: pick([0.8, 0.9]) } }),
    },
    ...(chance(0.25) && { deferrable: [{ name: "pump", load: 0.1 * load, storage: 3 * load, maxPower: 0.5 * load }] }),
  };
  const shape = pick(["village", "residential", "commercial", "industrial"]);
  return [pick(Object.keys(climates)), load, shape, components, rest];
}
