// Converters, reserve, fleets and loads that can wait. Every expected value is worked by hand.
import { simulate } from "@mg/simulator";
import { expect, test } from "vitest";
import { battery, converter, cycleCharging, generator, microgrid, project, pv } from "./parts.js";

const near = (values) => values.map((value) => expect.closeTo(value, 9));
const run = (load, components, more) => simulate(microgrid(load, components, more), { series: true });
const powers = ({ operation }, ...names) => names.map((name) => operation.components[name].power);
const behind = { converter: "inverter" };

test("a solar inverter loses a share, and clips the rest", () => {
  const result = run([100, 100], [pv(1, [50, 120], behind), converter(80, { efficiency: 0.8 })]);
  // 80 kW on the AC side take 100 of the 120 on the DC side.
  expect(powers(result, "inverter")).toEqual([near([40, 80])]);
  expect(result.operation).toMatchObject({
    curtailment: near([0, 20]),
    converterLosses: near([10, 20]),
    shedding: near([60, 20]),
  });
  expect(result.indicators.converterLosses).toBeCloseTo(15 * 8760, 6);
  expect(result.usage.inverter).toMatchObject({ peak: 80, energy: expect.closeTo(60 * 8760, 6) });
});

test("a hybrid inverter stores what it clips, and gives it later", () => {
  const parts = [pv(1, [120, 0], behind), battery(50, behind), converter(40, { efficiency: 0.8 })];
  const result = run([40, 50], parts);
  // 50 kW go through, 50 fill the battery and 20 are lost. Then its 50 kWh give 40.
  expect(powers(result, "battery", "inverter")).toEqual([near([-50, 50]), near([40, 40])]);
  expect([result.operation.curtailment, result.operation.shedding]).toEqual([near([20, 0]), near([0, 10])]);
});

test("a generator charges a battery through its converter, within the converter's size", () => {
  const result = run([10], [generator(100), battery(200, behind), converter(30, { efficiency: 0.9 })], cycleCharging());
  expect(powers(result, "generator", "inverter", "battery")).toEqual([near([40]), near([-30]), near([-27])]);
  expect(result.operation.converterLosses).toEqual(near([3]));
});

test("a converter is used at its own place in the list, not at its battery's", () => {
  const full = { initialCharge: 1 };
  const parts = [battery(20, { name: "dc", ...full, ...behind }), battery(20, { name: "ac", ...full }), converter(50)];
  expect(powers(run([25], parts), "ac", "dc")).toEqual([near([20]), near([5])]);
});

test("reserve starts a generator that the load does not need, at its minimum", () => {
  const parts = [pv(1, [110, 200], { reserve: 0.25 }), generator(50, { minLoad: 0.2 })];
  const result = run([100, 100], parts, { dispatch: { reserve: { load: 0.1, fixed: 5 } } });
  // 115 kW must be ready, of which the sun covers 82.5, and then 150.
  expect(powers(result, "generator")).toEqual([[10, 0]]);
  expect([result.operation.curtailment, result.operation.shortage]).toEqual([near([20, 100]), [0, 0]]);
});

test("reserve that is missing is a shortage, though nothing is shed", () => {
  const { indicators } = run([100, 50], [generator(104)], { dispatch: { reserve: { load: 0.1 } } });
  expect([indicators.sheddingFraction, indicators.shortageFraction]).toEqual(near([0, 6 / 150]));
});

test("a battery counts as reserve only as far as its converter lets it", () => {
  const parts = [battery(500, { initialCharge: 1, ...behind }), converter(105), generator(20)];
  const hours = (fixed) => run([100], parts, { dispatch: { reserve: { fixed } } }).indicators.generatorHours;
  expect([hours(5), hours(6)]).toEqual([0, 8760]);
});

const fleet = (...sizes) =>
  sizes.map((size) =>
    generator(size, { name: `g${size}`, minLoad: 0.2, fuel: { intercept: 0.1, slope: 0.25, price: 1 } }),
  );
const cheapest = { dispatch: { generators: "cheapest" } };

test("the cheapest set is the smallest that covers the load, and all run where none does", () => {
  const result = run([100, 250, 420, 600, 1000], fleet(500, 150, 300), cheapest);
  expect(powers(result, "g500", "g150", "g300")).toEqual([
    near([0, 0, 0, 500, 500]),
    near([100, 0, 150, 100, 150]),
    near([0, 250, 270, 0, 300]),
  ]);
  expect(result.operation.shedding).toEqual(near([0, 0, 0, 0, 50]));
});

test.each([
  [1.1, 15000],
  [0, 9100],
])("of two equal generators the first listed runs, whatever lies between (price %d)", (price, lifetimeHours) => {
  const unit = (name, size) => generator(size, { name, lifetimeHours, fuel: { intercept: 0.07, slope: 0.27, price } });
  for (let size = 30.1; size < 38; size += 0.1) {
    const parts = [unit("first", size), unit("large", 70.3), unit("small", 17.9), unit("second", size)];
    // It takes the large one, the small one and a twin to cover this load with nothing to spare.
    const { usage } = run([88 + size], parts, cheapest);
    expect(Object.values(usage).map(({ hours }) => hours)).toEqual([8760, 8760, 8760, 0]);
  }
});

test("a larger generator runs where its fuel makes up for its idling, and takes the load first", () => {
  const thrifty = generator(200, { name: "large", fuel: { intercept: 0.05, slope: 0.15, price: 1 } });
  const small = generator(100, { name: "small", minLoad: 0.3, fuel: { intercept: 0.05, slope: 0.3, price: 1 } });
  // An hour costs 15.33 + 0.15 a kW against 7.67 + 0.3 a kW, which meet at 51 kW.
  const result = run([50, 52, 220], [small, thrifty], cheapest);
  expect(powers(result, "small", "large")).toEqual([near([50, 0, 30]), near([0, 52, 190])]);
});

test("a set pays for the minimum load of its dearer member", () => {
  const unit = (name, size, fuel, more) =>
    generator(size, { name, fuel: { ...fuel, price: 1 }, cost: { investment: 0 }, ...more });
  const large = unit("large", 110, { slope: 0.3, intercept: 0.1 });
  const parts = [unit("lean", 100, { slope: 0.2 }), unit("dear", 50, { slope: 0.6 }, { minLoad: 0.8 }), large];
  // For 105 kW, the lean and the dear one cost 13 + 24, and the lean and the large one 20 + 1.5 + 11.
  expect(powers(run([105], parts, cheapest), "lean", "dear", "large")).toEqual([near([100]), [0], near([5])]);
});

test("the share of a source that may vanish is not counted on behind a converter either", () => {
  const parts = [pv(100, [1], { ...behind, reserve: 0.5 }), converter(200, { efficiency: 0.8 })];
  // It gives 80 kW, of which 40 are firm.
  expect(run([50], parts).operation).toMatchObject({ shedding: [0], shortage: near([10]) });
});

test("a set point is a share of the whole capacity, floor included", () => {
  const parts = [battery(100, { minCharge: 0.4, initialCharge: 0.4 }), generator(30)];
  const { energy } = run([10, 10, 10, 10], parts, cycleCharging(0.7)).operation.components.battery;
  expect(energy).toEqual(near([60, 80, 70, 60]));
});

test("the cheapest set is found among ten generators", () => {
  const sizes = Array.from({ length: 10 }, (_, i) => 2 ** i);
  const { usage } = run([677], fleet(...sizes), cheapest);
  expect(sizes.filter((size) => usage[`g${size}`].hours > 0)).toEqual([1, 4, 32, 128, 512]);
});

test("starts are counted for a year, whatever the step", () => {
  const load = [5, 0, 15, 15, 5, 0];
  const parts = [generator(10), generator(10, { name: "second" })];
  const { usage, indicators } = run(load, parts, { project: { ...project, timestep: 0.5 } });
  expect([usage.generator.starts, usage.second.starts, indicators.generatorStarts]).toEqual(near([5840, 2920, 8760]));
});

test("a tank fills from a surplus before the battery, and covers its draw later", () => {
  const deferrable = [{ name: "pump", load: [4, 4, 4, 4], storage: 10, maxPower: 12 }];
  const result = run([10, 10, 10, 10], [pv(1, [40, 0, 0, 0]), battery(100)], { deferrable });
  // The first draw takes 4 of the pump's 12 kW, which leaves 8 to fill with.
  expect(result.operation.deferrable.pump).toEqual({ power: near([12, 0, 0, 4]), energy: near([8, 4, 0, 0]) });
  expect(powers(result, "battery")).toEqual([near([-18, 10, 8, 0])]);
  expect(result.indicators.sheddingFraction).toBeCloseTo(16 / 56, 12);
});

test("a load that can wait may be the only demand", () => {
  const deferrable = [{ name: "pump", load: [2, 2], storage: 5, maxPower: 9 }];
  expect(run([0, 0], [pv(1, [9, 0])], { deferrable }).indicators.servedEnergy).toBeCloseTo(2 * 8760, 9);
});

test("a yearly cost is paid from year 1", () => {
  const terms = { project: { lifetime: 2, discountRate: 0.25, yearlyCost: 100 } };
  expect(run([1], [], terms).totals).toMatchObject({ om: expect.closeTo(144, 9), total: expect.closeTo(144, 9) });
});

test("a round-trip efficiency is the share of a charge that comes back", () => {
  const result = run([0, 100], [pv(1, [50, 0]), battery(100, { roundTripEfficiency: 0.8 })]);
  expect(powers(result, "battery")).toEqual([near([-50, 40])]);
});

test.each([
  [[pv(1, [1], { converter: "invertor" }), converter(1)], {}, /components\[0\]\.converter .* Did you mean "inverter"/],
  [[battery(1, behind)], {}, /components\[0\]\.converter is "inverter", but no component has the type converter/],
  [
    [converter(1), converter(1, { name: "b", ...behind })],
    {},
    /components\[1\]\.converter .* Only sources and batteries can be behind/,
  ],
  [[{ ...converter(1), type: "inverter" }], {}, /components\[0\]\.type .* Write type: "converter"/],
  [[{ type: "grid" }], {}, /islanded systems only/],
  [fleet(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11), cheapest, /dispatch\.generators .* at most 10 generators.* 11/],
  [[battery(1, { lossFactor: 0.1, roundTripEfficiency: 0.9 })], {}, /roundTripEfficiency is given beside lossFactor/],
  [[], { deferrable: [{ name: "p", load: [1, 1], storage: 1, maxPower: 1 }] }, /deferrable\[0\]\.load has 2 steps/],
  [Array(3001).fill(generator(1)), {}, /^components holds 3001 generators.* at most 3000, which is the limit\.$/],
])("a plant that cannot be built is refused by the field's name (%#)", (components, more, message) => {
  expect(() => run([1], components, more)).toThrow(message);
});
