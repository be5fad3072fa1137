import { gridStarts } from "@mg/benchmark";
import { simulate } from "@mg/simulator";
import { summarizeYear } from "@mg/site";
import { expect, test } from "vitest";
import { testWith, ushantPath } from "../../../test/outside.js";
import { statistics } from "../src/data/statistics.js";
import {
  loadYear,
  methodsFor,
  microgridOf,
  published,
  scenarios,
  syntheticYear,
  validationMicrogrid,
} from "../src/index.js";
import { boundsOf } from "../src/methods.js";
import { differentiationExample } from "../src/study/differentiation.js";

let year;
const measured = () => (year ??= loadYear({ data: ushantPath }));

// Costs and generator hours at the thesis' rounded sizes, from an independent implementation of its model.
const designs = [
  [1, "gradient", 28333850.1, 4246],
  [1, "pso", 28319970.54, 4204],
  [2, "gradient", 27236450.54, 4519],
  [2, "pso", 27213977.75, 4367],
  [3, "gradient", 15852504.05, 2739],
  [3, "pso", 15850248.97, 2663],
  [4, "gradient", 14894664.69, 3133],
  [4, "pso", 14894184.11, 2926],
];

for (const [number, method, npc, generatorHours] of designs) {
  testWith(ushantPath, `the thesis' ${method} design for scenario ${number} has its cost to the cent`, () => {
    const { indicators } = simulate(microgridOf(measured(), published[number].best[method].sizes));
    expect(indicators).toMatchObject({ npc: expect.closeTo(npc, 2), generatorHours });
  });
}

testWith(ushantPath, "the validation case agrees with an independent implementation", () => {
  expect(simulate(validationMicrogrid(measured())).indicators).toMatchObject({
    npc: expect.closeTo(23707953.58, 2),
    coe: expect.closeTo(0.2618, 4),
    generatorHours: 4410,
    sheddingFraction: expect.closeTo(0.05144, 5),
    renewableFraction: expect.closeTo(0.50879, 5),
  });
});

for (const scenario of scenarios) {
  for (const [method, solver] of Object.entries({ gradient: "SLSQP", interior: "interiorPoint" })) {
    testWith(ushantPath, `scenario ${scenario.number}: ${solver} from far away ends within 0.1% of the thesis`, () => {
      const { exactObjective, violation } = methodsFor(scenario, measured())[method](scenario.start);
      expect(Math.abs(exactObjective / published[scenario.number].best.gradient.npc - 1)).toBeLessThan(0.001);
      expect(violation).toBeLessThanOrEqual(0.01);
    });
  }
}

testWith(ushantPath, "a swarm, evaluated in batches, ends within 0.1% of the thesis' in scenario 2", () => {
  const { exactObjective, violation, evaluations } = methodsFor(scenarios[1], measured()).pso(1);
  expect(Math.abs(exactObjective / published[2].best.pso.npc - 1)).toBeLessThan(0.001);
  expect(violation).toBeLessThanOrEqual(0.01);
  // 100 particles, where they start and after each of 100 moves.
  expect(evaluations).toBe(10_100);
});

test.each([1, 2, 3, 4, 5])(
  "the synthetic year of seed %d has optimal costs within 5% of the measured one's",
  (seed) => {
    const synthetic = syntheticYear(seed);
    for (const scenario of scenarios) {
      const { exactObjective, violation } = methodsFor(scenario, synthetic).gradient(scenario.start);
      expect(Math.abs(exactObjective / published[scenario.number].best.gradient.npc - 1)).toBeLessThan(0.05);
      expect(violation).toBeLessThanOrEqual(0.01);
    }
  },
);

testWith(ushantPath, "the committed statistics are those of the measured year", () => {
  expect(measured().kind).toBe("measured");
  expect(summarizeYear(measured(), { latitude: 48.46 })).toEqual(statistics);
});

test("the grids have as many starts as the thesis'", () => {
  const counts = scenarios.map(
    (scenario) => gridStarts(boundsOf(scenario), { steps: scenario.variables.map(({ gridStep }) => gridStep) }).length,
  );
  expect(counts).toEqual([2500, 1000, 1000, 2048]);
});

test.each(differentiationExample())("$mode gives the derivatives worked by hand", ({ value, gradient }) => {
  expect(value).toBeCloseTo(11.652, 3);
  expect(gradient).toEqual([1 / 2 + 5, expect.closeTo(2 - Math.cos(5), 14)]);
});
