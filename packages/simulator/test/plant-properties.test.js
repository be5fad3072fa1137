// What holds on any plant, with converters, reserve, fleets, tanks and years that differ.
import { jacobian } from "@mg/autodiff";
import { appraise, compileModel, indicatorInfo, simulate } from "@mg/simulator";
import { expect, test } from "vitest";
import { converter } from "./parts.js";
import { forMicrogrids, randomLife, randomMicrogrid, randomPlant, resized, sizesOf } from "./random-microgrids.js";

const names = Object.keys(indicatorInfo);
const gap = (actual, expected, floor = 1) =>
  actual === expected ? 0 : Math.abs(actual - expected) / Math.max(floor, Math.abs(expected));
const differing = (actual, expected, among = names) =>
  among.filter((name) => !(gap(actual[name], expected[name]) < 1e-9));

test.each([0, 0.2])("energy balances with the converters' losses, within their sizes (relaxation %d)", (relaxation) =>
  forMicrogrids(
    40,
    (plant) => {
      const { operation, indicators } = simulate(plant, { relaxation, series: true });
      const { components, shedding, curtailment, converterLosses, load = plant.load } = operation;
      const [converters, others] = [true, false].map((is) =>
        plant.components.filter(({ type }) => (type === "converter") === is),
      );
      const residues = load.map((asked, t) => {
        const supplied = others.reduce((sum, { name }) => sum + components[name].power[t], shedding[t]);
        return Math.abs(supplied - asked - curtailment[t] - (converterLosses?.[t] ?? 0));
      });
      expect(Math.max(...residues)).toBeLessThan(1e-9);
      for (const { name, size } of converters) {
        expect(Math.max(...components[name].power.map(Math.abs))).toBeLessThanOrEqual(size + 1e-9);
        expect(Math.min(...components[name].losses)).toBeGreaterThanOrEqual(0);
      }
      expect(indicators.shortageFraction).toBeGreaterThanOrEqual(indicators.sheddingFraction - 1e-12);
    },
    randomPlant,
  ),
);

test.each([0, 0.2])("a lossless converter that never limits changes nothing (relaxation %d)", (relaxation) =>
  forMicrogrids(40, (plain) => {
    // Each part has its own, so that a surplus reaches the batteries in the order listed.
    const components = plain.components.flatMap((each) => {
      const name = `for ${each.name}`;
      const its = converter(1e4, { name, cost: { investment: 0 } });
      return each.type === "generator" ? each : [{ ...each, converter: name }, its];
    });
    const [wired, direct] = [{ ...plain, components }, plain].map((each) => simulate(each, { relaxation }).indicators);
    expect(differing(wired, direct)).toEqual([]);
  }),
);

test.each([0, 0.2])(
  "with the cheapest set, the order of the generators changes nothing (relaxation %d)",
  (relaxation) =>
    forMicrogrids(
      30,
      (plant) => {
        const [model] = randomMicrogrid(7).components.filter(({ type }) => type === "generator");
        // Alike but for size, so that 20 + 60 ties with 80.
        const fleet = [20, 80, 60].map((size) => ({ ...model, name: `${size}`, size }));
        const others = plant.components.filter(({ type }) => type !== "generator");
        const [first, second] = [fleet, fleet.toReversed()].map((order) => {
          const dispatch = { ...plant.dispatch, generators: "cheapest" };
          return simulate({ ...plant, components: [...others, ...order], dispatch }, { relaxation }).indicators;
        });
        expect(differing(first, second)).toEqual([]);
      },
      randomPlant,
    ),
);

test("with the cheapest set, a generator of size 0 changes nothing", () =>
  forMicrogrids(
    30,
    (random) => {
      const plant = { ...random, dispatch: { ...random.dispatch, generators: "cheapest" } };
      const [model] = randomMicrogrid(7).components.filter(({ type }) => type === "generator");
      const more = { ...plant, components: [{ ...model, name: "none", size: 0 }, ...plant.components] };
      for (const relaxation of [0, 0.2])
        expect(
          differing(simulate(more, { relaxation }).indicators, simulate(plant, { relaxation }).indicators),
        ).toEqual([]);
    },
    randomPlant,
  ));

test("the present values of a life's cash flow add up to its cost", () =>
  forMicrogrids(
    20,
    (life) => {
      const total = appraise(life, { baseline: life }).cashFlow.reduce(
        (sum, { presentValue }) => sum + presentValue,
        0,
      );
      expect(gap(total, simulate(life).indicators.npc)).toBeLessThan(1e-11);
    },
    randomLife,
  ));

test("as the relaxation tends to 0, a life's figures tend to the exact ones", () =>
  forMicrogrids(
    20,
    (life) => {
      const [exact, relaxed] = [0, 1e-12].map((relaxation) => simulate(life, { relaxation }).indicators);
      expect(differing(relaxed, exact)).toEqual([]);
    },
    randomLife,
  ));

test("a life has the same bits compiled, and its gradients agree with central differences in every mode", () =>
  forMicrogrids(
    2,
    (life) => {
      const f = (sizes) => simulate(resized(life, sizes), { relaxation: 0.2 }).indicators;
      const sizes = sizesOf(life);
      const options = { sizes: life.components.map(({ name }) => name), relaxation: 0.2 };
      const model = compileModel(life, { ...options, indicators: names });
      expect(model.evaluate(sizes)).toEqual(f(sizes));
      const alike = [1, 1.001, 1.01].map((factor) => sizes.map((size) => size * factor));
      expect(model.evaluateBatch(alike)).toEqual(alike.map(model.evaluate));
      const indicators = ["npc", "shortageFraction"];
      const gradients = ["forward", "reverse"].map((mode) =>
        compileModel(life, { ...options, indicators, mode }).derivatives(sizes),
      );
      sizes.forEach((size, i) => {
        const [below, above] = [-1e-6, 1e-6].map((h) => model.evaluate(sizes.with(i, size + h)));
        for (const name of indicators) {
          const slope = (above[name] - below[name]) / 2e-6;
          for (const each of gradients)
            expect(gap(each[name][i], slope, 1e-3 * (above[name] + 0.01))).toBeLessThan(1e-3);
        }
      });
      expect(jacobian(f)(sizes).npc.map((slope, i) => gap(slope, gradients[0].npc[i]) < 1e-9)).not.toContain(false);
    },
    randomLife,
  ));

test("a solar inverter, or a battery behind a converter, of size 0 has the slope from the right", () =>
  forMicrogrids(
    20,
    (random) => {
      const plant = { ...random, dispatch: { ...random.dispatch, setPoint: undefined } };
      plant.components.forEach(({ type, name, converter: its }, i) => {
        const hasBattery = plant.components.some((each) => each.type === "battery" && each.converter === name);
        if (type === "converter" ? hasBattery : !(type === "battery" && its)) return;
        const npc = ([size]) => simulate(resized(plant, sizesOf(plant).with(i, size))).indicators.npc;
        expect(gap(jacobian(npc)([0])[0], (npc([1e-4]) - npc([0])) / 1e-4, 100), type).toBeLessThan(5e-3);
      });
    },
    randomPlant,
  ));
