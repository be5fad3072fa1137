import { InputError, simulate } from "@mg/simulator";
import { pareto, sensitivity, size, sweep, withSizes } from "@mg/sizing";
import { expect, test, vi } from "vitest";
import { annuity, lasting, microgrid, pv, upTo, village } from "./problems.js";

/** What a mean kW costs in fuel over the life, at 0.25 L/kWh and a price of 1. */
const FUEL = 8760 * 0.25 * annuity;

const futures = [
  { name: "as now", weight: 3 },
  { name: "busy", set: { load: 1.5, "fuel.price": 4 } },
];
const diesel = (more) => microgrid([10, 30], [lasting(upTo(100))], { scenarios: futures, ...more });

const fleet = (more) =>
  microgrid([10, 30], [pv(0, [1, 0]), lasting(10, { name: "small" }), lasting(20, { name: "large" })], more);

test("one design keeps its limits in each scenario, and its cost is their weighted mean", () => {
  const design = size(diesel());
  const costs = [400 * 45 + 20 * 2 * FUEL, 400 * 45 + 30 * 4 * FUEL];
  expect(design.sizes.generator).toBeCloseTo(45, 3);
  expect(design.scenarios.map(({ name, weight, indicators }, i) => [name, weight, indicators.npc / costs[i]])).toEqual([
    ["as now", 0.75, expect.closeTo(1, 6)],
    ["busy", 0.25, expect.closeTo(1, 6)],
  ]);
  expect(design.indicators.npc / (0.75 * costs[0] + 0.25 * costs[1])).toBeCloseTo(1, 6);
  expect(design.totals.total / design.indicators.npc).toBeCloseTo(1, 12);
});

test("a limit names the scenario that binds, even one of no weight", () => {
  const scenarios = [{ name: "usual" }, { name: "feast", weight: 0, set: { load: [20, 60] } }];
  const design = size(diesel({ scenarios, constraints: { sheddingFraction: { max: 0.1 } } }));
  expect(design.sizes.generator).toBeCloseTo(52, 2);
  expect(design.limits).toMatchObject([{ scenario: "feast", value: expect.closeTo(0.1, 4), met: true }]);
  expect(design.indicators).toEqual(design.scenarios[0].indicators);
});

test("a scenario may have a limit of its own", () => {
  const scenarios = [{ name: "usual" }, { name: "feast", set: { load: 2, "constraints.sheddingFraction.max": 0.25 } }];
  const { sizes, limits } = size(diesel({ scenarios }));
  expect(sizes.generator).toBeCloseTo(40, 2);
  expect(limits.map(({ scenario, limit }) => [scenario, limit])).toEqual([
    ["usual", 0],
    ["feast", 0.25],
  ]);
});

test("an infeasible problem gives what can be reached in its worst scenario", () => {
  const { status, limits } = size(diesel({ components: [lasting(upTo(30))] }));
  expect([status, limits[0].scenario, limits[0].reachable]).toEqual(["infeasible", "busy", expect.closeTo(0.25, 6)]);
});

test("scenarios compile nothing of their own", () => {
  const { sizes } = size(village());
  const modules = vi.spyOn(WebAssembly, "Module");
  const design = size(
    village({ scenarios: [{ name: "a" }, { name: "b", set: { "pv.output": 0.8, "fuel.price": 1 } }] }),
  );
  expect(modules).not.toHaveBeenCalled();
  modules.mockRestore();
  expect(design.scenarios[0].indicators).toEqual(simulate(withSizes(village(), design.sizes)).indicators);
  expect(size(village({ scenarios: [{ name: "only" }] })).sizes).toEqual(sizes);
});

test.each([
  [[{ name: "a", weight: -1 }], /scenarios\[0\].weight is -1/],
  [[{ name: "a", weight: 0 }], /all have the weight 0/],
  [[{ name: "a" }, { name: "a" }], /scenarios\[1\].name is "a"/],
  [[], /scenarios/],
  [[{ name: "a", set: { "generater.fuel.price": 1 } }], /scenarios\[0\] \("a"\).*"generater.fuel.price".*"generator"/],
  [[{ name: "a", set: { "fuel.prise": 1 } }], /"fuel.prise"/],
  [[{ name: "a", set: { load: 2, "generator.fuel.prise": 1 } }], /sets "generator.fuel.prise".*"price"/],
  [[{ name: "a", set: { "fuel.price": -1 } }], /sets "fuel.price".*is -1/],
  [[{ name: "a", set: { "generator.size": 5 } }], /one design is chosen for all/],
  [[{ name: "a", set: { load: [1, NaN] } }], /load\[1\] is NaN/],
])("bad scenarios %# are refused", (scenarios, message) => {
  expect(() => size(diesel({ scenarios }))).toThrow(InputError);
  expect(() => size(diesel({ scenarios }))).toThrow(message);
});

test("the limits along a front hold in each scenario", () => {
  const { points } = pareto(diesel(), { against: "sheddingFraction", points: 3 });
  expect(points.map(({ sizes }) => sizes.generator)).toEqual([39, 42, 45].map((each) => expect.closeTo(each, 2)));
});

test("a sweep multiplies the series that scenarios bring, and can vary a scenario", () => {
  const problem = diesel({ scenarios: [{ name: "feast", set: { load: [20, 40], "fuel.price": 1 } }] });
  const { points } = sweep(problem, { vary: { load: [1, 2], "scenarios.feast.set.fuel.price": [3] } });
  expect(points.map(({ design }) => design.totals.fuel / FUEL)).toEqual(
    [90, 180].map((each) => expect.closeTo(each, 6)),
  );
  expect(() => sweep(problem, { vary: { "fuel.price": [1, 2] } })).toThrow("is set by every scenario");
});

test("a sensitivity tells the problem's price from a scenario's", () => {
  const { inputs } = sensitivity(diesel(), { generator: 45 });
  const slopes = Object.fromEntries(inputs.map(({ path, derivative }) => [path, derivative]));
  expect(slopes["generator.fuel.price"] / FUEL).toBeCloseTo(0.75 * 20, 9);
  expect(slopes["scenarios.busy.set.fuel.price"] / FUEL).toBeCloseTo(0.25 * 30, 9);
  expect(slopes["generator.cost.investment"]).toBeCloseTo(45, 9);
});

test("a field alone is set on every component that has it, stated or not", () => {
  const { points } = sweep(fleet(), { vary: { "fuel.price": [3], "fuel.intercept": [0, 0.1] } });
  // The small one runs all the time and the large one half of it: 20 kW on average.
  expect(points.map(({ design }) => design.totals.fuel / FUEL)).toEqual(
    [60, 84].map((each) => expect.closeTo(each, 6)),
  );
});

test("a fleet's fuel price has one sensitivity, beside each generator's", () => {
  const { inputs } = sensitivity(fleet());
  const fuel = inputs.filter(({ path }) => path.endsWith("fuel.price"));
  expect(fuel.map(({ path, value, derivative }) => [path, value, derivative / FUEL])).toEqual([
    ["fuel.price", 2, expect.closeTo(20, 9)],
    ["small.fuel.price", 2, expect.closeTo(10, 9)],
    ["large.fuel.price", 2, expect.closeTo(10, 9)],
  ]);
});

test("a sweep can vary a choice, and a set point goes with its strategy", () => {
  const problem = village({ dispatch: { strategy: "cycle-charging", setPoint: 0.8 } }, [100, 200, 80]);
  const { points } = sweep(problem, { vary: { "dispatch.strategy": ["load-following", "cycle-charging"] } });
  expect(points.map(({ values }) => values["dispatch.strategy"])).toEqual(["load-following", "cycle-charging"]);
  expect(points.map(({ design }) => design.indicators)).toEqual(
    [village({}, [100, 200, 80]), problem].map((each) => simulate(withSizes(each)).indicators),
  );
  expect(() => sweep(problem, { vary: { "dispatch.strategy": ["cycle"] } })).toThrow(/strategy is "cycle"/);
  expect(() => sweep(problem, { vary: { load: ["2"] } })).toThrow(InputError);
  expect(() => sweep(problem, { vary: { "dispatch.strategy": "cycle-charging" } })).toThrow(/must be a list/);
});
