// Every expected value is worked by hand.
import { derivative } from "@mg/autodiff";
import { simulate } from "@mg/simulator";
import { expect, test } from "vitest";
import { battery, cycleCharging, generator, microgrid, project, pv, wind } from "./parts.js";

const near = (values) => values.map((value) => expect.closeTo(value, 9));
const run = (load, components, more, options) =>
  simulate(microgrid(load, components, more), { series: true, ...options });
const powerOf = (name, ...args) => run(...args).operation.components[name].power;

test("a battery of size 0 is the same as none", () => {
  const parts = [pv(1, [15, 0]), generator(10)];
  const [without, empty] = [run([10, 10], parts), run([10, 10], [...parts, battery(0)])];
  expect(without.operation.components.generator.power).toEqual([0, 10]);
  expect(without.operation.curtailment).toEqual([5, 0]);
  expect(empty.indicators).toEqual(without.indicators);
  expect(empty.operation.components.battery).toEqual({
    power: [0, 0],
    energy: [0, 0],
    chargeLimit: [0, 0],
    dischargeLimit: [0, 0],
  });
});

test("a first generator of size 0 hands the set point to the next", () => {
  const parts = [generator(40), battery(100)];
  const withSpare = run([10, 10, 10], [generator(0, { name: "spare" }), ...parts], cycleCharging(0.5));
  expect(withSpare.operation.components.generator.power).toEqual([40, 40, 0]);
  expect(withSpare.indicators).toEqual(run([10, 10, 10], parts, cycleCharging(0.5)).indicators);
});

test.each([1, 4])("an hour in %i steps burns the same fuel", (steps) => {
  const { indicators, costs } = run(Array(steps).fill(10), [generator(10)], {
    project: { lifetime: 1, discountRate: 0, timestep: 1 / steps },
  });
  expect([indicators.generatorHours, indicators.fuel, costs.generator.fuel]).toEqual(
    near([8760, 2.5 * 8760, 5 * 8760]),
  );
});

test("idle fuel follows the rating, and none is burnt while off", () => {
  const litres = (size, load = [40]) =>
    simulate(microgrid(load, [generator(size, { fuel: { intercept: 0.08, slope: 0.25, price: 1 } })])).indicators.fuel;
  expect([litres(50), litres(100), derivative(litres)(50), litres(50, [40, 0])]).toEqual(
    near([14, 18, 0.08, 7].map((hourly) => hourly * 8760)),
  );
});

test("energy from the starting charge is served, with a warning", () => {
  const { indicators, warnings } = run(Array(10).fill(10), [battery(100, { initialCharge: 1 })]);
  expect(indicators.sheddingEnergy).toBe(0);
  expect(warnings).toEqual([
    { code: "initial-charge", message: expect.stringContaining("100 kWh came from the starting charge") },
  ]);
  expect(run([10, 10], [pv(1, [0, 20]), battery(100, { initialCharge: 1 })]).warnings).toEqual([]);
});

test("that warning needs more than a thousandth of the energy demanded, whatever the step", () => {
  // Four quarters of an hour at 1,000 kW are 1,000 kWh.
  const warnings = (capacity) =>
    run(Array(4).fill(1000), [battery(capacity, { initialCharge: 1 })], { project: { ...project, timestep: 0.25 } })
      .warnings;
  expect([warnings(0.9).length, warnings(1.1).length]).toEqual([0, 1]);
});

test("the surplus of a minimum load is stored, then curtailed, and all of it burns fuel", () => {
  const { operation, indicators } = run([10], [generator(100, { minLoad: 0.3 }), battery(15)]);
  expect([operation.components.generator.power, operation.components.battery.power, operation.curtailment]).toEqual([
    [30],
    [-15],
    [5],
  ]);
  expect(indicators.fuel).toBeCloseTo(7.5 * 8760, 6);
  expect(indicators.renewableFraction).toBe(0);
});

test("load following gives the minimum, and cycle charging all that can be taken", () => {
  const parts = [generator(100, { minLoad: 0.3 }), battery(50)];
  expect([powerOf("generator", [15], parts), powerOf("generator", [15], parts, cycleCharging())]).toEqual([[30], [65]]);
  expect(powerOf("generator", [15], [parts[0], battery(5)], cycleCharging())).toEqual([30]);
});

test("a minimum load spares the battery", () => {
  const { components } = run([50], [generator(100, { minLoad: 0.3 }), battery(40, { initialCharge: 1 })]).operation;
  expect([components.generator.power, components.battery.power]).toEqual([[30], [20]]);
});

test("a set point holds the generator on until the battery reaches it", () => {
  const { components } = run(
    [10, 10, 10],
    [generator(40), battery(100, { minCharge: 0.2 })],
    cycleCharging(0.8),
  ).operation;
  expect([components.generator.power, components.battery.energy]).toEqual([
    [40, 40, 0],
    [50, 80, 70],
  ]);
});

test("but not through a surplus that the battery cannot take, nor once it has stopped", () => {
  const parts = [pv(1, [0, 60, 0]), generator(40), battery(100, { chargeRate: 0.3 })];
  expect(powerOf("generator", [10, 10, 10], parts, cycleCharging(0.9))).toEqual([40, 0, 0]);
});

test("losses, rates and the step length bound the battery", () => {
  const cell = battery(100, {
    lossFactor: 0.2,
    chargeRate: 0.5,
    dischargeRate: 0.4,
    minCharge: 0.1,
    initialCharge: 0.7,
  });
  const { operation, indicators } = run([0, 0, 90, 90, 90, 90], [pv(1, [80, 80, 0, 0, 0, 0]), cell], {
    project: { ...project, timestep: 0.5 },
  });
  // A kW stores 0.4 kWh in a step, and takes 0.6.
  expect(operation.components.battery).toEqual({
    power: near([-50, -25, 40, 40, 40, 30]),
    energy: near([90, 100, 76, 52, 28, 10]),
    chargeLimit: near([50, 25, 0, 50, 50, 50]),
    dischargeLimit: near([40, 40, 40, 40, 40, 30]),
  });
  const year = 8760 / 6;
  expect(indicators).toMatchObject({
    batteryCycles: expect.closeTo((225 * year) / 200, 6),
    curtailedEnergy: expect.closeTo(85 * year, 6),
    maxCurtailment: expect.closeTo(55, 9),
    servedEnergy: expect.closeTo(150 * year, 6),
    sheddingEnergy: expect.closeTo(210 * year, 6),
    sheddingFraction: expect.closeTo(210 / 360, 12),
    maxShedding: expect.closeTo(60, 9),
    maxSheddingDuration: 2,
    renewableFraction: 1,
  });
});

test("batteries and generators are used in the order listed", () => {
  const parts = [
    generator(30, { name: "a" }),
    battery(10, { name: "x", initialCharge: 1 }),
    generator(30, { name: "b" }),
    battery(10, { name: "y", initialCharge: 1 }),
  ];
  const { operation, indicators } = run([15, 25, 50, 70], parts);
  expect(["x", "y", "a", "b"].map((name) => operation.components[name].power)).toEqual([
    [10, 0, 0, 0],
    [5, 5, 0, 0],
    [0, 20, 30, 30],
    [0, 0, 20, 30],
  ]);
  expect(operation.shedding).toEqual([0, 0, 0, 10]);
  expect(indicators.generatorHours).toBe((5 * 8760) / 4);
});

test("the longest shedding is the longest unbroken one", () => {
  expect(run([20, 20, 5, 20, 20, 20, 5, 20], [generator(10)]).indicators.maxSheddingDuration).toBe(3);
});

test("rounding neither starts a generator nor sheds", () => {
  expect(run([0.1 + 0.2], [pv(1, [0.3]), generator(10)]).indicators.generatorHours).toBe(0);
  expect(run([0.1 + 0.2], [generator(0.3)]).indicators.maxSheddingDuration).toBe(0);
});

test("rounding does not start a second generator either", () => {
  const { usage } = run([0.1 + 0.2], [generator(0.3), generator(10, { name: "spare" })]);
  expect([usage.generator.hours, usage.spare.hours]).toEqual([8760, 0]);
});

test("the relaxation counts a part of the step, and gives that part of the extra power", () => {
  const { indicators, operation } = run([10, 60], [generator(100, { minLoad: 0.3 })], {}, { relaxation: 0.5 });
  // 10 kW is a fifth of the way to the knee at 50.
  expect(indicators.generatorHours).toBeCloseTo((1.2 * 8760) / 2, 9);
  expect(operation.components.generator.power).toEqual(near([14, 60]));
});

test("with nothing served, no indicator is NaN", () => {
  expect(run([1, 2], []).indicators).toMatchObject({
    npc: 0,
    coe: Infinity,
    renewableFraction: 0,
    batteryCycles: 0,
    sheddingFraction: 1,
  });
});

test("renewable fuel counts as renewable, and emits nothing", () => {
  const fuel = { slope: 0.25, price: 1, renewableShare: 0.2 };
  const { indicators } = run([20], [pv(1, [10]), generator(20, { fuel })]);
  expect([indicators.renewableFraction, indicators.co2]).toEqual(near([0.6, 2.5 * 8760 * 2.68 * 0.8]));
  expect(run([20], [generator(20, { fuel: { ...fuel, co2: 0 } })]).indicators.co2).toBe(0);
});

test("sources give size times derating times output", () => {
  expect(powerOf("pv", [1], [pv(10, undefined, { irradiance: [0.8], derating: 0.5 })])).toEqual([4]);
  expect(powerOf("pv", [1], [pv(10, [0.8], { derating: 0 })])).toEqual([0]);
  expect(run([1, 1], [pv(10, [0.5, 0.1], { type: "renewable", derating: 0.5 })]).usage.pv.energy).toBeCloseTo(
    1.5 * 8760,
    9,
  );
});

test("wind follows its curve and its shear law", () => {
  const output = (speed, more) =>
    powerOf(
      "wind",
      speed.map(() => 1),
      [wind(speed, more)],
    );
  expect(output([4.9, 10, 15, 25, 25.1])).toEqual([0, 0.25, 1, 1, 0]);
  expect(output([5], { hubHeight: 40, shearExponent: 0.5 })).toEqual(near([0.25]));
  expect(output([5], { hubHeight: 1000, roughnessLength: 0.1 })).toEqual(near([0.25]));
  const curve = { speeds: Float64Array.of(2, 4, 8, 10), powers: [-1, 1, 12, 8], ratedPower: 10 };
  expect(output([1, 2.5, 3.5, 6, 8, 10, 10.1], { curve })).toEqual(near([0, 0, 0.05, 0.65, 1.2, 0.8, 0]));
});
