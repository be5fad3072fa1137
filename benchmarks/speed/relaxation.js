// How well the relaxed gradient of the cost follows the trend of the exact cost, with a generator as really built.
import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";
import { printTable } from "../table.js";
import { microgridIn, modelOf } from "./scenario.js";

const STRATEGIES = [
  ["Load following", {}, 0.06],
  ["Cycle charging", { strategy: "cycle-charging" }, 0.15],
  ["Set point 0.5", { strategy: "cycle-charging", setPoint: 0.5 }, 0.15],
  ["Set point 0.8", { strategy: "cycle-charging", setPoint: 0.8 }, 0.15],
  ["Set point 0.95", { strategy: "cycle-charging", setPoint: 0.95 }, 0.15],
];

function errorsOf(year, dispatch) {
  const random = xoroshiro128plus(1);
  random.jump();
  const between = (low, high) => low + (high - low) * uniformFloat64(random);
  const thesis = microgridIn(year);
  return [0.25, 0.3, 0.35, 0.4].flatMap((minLoad) => {
    const real = (each) => (each.fuel ? { ...each, minLoad, fuel: { ...each.fuel, intercept: 0.05 } } : each);
    const plant = { ...thesis, dispatch, components: thesis.components.map(real) };
    const [exact, ...relaxed] = [0, 0.02, 0.08].map((relaxation) => modelOf(plant, { relaxation }));
    return Array.from({ length: 40 }, () => {
      const sizes = [between(300, 5000), between(200, 2500), between(300, 8000), between(900, 2000)];
      const at = (i, factor) => exact.evaluate(sizes.with(i, sizes[i] * factor)).npc;
      const gapOf = (slope, i) => Math.abs(slope * sizes[i] - (at(i, 1.1) - at(i, 0.9)) / 0.2) / at(i, 1);
      return {
        slope: Math.max(...relaxed.flatMap((model) => model.derivatives(sizes).npc.map(gapOf))),
        value: relaxed[0].evaluate(sizes).npc / at(0, 1) - 1,
      };
    });
  });
}

export function relaxation({ year }) {
  const rows = STRATEGIES.map(([name, dispatch, target]) => {
    const errors = errorsOf(year, dispatch);
    const slopes = errors.map(({ slope }) => slope).sort((a, b) => a - b);
    const bias = (100 * errors.reduce((total, { value }) => total + value, 0)) / errors.length;
    const at = (share) => slopes[Math.ceil(share * slopes.length) - 1];
    return [name, at(0.5), at(0.95), at(1), target, bias];
  });
  printTable(
    "The relaxed gradient against the exact trend, 160 designs",
    ["Strategy", "Median", "95th percentile", "Worst", "Target", "Mean bias of the cost, %"],
    rows,
  );
}
