// A user's program, as written for 0.1.0. It must keep compiling and running, so never edit it.
import { gradient, type Scalar } from "@mg/autodiff";
import { type Generator, simulate } from "@mg/simulator";
import { size } from "@mg/sizing";

// A steady 10 kW, for one year with no discounting. The river gives 0.5 kW for each kW installed.
const year = (value: number) => new Float64Array(8760).fill(value);
const terms = { project: { lifetime: 1, discountRate: 0 }, load: year(10) };
const river = { name: "river", output: year(0.5), lifetime: 1, cost: { investment: 300 } };
const diesel: Generator = {
  type: "generator",
  size: 10,
  fuel: { slope: 0.25, price: 1 },
  lifetimeHours: 8760,
  cost: { investment: 0 },
};

function expectNear(name: string, actual: number, expected: number): void {
  if (!(Math.abs(actual / expected - 1) < 1e-4)) throw new Error(`${name} is ${actual}, not ${expected}.`);
}

// With 8 kW of river, the generator gives 6 kW all year.
const plain = simulate({ ...terms, components: [{ type: "renewable", ...river, size: 8 }, diesel] });
expectNear("The cost", plain.indicators.npc, 8 * 300 + 6 * 8760 * 0.25);

// One more kW costs 300, and saves the fuel for 0.5 kW.
const cost = ([kilowatts]: readonly Scalar[]) =>
  simulate({ ...terms, components: [{ type: "renewable", ...river, size: kilowatts }, diesel] }).indicators.npc;
expectNear("The slope", gradient(cost)([8])[0], 300 - 0.5 * 8760 * 0.25);

// So the river grows until it covers the load.
const { sizes, indicators } = size({
  ...terms,
  components: [{ type: "renewable", ...river, size: { min: 0, max: 100 } }, diesel],
});
expectNear("The best size", sizes.river, 20);
expectNear("The best cost", indicators.npc, 20 * 300);

console.log("As released.");
