import { compile, jacobian, jvp } from "@mg/autodiff";
import { appraise, compileModel, indicatorInfo, simulate } from "@mg/simulator";
import { expect, test, vi } from "vitest";
import { forMicrogrids, randomMicrogrid, resized, sizesOf } from "./random-microgrids.js";
import { referenceDispatch } from "./reference.js";

const names = Object.keys(indicatorInfo);
const indicatorsOf = (microgrid, relaxation) => (sizes) =>
  simulate(resized(microgrid, sizes), { relaxation }).indicators;
const gap = (actual, expected, floor = 1) =>
  actual === expected ? 0 : Math.abs(actual - expected) / Math.max(floor, Math.abs(expected));
const worst = (values) => Math.max(0, ...values);

test.each([0, 0.4])(
  "power balances in every step, and stored energy stays in its limits (relaxation %d)",
  (relaxation) =>
    forMicrogrids(100, (microgrid) => {
      const { components, shedding, curtailment } = simulate(microgrid, { relaxation, series: true }).operation;
      const supplied = (t) => Object.values(components).reduce((sum, { power }) => sum + power[t], shedding[t]);
      expect(worst(microgrid.load.map((load, t) => Math.abs(supplied(t) - load - curtailment[t])))).toBeLessThan(1e-9);
      expect(Math.min(...shedding, ...curtailment)).toBeGreaterThanOrEqual(0);
      for (const { name, size, minCharge = 0 } of microgrid.components.filter(({ type }) => type === "battery")) {
        expect(Math.min(...components[name].energy)).toBeGreaterThanOrEqual(minCharge * size);
        expect(Math.max(...components[name].energy)).toBeLessThanOrEqual(size);
      }
    }),
);

/** With load following and no minimum load, the relaxation is that of the thesis. */
const idealised = ({ project, load, components }) => ({
  project,
  load,
  components: components.map((each) => (each.type === "generator" ? { ...each, minLoad: 0 } : each)),
});

test.each([0, 0.4])("the dispatch is that of the equations (relaxation %d)", (relaxation) =>
  forMicrogrids(200, (random) => {
    const microgrid = relaxation ? idealised(random) : random;
    const { operation, indicators } = simulate(microgrid, { relaxation, series: true });
    const steps = referenceDispatch(microgrid, operation.netLoad, relaxation);
    expect(
      worst(
        steps.flatMap(({ powers }, t) =>
          Object.entries(powers).map(([name, power]) => gap(operation.components[name].power[t], power)),
        ),
      ),
    ).toBeLessThan(1e-8);
    expect(
      gap(indicators.generatorHours, (8760 * steps.reduce((sum, { running }) => sum + running, 0)) / steps.length),
    ).toBeLessThan(1e-8);
  }),
);

test("numbers, duals, compiled code and batches give the same bits", () =>
  forMicrogrids(12, (microgrid) => {
    const f = indicatorsOf(microgrid, 0.2);
    const designs = [1, 1.01, 0.5, 0, 2].map((factor) => sizesOf(microgrid).map((size, i) => size * factor ** (i % 2)));
    const expected = designs.map(f);
    const model = compileModel(microgrid, {
      sizes: microgrid.components.map(({ name }) => name),
      indicators: names,
      relaxation: 0.2,
    });
    expect(designs.map((sizes) => jvp(f)(sizes, sizes).value)).toEqual(expected);
    expect(designs.map(compile(f).with())).toEqual(expected);
    expect(model.evaluateBatch(designs)).toEqual(expected);
    // Only designs this alike are run across lanes by the model.
    const alike = [0.99, 1, 1.002, 1.01, 1.02].map((factor) => designs[0].map((size) => size * factor));
    expect(model.evaluateBatch(alike)).toEqual(alike.map(f));
  }));

test("gradients agree with central differences away from kinks, in every mode", () => {
  let [smooth, all] = [0, 0];
  forMicrogrids(12, (microgrid) => {
    const [f, sizes, h] = [indicatorsOf(microgrid, 0.3), sizesOf(microgrid), 1e-5];
    const options = {
      sizes: microgrid.components.map(({ name }) => name),
      indicators: ["npc", "sheddingFraction"],
      relaxation: 0.3,
    };
    const gradients = [
      jacobian(f)(sizes),
      ...["forward", "reverse"].map((mode) => compileModel(microgrid, { ...options, mode }).derivatives(sizes)),
    ];
    const middle = f(sizes);
    sizes.forEach((size, i) => {
      const [below, above] = [f(sizes.with(i, size - h)), f(sizes.with(i, size + h))];
      for (const name of names.filter((each) => Number.isFinite(middle[each]))) {
        const floor = 1e-4 * Math.max(1e-3, Math.abs(middle[name]));
        all++;
        if (gap((above[name] - middle[name]) / h, (middle[name] - below[name]) / h, floor) > 1e-3) continue;
        smooth++;
        for (const gradient of gradients.filter((each) => name in each)) {
          expect(gap(gradient[name][i], (above[name] - below[name]) / (2 * h), floor), name).toBeLessThan(1e-3);
        }
      }
    });
  });
  expect(smooth / all).toBeGreaterThan(0.98);
});

test("as the relaxation tends to 0, its figures tend to the exact ones", () =>
  forMicrogrids(100, (microgrid) => {
    const [exact, relaxed] = [0, 1e-9].map((relaxation) => simulate(microgrid, { relaxation }).indicators);
    expect(worst(names.map((name) => gap(relaxed[name], exact[name])))).toBeLessThan(1e-6);
  }));

test("a size of 0 is the same as no component, and has the slope from the right", () =>
  forMicrogrids(40, (microgrid) =>
    microgrid.components.forEach(({ type }, i) => {
      const sizes = sizesOf(microgrid).with(i, 0);
      const f = indicatorsOf(microgrid, 0.3);
      const absent = simulate(
        { ...microgrid, components: microgrid.components.toSpliced(i, 1) },
        { relaxation: 0.3 },
      ).indicators;
      const { value, product } = jvp(f)(
        sizes,
        sizes.map((_, j) => Number(i === j)),
      );
      expect(worst(names.map((name) => gap(value[name], absent[name])))).toBeLessThan(1e-12);
      expect(Object.values(product).filter(Number.isNaN)).toEqual([]);
      // A set point makes the dispatch jump when the first battery or generator appears, so there is no slope to match.
      const isOnlyBattery = type === "battery" && microgrid.components.filter((each) => each.type === type).length < 2;
      if (microgrid.dispatch?.setPoint && (isOnlyBattery || type === "generator")) return;
      const above = f(sizes.with(i, 1e-4));
      for (const name of ["npc", "fuel", "sheddingEnergy", "curtailedEnergy", "renewableFraction"].filter(
        () => value.servedEnergy > 0,
      )) {
        expect(
          gap(product[name], (above[name] - value[name]) / 1e-4, 1e-4 * Math.max(1, value[name])),
          `${type}, ${name}`,
        ).toBeLessThan(5e-3);
      }
    }),
  ));

test("the present values of the cash flow add up to the cost", () =>
  forMicrogrids(50, (microgrid) => {
    const total = appraise(microgrid).cashFlow.reduce((sum, { presentValue }) => sum + presentValue, 0);
    expect(gap(total, simulate(microgrid).indicators.npc)).toBeLessThan(1e-11);
  }));

test("a long series runs compiled, with the same bits, and new numbers or series compile nothing", () => {
  const modules = vi.spyOn(WebAssembly, "Module");
  const microgrid = randomMicrogrid(3, 1500);
  const { operation, ...direct } = simulate(microgrid, { series: true });
  expect([operation.netLoad.length, modules.mock.calls.length]).toEqual([1500, 0]);
  modules.mockRestore();
  expect(simulate(microgrid)).toEqual(direct);
  simulate(microgrid, { relaxation: 0.1 });
  const later = vi.spyOn(WebAssembly, "Module");
  const other = {
    ...resized(microgrid, sizesOf(microgrid).with(0, 0)),
    project: { ...microgrid.project, discountRate: 0.08 },
    load: microgrid.load.toReversed(),
  };
  expect(simulate(other, { relaxation: 0.5 }).indicators).toEqual(
    simulate(other, { relaxation: 0.5, series: true }).indicators,
  );
  expect(simulate(other).indicators).toEqual(simulate(other, { series: true }).indicators);
  expect(later).not.toHaveBeenCalled();
  later.mockRestore();
});
