import { InputError, simulate } from "@mg/simulator";
import { pareto, sensitivity, size, sweep, withSizes } from "@mg/sizing";
import { expect, test } from "vitest";
import { battery, lasting, microgrid, pv, upTo } from "./problems.js";

const near = (values, digits = 2) => values.map((value) => expect.closeTo(value, digits));

/** A load of 10, 20, 40 and 80 kW in four years, and a generator that can be added to after two. */
const doubling = (more, additions = [{ year: 2, size: upTo(200) }]) =>
  microgrid([10, 10], [lasting(upTo(200), { additions })], {
    project: { lifetime: 4, discountRate: 0.1, growth: 1 },
    ...more,
  });

test("what later years need is bought later", () => {
  const design = size(doubling());
  expect(design.sizes).toEqual({ generator: expect.closeTo(20, 3), "generator@2": expect.closeTo(60, 3) });
  expect(design.years.map(({ indicators }) => indicators.sheddingFraction)).toEqual([0, 0, 0, 0]);
  expect(simulate(withSizes(doubling(), design.sizes))).toMatchObject({
    indicators: design.indicators,
    years: design.years,
  });
});

test("a limit holds in every year, and names the one that binds", () => {
  const { sizes, limits } = size(doubling({ constraints: { sheddingFraction: { max: 0.1 } } }, []));
  expect(sizes.generator).toBeCloseTo(72, 2);
  expect(limits).toMatchObject([{ year: 4, value: expect.closeTo(0.1, 4), met: true }]);
});

test("a limit over the life lets the last year shed more", () => {
  // A tenth of 150 kW-years may be shed.
  const { sizes, limits } = size(doubling({ constraints: { sheddingFraction: { max: 0.1, over: "life" } } }, []));
  expect(sizes.generator).toBeCloseTo(65, 2);
  expect(limits).toEqual([
    { indicator: "sheddingFraction", bound: "max", limit: 0.1, over: "life", value: expect.closeTo(0.1, 4), met: true },
  ]);
});

test("years and scenarios go together", () => {
  const scenarios = [{ name: "slow", set: { "project.growth": 0 } }, { name: "fast" }];
  const design = size(doubling({ scenarios, constraints: { sheddingFraction: { max: 0.1 } } }, []));
  expect(design.limits).toMatchObject([{ scenario: "fast", year: 4 }]);
  expect(design.years.map(({ year, demand }) => [year, demand / 8760])).toEqual(
    [10, 15, 25, 45].map((kW, i) => [i + 1, kW]),
  );
});

test("a front and a sweep size the additions too", () => {
  const { points } = pareto(doubling(), { against: "sheddingFraction", points: 3 });
  expect(points.map(({ sizes }) => sizes["generator@2"])).toEqual(near([54, 57, 60]));
  const swept = sweep(doubling(), { vary: { "generator@2.year": [1, 3] } }).points;
  expect(swept.map(({ design }) => design.sizes)).toEqual([
    { generator: expect.closeTo(10, 2), "generator@1": expect.closeTo(70, 2) },
    { generator: expect.closeTo(40, 2), "generator@3": expect.closeTo(40, 2) },
  ]);
});

test("an addition's size is named when it is missing or misnamed", () => {
  expect(() => withSizes(doubling(), { generator: 1 })).toThrow(/additions\[0\].size \("generator@2"\) is a range/);
  expect(() => withSizes(doubling(), { "generator@3": 1 })).toThrow(/"generator@3".*"generator@2"/);
  expect(() => size(doubling({}, [{ year: 4, size: 1 }]))).toThrow(InputError);
});

test.each([0.2, [0.3, 0.1]])(
  "sensitivities to growth of %j, escalation and trends agree with finite differences",
  (growth) => {
    const at = ({ rate = 0, escalation = 0.03, trend = -0.02 }) =>
      microgrid(
        [10, 14],
        [
          lasting(30, {
            fuel: { slope: 0.25, price: 2, escalation },
            cost: { investment: 400, trend },
            additions: [{ year: 2, size: 5 }],
          }),
        ],
        { project: { lifetime: 4, discountRate: 0.1, growth: growth.map?.((each) => each + rate) ?? growth + rate } },
      );
    const slopes = Object.fromEntries(sensitivity(at({})).inputs.map(({ path, derivative }) => [path, derivative]));
    const slope = (field, value) =>
      (simulate(at({ [field]: value + 1e-6 })).indicators.npc -
        simulate(at({ [field]: value - 1e-6 })).indicators.npc) /
      2e-6;
    expect([
      slopes["project.growth"] / slope("rate", 0),
      slopes["generator.fuel.escalation"] / slope("escalation", 0.03),
      slopes["generator.cost.trend"] / slope("trend", -0.02),
    ]).toEqual(near([1, 1, 1], 5));
  },
);

test("a converter is sized to the peak that passes through it", () => {
  const inverter = {
    type: "converter",
    name: "inverter",
    size: upTo(100),
    efficiency: 0.8,
    lifetime: 20,
    cost: { investment: 200 },
  };
  const behind = { converter: "inverter" };
  const { sizes } = size(microgrid([8, 12], [pv(upTo(500), [1, 0], behind), battery(upTo(500), behind), inverter]));
  expect(Object.values(sizes)).toEqual(near([25, 15, 12]));
});

const reserved = (constraints) =>
  microgrid([10, 30], [lasting(upTo(100))], { dispatch: { reserve: { fixed: 6 } }, constraints });

test.each([
  [undefined, 36],
  [{ sheddingFraction: { max: 0.1 } }, 32],
  [{ sheddingFraction: { max: 0.1 }, shortageFraction: { max: 0.2 } }, 28],
  [{ shortageFraction: { max: 0.2 } }, 28],
])("with a reserve and the limits %j, the generator has %d kW", (constraints, kilowatts) => {
  expect(size(reserved(constraints)).sizes.generator).toBeCloseTo(kilowatts, 2);
});

test("a front against shedding keeps the reserve", () => {
  const { points } = pareto(reserved(), { against: "sheddingFraction", from: 0.3, to: 0.2, points: 3 });
  expect(points.map(({ sizes }) => sizes.generator)).toEqual(near([24, 26, 28]));
});
