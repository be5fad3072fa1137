import { describe, expect, test } from "vitest";
import { appraise } from "../src/index.ts";
import { battery, converter, generator, microgrid, pv } from "./parts.js";

const project = { lifetime: 4, discountRate: 0 };
const owned = (name, size) =>
  generator(size, { name, lifetimeHours: 1e99, cost: { investment: 0, replacement: 400, salvage: 0 } });
const fleet = [owned("small", 10), owned("large", 20)];
const solar = pv(5, [1, 1], { lifetime: 4 });
const against = (load, components, more) => appraise(microgrid(load, components, { project, ...more }));
/** A kW for a year burns 8,760 h · 0.25 L/kWh, at 2 a litre. */
const PER_KW = 4380;

describe("the default baseline", () => {
  test("is the fleet that is owned, as it stands", () => {
    const { baseline, saving } = against([10, 30], [...fleet, solar]);
    expect(baseline).toMatchObject({ name: "the existing plant", sizes: { small: 10, large: 20 } });
    expect(baseline.indicators.npc).toBeCloseTo(4 * 20 * PER_KW, 6);
    expect(saving).toBeCloseTo(4 * 5 * PER_KW - 5000, 6);
  });

  test("saves exactly nothing where nothing is bought", () => {
    const nothing = [pv(0, [1, 1], { converter: "inverter" }), battery(0, { converter: "inverter" }), converter(0)];
    const dispatch = { generators: "cheapest", reserve: { load: 0.1 } };
    const more = { dispatch, project: { ...project, growth: 0.05, yearlyCost: 100 } };
    expect(against([10, 20], [...fleet, ...nothing], more)).toMatchObject({ saving: 0, payback: 0, warnings: [] });
  });

  test("has panels that are owned, too", () => {
    const old = pv(4, [1, 1], { name: "old", cost: { investment: 0 } });
    expect(against([10, 30], [...fleet, old, solar]).baseline.indicators.fuel).toBeCloseTo(16 * 2190, 6);
  });

  test("buys what the fleet lacks, at the price of a replacement", () => {
    const { baseline } = against([10, 34], [...fleet, solar]);
    expect(baseline).toMatchObject({ name: "the enlarged plant", sizes: { small: 10, large: 20, "another large": 4 } });
    expect([baseline.cashFlow[0].investment, baseline.indicators.sheddingFraction]).toEqual([1600, 0]);
  });

  test("buys it just before growth needs it", () => {
    // The peaks are 16, 24, 36 and 54 kW.
    const { baseline } = against([8, 16], [...fleet, solar], { project: { ...project, growth: 0.5 } });
    expect(baseline.cashFlow.map(({ investment }) => investment)).toEqual([0, 0, expect.closeTo(24 * 400, 6), 0, 0]);
  });

  test("can enlarge a fleet that has all the generators that the cheapest set takes", () => {
    const many = Array.from({ length: 10 }, (_, i) => owned(`g${i}`, 1));
    const { baseline } = against([12, 12], [...many, solar], { dispatch: { generators: "cheapest" } });
    expect(baseline.sizes["another g0"]).toBe(2);
  });

  test("is otherwise one generator, for the last year's peak and its reserve", () => {
    const more = { project: { ...project, growth: 0.5 }, dispatch: { reserve: { load: 0.1, fixed: 2 } } };
    const { baseline } = against([8, 16], [generator(5), solar], more);
    expect(baseline.sizes).toEqual({ generator: expect.closeTo(54 * 1.1 + 2, 9) });
    expect(baseline.indicators.shortageFraction).toBeCloseTo(0, 12);
  });

  test("pays for the losses of the same network", () => {
    const network = {
      voltage: 0.4,
      main: "plant",
      buses: [{ name: "plant" }, { name: "town", share: 1 }],
      cables: [{ name: "wire", resistance: 0.72 }],
      lines: [{ from: "plant", to: "town", length: 1, cable: "wire" }],
    };
    // 20 kW arrive at 360 V, since 360 · (400 − 360) / 0.72 Ω = 20 kW. So a tenth of what is sent is lost.
    const { baseline } = against([20, 20], [...fleet, solar], { network });
    expect(baseline.indicators.fuel).toBeCloseTo((20 / 0.9) * 2190, 2);
  });
});
