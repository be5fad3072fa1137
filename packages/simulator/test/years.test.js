// Growth, ageing, additions and price trends. Every expected value is worked by hand, or is the closed form's.
import { readFileSync } from "node:fs";
import { gradient } from "@mg/autodiff";
import { appraise, compileModel, simulate } from "@mg/simulator";
import { expect, test } from "vitest";
import { outsidePath, testWith } from "../../../test/outside.js";
import { battery, generator, microgrid, pv } from "./parts.js";
import { forMicrogrids, randomPlant } from "./random-microgrids.js";

const near = (values) => values.map((value) => expect.closeTo(value, 6));
const over = (lifetime, more) => ({ project: { lifetime, discountRate: 0, ...more } });
const byYear = (result, name) => result.years.map(({ indicators }) => indicators[name]);
const flow = (design, kind) => appraise(design).cashFlow.map((entry) => entry[kind]);

test("demand grows from year 2, and the last rate of a list repeats", () => {
  const result = simulate(microgrid([10], [generator(16)], over(4, { growth: [0.5, 0.2] })));
  expect(result.years.map(({ demand }) => demand / 8760)).toEqual(near([10, 15, 18, 21.6]));
  expect(byYear(result, "maxShedding")).toEqual(near([0, 0, 2, 5.6]));
  // The fraction is that of the totals, not the mean of the years' own.
  expect([result.indicators.sheddingFraction, result.indicators.maxShedding]).toEqual(near([7.6 / 64.6, 5.6]));
});

test("the cost of energy discounts each year's own energy", () => {
  const terms = over(2, { discountRate: 0.25, growth: 0.5, fixedCost: 8760 * 17.6 });
  const free = pv(100, [1], { cost: { investment: 0 } });
  expect(simulate(microgrid([10], [free], terms)).indicators.coe).toBeCloseTo(1, 12);
});

test("an addition is paid in its year at that year's price, and works from the next", () => {
  const solar = pv(10, [1], {
    lifetime: 4,
    additions: [{ year: 2, size: 5 }],
    cost: { investment: 100, om: 1, trend: -0.5 },
  });
  const design = microgrid([20], [solar], over(4));
  expect(byYear(simulate(design), "maxShedding")).toEqual([10, 10, 5, 5]);
  expect(flow(design, "investment")).toEqual(near([1000, 0, 125, 0, 0]));
  expect(flow(design, "om")).toEqual(near([0, 10, 10, 15, 15]));
  // Half of the addition's life is left, at a sixteenth of the first price.
  expect(flow(design, "salvage").at(-1)).toBeCloseTo(250 / 16, 9);
});

test("each of several replacements in one year is paid at the price of its own moment", () => {
  const cost = { investment: 1600, trend: -0.5, salvage: 0 };
  const diesel = generator(1, { lifetimeHours: 8760 / 4, cost, fuel: { slope: 0, price: 0 } });
  const prices = [0.25, 0.5, 0.75].map((time) => 1600 * 0.5 ** time);
  expect(simulate(microgrid([1], [diesel], over(1))).totals.replacement).toBeCloseTo(
    prices[0] + prices[1] + prices[2],
    6,
  );
});

test("panels degrade with their age, which starts again when they are replaced", () => {
  const solar = pv(100, [1], { lifetime: 4, wear: 0.5, degradation: 0.1 });
  const result = simulate(microgrid([100], [solar], over(4)));
  expect(byYear(result, "maxShedding")).toEqual(near([19, 27.1, 0, 10]));
  expect(result.years.map(({ usage }) => usage.pv.replacements)).toEqual([0, 0, 1, 0]);
});

test("a battery's capacity fades, but not its rate", () => {
  const cell = battery(100, { lifetime: 2, fade: 0.4, initialCharge: 1, dischargeRate: 0.7 });
  const { operation } = simulate(microgrid([90, 90], [cell], over(3)), { series: true, year: 2 });
  expect(operation.components.battery.power).toEqual(near([70, 10]));
});

test("a generator is replaced at each moment that its hours run out, even twice in a year", () => {
  const diesel = generator(1, { lifetimeHours: 4380, wear: 0.5, cost: { investment: 0, replacement: 100 } });
  const { costs, usage } = simulate(microgrid([1], [diesel], over(1, { discountRate: 1 })));
  expect([usage.generator.replacements, costs.generator.replacement, costs.generator.salvage]).toEqual(
    near([2, 100 * (2 ** -0.25 + 2 ** -0.75), 25]),
  );
});

test("an added generator is a unit of its own, listed after the first", () => {
  const diesel = generator(10, { additions: [{ year: 1, size: 10 }], fuel: { slope: 0.25, price: 1, escalation: 1 } });
  const design = microgrid([8, 15], [diesel], over(2));
  expect(byYear(simulate(design), "generatorHours")).toEqual([8760, 1.5 * 8760]);
  expect(flow(design, "fuel")).toEqual(near([0, 9 * 0.25 * 8760, 11.5 * 0.25 * 2 * 8760]));
});

test("added generators start in the order listed, not that of their years", () => {
  const additions = [
    { year: 2, size: 20 },
    { year: 1, size: 5 },
  ];
  const result = simulate(microgrid([30], [generator(10, { additions })], over(3)));
  // In year 3 the 10 and the 20 kW cover the load, and the 5 kW stay off.
  expect(byYear(result, "generatorHours")).toEqual([8760, 2 * 8760, 2 * 8760]);
});

test("growth, escalation and trends can be differentiated", () => {
  const npc = ([growth, escalation, trend]) => {
    const cost = { investment: 100, trend };
    const diesel = generator(2, { lifetimeHours: 8760, cost, fuel: { slope: 1 / 8760, price: 3, escalation } });
    return simulate(microgrid([1], [diesel], over(2, { growth }))).indicators.npc;
  };
  // Year 2 burns (1 + growth) litres at 3 (1 + escalation), after a replacement at 200 (1 + trend).
  expect(gradient(npc)([0.1, 0.2, 0])).toEqual(near([3.6, 3.3, 200]));
});

test("a compiled model takes the sizes of additions, and gives each year's indicators with their slopes", () => {
  const design = microgrid([10], [generator(8, { additions: [{ year: 1, size: 0 }] })], over(2, { growth: 1 }));
  const model = compileModel(design, {
    sizes: ["generator@1", "generator"],
    indicators: [],
    yearly: ["sheddingFraction"],
  });
  expect(model.evaluate([7, 8])).toEqual({ "sheddingFraction@1": 0.2, "sheddingFraction@2": 0.25 });
  expect(model.derivatives([7, 8])).toEqual({
    "sheddingFraction@1": near([0, -0.1]),
    "sheddingFraction@2": near([-0.05, -0.05]),
  });
});

test("with every rate at 0, the loop over years gives the closed form's results", () =>
  forMicrogrids(
    12,
    (plant) => {
      const closed = simulate(plant);
      const components = plant.components.map((each) => ({ ...each, wear: 0, cost: { ...each.cost, trend: 0 } }));
      const looped = simulate({ ...plant, project: { ...plant.project, growth: 0 }, components }, { series: false });
      expect([closed.years, looped.years.length]).toEqual([undefined, plant.project.lifetime]);
      const figures = ({ indicators, totals, usage }) =>
        [indicators, totals, ...Object.values(usage)].flatMap(Object.values);
      const expected = figures(closed);
      figures(looped).forEach((value, i) =>
        expect(Math.abs(value - expected[i])).toBeLessThan(1e-9 * (1 + Math.abs(value))),
      );
    },
    (seed) => randomPlant(seed, 20),
  ));

test.each([
  [[{ year: 20, size: 1 }], /components\[0\]\.additions\[0\]\.year is 20, but must be below project\.lifetime, 20/],
  [[{ year: 0, size: 1 }], /additions\[0\]\.year is 0, but must be a whole number, at least 1/],
  [Array(2).fill({ year: 5, size: 1 }), /additions\[1\]\.year is 5, as is that of additions\[0\]/],
])("an addition in a year that cannot be is refused by name (%#)", (additions, message) => {
  expect(() => simulate(microgrid([1], [battery(1, { additions })]))).toThrow(message);
});

test("growth in percent, and the series of a year beyond the project, are refused", () => {
  expect(() => simulate(microgrid([1], [], over(5, { growth: 5 })))).toThrow(
    /project\.growth is 5.* Write 5% as 0\.05/,
  );
  expect(() => simulate(microgrid([1], []), { year: 21 })).toThrow(/year is 21, but must be at most .* 20/);
});

testWith(outsidePath("village.json"), "a growing village costs what hand-written C++ says", () => {
  const { project, components, dispatch, load } = JSON.parse(readFileSync(outsidePath("village.json"), "utf8"));
  const rows = readFileSync(outsidePath(load.file), "utf8").trim().split("\n").slice(1);
  const column = (i) => rows.map((row) => Number(row.split(",")[i]));
  const sizes = {
    solar: [250, 80, 100, 120],
    battery: [550, 180, 250, 300],
    inverter: [80, 20, 30, 40],
    diesel: [20, 15],
  };
  const sized = components.map((each) => ({
    ...each,
    size: sizes[each.name][0],
    additions: each.additions.map(({ year }, k) => ({ year, size: sizes[each.name][k + 1] })),
    ...(each.output && { output: column(1) }),
  }));
  expect(simulate({ project, load: column(0), components: sized, dispatch }).indicators.npc).toBeCloseTo(809341.27, 2);
});
