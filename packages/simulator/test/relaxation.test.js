// The relaxed gradient itself: it is stable, and it follows the trend of the exact cost.
import { derivative } from "@mg/autodiff";
import { compileModel, simulate } from "@mg/simulator";
import { expect, test } from "vitest";
import { loadYear, microgridOf } from "../../../examples/ushant/src/index.js";
import { testWith, ushantPath } from "../../../test/outside.js";
import { battery, converter, cycleCharging, generator, microgrid, pv } from "./parts.js";
import { draws } from "./random-microgrids.js";

const strategies = {
  "load following": {},
  "cycle charging": { strategy: "cycle-charging" },
  "a set point": { strategy: "cycle-charging", setPoint: 0.8 },
};

/** Days of an evening peak and of sun under passing clouds. No two nights are alike, or the exact cost would have teeth. */
function weather(steps, timestep) {
  const { between } = draws(5);
  const wave = (t, peak) => Math.cos(((t * timestep - peak) * Math.PI) / 12);
  const days = Array.from({ length: 365 }, () => ({ clear: between(0.2, 1), level: between(0.4, 1.3) }));
  const dayOf = Array.from({ length: steps }, (_, t) => days[Math.floor((t * timestep) / 24)]);
  return {
    load: dayOf.map(({ level }, t) => level * (60 + 20 * wave(t, 19) + between(-20, 20))),
    sun: dayOf.map(({ clear }, t) => clear * Math.max(0, wave(t, 12))),
  };
}

const diesel = (size, more) =>
  generator(size, { minLoad: 0.35, fuel: { intercept: 0.06, slope: 0.25, price: 1 }, ...more });
const cell = (more) =>
  battery(300, { lossFactor: 0.04, dischargeRate: 0.5, chargeRate: 0.5, cycleLife: 3000, ...more });
const fleet = [diesel(15), diesel(90, { name: "second", minLoad: 0.5 }), diesel(40, { name: "third" })];
const behind = { converter: "inverter" };

/** Each feature of the model, as a plant in some weather. A new feature joins this list. */
const features = {
  "one generator": ({ sun }) => ({ components: [pv(200, sun), cell(), diesel(110)] }),
  "two batteries": ({ sun }) => ({
    components: [pv(200, sun), cell({ size: 100 }), cell({ name: "slow", dischargeRate: 0.1 }), diesel(110)],
  }),
  "a converter and reserve": ({ sun }) => ({
    components: [
      pv(200, sun, { ...behind, reserve: 0.25 }),
      cell(behind),
      converter(80, { efficiency: 0.95 }),
      diesel(110),
    ],
    dispatch: { reserve: { load: 0.1, fixed: 5 } },
  }),
  "a fleet in order": ({ sun }) => ({ components: [pv(200, sun), cell(), ...fleet] }),
  "the cheapest set": ({ sun }) => ({
    components: [pv(200, sun), cell(), ...fleet],
    dispatch: { generators: "cheapest", reserve: { load: 0.1 } },
  }),
  "a load that can wait": ({ sun, load }) => ({
    components: [pv(250, sun), cell(), diesel(120)],
    deferrable: [{ name: "pump", load: load.map(() => 10), storage: 100, maxPower: 40 }],
  }),
  "years that differ": ({ sun }) => ({
    project: { lifetime: 8, growth: 0.03 },
    components: [
      pv(200, sun, { degradation: 0.01 }),
      cell({ fade: 0.2, cycleLife: 1000 }),
      diesel(110, { additions: [{ year: 4, size: 30 }] }),
    ],
  }),
};

function plantWith(feature, strategy, steps, timestep) {
  const days = weather(steps, timestep);
  const { project, dispatch, ...rest } = features[feature](days);
  const terms = { lifetime: 20, discountRate: 0.06, timestep, ...project };
  return { project: terms, load: days.load, dispatch: { ...strategies[strategy], ...dispatch }, ...rest };
}

const modelOf = (plant, relaxation) =>
  compileModel(plant, {
    sizes: plant.components.map(({ name, type }) => name ?? type),
    indicators: ["npc"],
    relaxation,
  });

/** The largest gap between the relaxed slope of the cost and its exact trend over ±10%, times size over cost. */
function trendError(plant, relaxation, sizes) {
  const exact = modelOf(plant, 0);
  const at = (i, factor) => exact.evaluate(sizes.with(i, sizes[i] * factor)).npc;
  const slopes = modelOf(plant, relaxation).derivatives(sizes).npc;
  return Math.max(...sizes.map((size, i) => Math.abs(slopes[i] * size - (at(i, 1.1) - at(i, 0.9)) / 0.2) / at(i, 1)));
}

const cases = Object.keys(features).flatMap((feature) =>
  Object.keys(strategies).map((strategy) => [feature, strategy]),
);

test.each(cases)(
  "with %s and %s, the relaxed cost is stable and its gradient follows the trend",
  (feature, strategy) => {
    const { between } = draws(1);
    for (const timestep of [1, 1 / 60]) {
      const plant = plantWith(feature, strategy, 8760, timestep);
      const nudged = { ...plant, load: plant.load.map((power) => power * (1 + 1e-12)) };
      for (const relaxation of [0.005, 0.02, 0.08, 0.75]) {
        const [model, other] = [modelOf(plant, relaxation), modelOf(nudged, relaxation)];
        for (let design = 0; design < 5; design++) {
          const sizes = plant.components.map(({ size }) => size * between(0.5, 1.5));
          expect(Math.abs(other.evaluate(sizes).npc / model.evaluate(sizes).npc - 1)).toBeLessThan(1e-10);
        }
      }
    }
    const plant = plantWith(feature, strategy, 8760, 1);
    const designs = Array.from({ length: 5 }, () => plant.components.map(({ size }) => size * between(0.7, 1.3)));
    const errors = designs.flatMap((sizes) => [0.02, 0.08].map((relaxation) => trendError(plant, relaxation, sizes)));
    // The exact cost of so small a plant bends within ±10%, so single designs may be out by twice the limit.
    const limit = strategy === "load following" ? 0.06 : 0.15;
    expect(errors.reduce((sum, error) => sum + error) / errors.length).toBeLessThan(limit);
    expect(Math.max(...errors)).toBeLessThan(2 * limit);
  },
);

for (const [strategy, dispatch] of Object.entries(strategies)) {
  testWith(ushantPath, `on Ushant with ${strategy}, the gradient follows the trend of the exact cost`, () => {
    const { between } = draws(2);
    const thesis = microgridOf(loadYear({ data: ushantPath }), { pv: 0, wind: 0, battery: 0, diesel: 0 });
    const errors = Array.from({ length: 40 }, (_, i) => {
      const real = (each) => ({ ...each, minLoad: between(0.25, 0.4), fuel: { ...each.fuel, intercept: 0.05 } });
      const plant = {
        ...thesis,
        dispatch,
        components: thesis.components.map((each) => (each.fuel ? real(each) : each)),
      };
      const sizes = [between(300, 5000), between(200, 2500), between(300, 8000), between(900, 2000)];
      return trendError(plant, i % 2 ? 0.02 : 0.08, sizes);
    });
    expect(Math.max(...errors)).toBeLessThan(strategy === "load following" ? 0.06 : 0.15);
  });
}

test("a generator that is only just needed runs for half of the step, which is the mean of with and without", () => {
  const parts = [battery(100, { initialCharge: 0.1 }), generator(100, { minLoad: 0.4 })];
  const { operation, indicators } = simulate(microgrid([10], parts), { relaxation: 0.02, series: true });
  // With it the battery takes 30 kW, and without it gives 10.
  expect([operation.components.generator.power[0], operation.components.battery.energy[0]]).toEqual([20, 20]);
  expect([indicators.generatorHours, indicators.batteryCycles]).toEqual([4380, (20 * 8760) / 200]);
});

test("relaxed, a set point keeps the battery near the middle of its band", () => {
  const design = microgrid(Array(200).fill(10), [battery(1000), generator(20)], cycleCharging(0.8));
  const { energy } = simulate(design, { relaxation: 0.02, series: true }).operation.components.battery;
  // The generator runs half of the time at 0.55 of 800 less 5 kWh, plus the step's 10.
  expect(energy.at(-1)).toBeCloseTo(447.25, 1);
});

test("relaxed, the jump at a last replacement is spread over the start of the new life", () => {
  const npc = (relaxation) => (lifetimeHours) => {
    const diesel = generator(1, { lifetimeHours, cost: { investment: 100, salvage: 0 }, fuel: { slope: 0, price: 0 } });
    return simulate({ project: { lifetime: 1, discountRate: 0 }, load: [1], components: [diesel] }, { relaxation });
  };
  const totals = (relaxation) => [1, 1.05, 1.3].map((wear) => npc(relaxation)(8760 / wear).totals.total);
  expect([totals(0), totals(0.2)]).toEqual([
    [100, 200, 200],
    [100, expect.closeTo(125, 9), 200],
  ]);
});

test("relaxed, a fading battery gains the next one's capacity before it is replaced", () => {
  const secondYear = (relaxation) => (size) => {
    const worn = battery(size, { lifetime: 2, wear: 0.45, cycleLife: 1e9, fade: 0.2, initialCharge: 1 });
    const design = { project: { lifetime: 2, discountRate: 0 }, load: [1000], components: [worn] };
    return simulate(design, { relaxation }).years[1].indicators.maxShedding;
  };
  // It is 95% used. That is half way down the last tenth of its life, so it counts as 45% used.
  expect([0, 0.2].map((relaxation) => derivative(secondYear(relaxation))(100))).toEqual([
    expect.closeTo(-0.81, 9),
    expect.closeTo(-0.91, 9),
  ]);
});
