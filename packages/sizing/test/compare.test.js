import { simulate } from "@mg/simulator";
import { expect, test } from "vitest";
import { compare, pareto, size, withSizes } from "../src/index.js";

// 10 kW by day and by night, for ten years without discounting: 876,000 kWh. Nothing is replaced or salvaged.
const range = { min: 0, max: 1000 };
const part = (type, name, investment, more) => ({ type, name, size: range, cost: { investment, salvage: 0 }, ...more });
const solar = part("photovoltaic", "solar", 1000, { output: [1, 0], lifetime: 10 });
const battery = part("battery", "battery", 100, { lifetime: 10 });
const diesel = part("generator", "diesel", 500, { fuel: { slope: 0.25, price: 1 }, lifetimeHours: 87_600 });
const problemOf = (components, more) => ({
  project: { lifetime: 10, discountRate: 0, timestep: 12 },
  load: [10, 10],
  components,
  ...more,
});
const rows = ({ alternatives }) =>
  alternatives.map(({ components, design }) => [
    components.join("+"),
    design.status === "converged" ? Math.round(design.indicators.npc / 100) * 100 : design.status,
  ]);

test("ranks the mixes by costs that can be worked by hand, and lists none twice", () => {
  const comparison = compare(problemOf([solar, battery, diesel]));
  expect(rows(comparison)).toEqual([
    ["solar+battery", 20 * 1000 + 120 * 100],
    ["solar+diesel", 10 * 1000 + 10 * 500 + 109_500],
    ["diesel", 10 * 500 + 219_000],
    ["solar", "infeasible"],
  ]);
  expect(comparison).toMatchObject({ status: "converged", message: "3 of 4 alternatives meet the limits." });
  expect(comparison.alternatives[2]).toMatchObject({ strategy: null, design: { sizes: { solar: 0, battery: 0 } } });
});

test("a converter comes and goes with what is behind it, and what is only added later counts as built", () => {
  const inverter = part("converter", "inverter", 200, { lifetime: 10 });
  const later = { ...solar, converter: "inverter", size: 0, additions: [{ year: 5, size: range }] };
  const comparison = compare(problemOf([later, inverter, diesel]));
  expect(rows(comparison)).toEqual([
    ["solar+diesel", expect.closeTo(10 * (1000 + 200 + 500) + 0.75 * 219_000, -2.5)],
    ["diesel", 224_000],
    ["solar", "infeasible"],
  ]);
  expect(comparison.alternatives[0].outlay).toBeCloseTo(7000, -1);
  expect(comparison.alternatives[1].design.sizes).toMatchObject({ "solar@5": 0, inverter: 0 });
});

test("never leaves out what is owned, and tries each strategy where a generator has a battery", () => {
  // Running costs the same at any power, so it pays to charge the battery and stop.
  const owned = { ...diesel, size: 20, fuel: { intercept: 0.1, slope: 0.2, price: 1 }, cost: { investment: 0 } };
  const problem = problemOf([{ ...battery, size: { min: 1, max: 1000 } }, owned]);
  const { alternatives } = compare(problem);
  expect(alternatives.map(({ strategy }) => strategy)).toEqual(["cycle-charging", "load-following"]);
  const [{ dispatch, design }, own] = alternatives;
  expect(design.indicators.npc / (12_000 + 175_200 + 87_600)).toBeCloseTo(1, 3);
  expect(simulate(withSizes({ ...problem, dispatch }, design.sizes)).indicators).toEqual(design.indicators);
  expect(own.design).toEqual(size(problem));
});

test("drops a set point with its strategy, and keeps a strategy that scenarios choose", () => {
  const fixed = [battery, diesel].map((each) => ({ ...each, size: 20 }));
  const dispatch = { strategy: "cycle-charging", setPoint: 0.8 };
  const setPoints = (more) => compare(problemOf(fixed, more)).alternatives.map((each) => each.dispatch.setPoint);
  expect(setPoints({ dispatch }).sort()).toEqual([0.8, undefined]);
  expect(setPoints({ dispatch, scenarios: [{ name: "low", set: { "dispatch.setPoint": 0.5 } }] })).toEqual([0.8]);
});

test("keeps scenarios that name an absent component, and gives each alternative's tariff", () => {
  const scenarios = [{ name: "dear", set: { "solar.cost.investment": 2000 } }];
  const comparison = compare(problemOf([solar, diesel], { scenarios }), { finance: { equityReturn: 0 } });
  expect(rows(comparison).slice(0, 2)).toEqual([
    ["solar+diesel", 134_500],
    ["diesel", 224_000],
  ]);
  expect(comparison.alternatives[1].finance.tariff).toBeCloseTo(224_000 / 876_000, 5);
  expect(comparison.alternatives[2].finance).toBeUndefined();
});

test("ranks by the problem's own objective", () => {
  const { alternatives } = compare(problemOf([{ ...solar, cost: { investment: 1e5 } }, diesel], { minimize: "fuel" }));
  expect(alternatives.map(({ components }) => components.join("+"))).toEqual(["solar+diesel", "diesel", "solar"]);
});

test("says why where no mix is feasible", () => {
  expect(compare(problemOf([solar]))).toMatchObject({
    status: "infeasible",
    message: expect.stringMatching(/shedding/),
  });
});

test("reports progress that never falls, and when cancelled gives what is finished", () => {
  const fractions = [];
  const onProgress = ({ fraction }) => fractions.push(fraction) && fraction < 0.7;
  const comparison = compare(problemOf([solar, diesel]), { onProgress });
  expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
  expect(comparison).toMatchObject({ status: "cancelled", message: "Cancelled after 2 of 3 alternatives." });
  expect(comparison.alternatives).toHaveLength(2);
});

test("refuses too many choices, and bad terms, before any work", () => {
  const many = Array.from({ length: 9 }, (_, index) => ({ ...solar, name: `field ${index}` }));
  const onProgress = () => expect.unreachable();
  expect(() => compare(problemOf(many), { onProgress })).toThrow("9 that may be absent");
  const finance = { tariff: 1, loan: { share: 1, rate: 0, years: 11 } };
  expect(() => compare(problemOf([diesel]), { finance, onProgress })).toThrow("finance.loan.years is 11");
});

test("a comparison and a front tell what they have so far, and last of all their result", () => {
  const [rankings, fronts] = [[], []];
  const problem = problemOf([solar, battery, diesel]);
  const { alternatives } = compare(problem, { onUpdate: (soFar) => rankings.push(soFar.alternatives) });
  expect(rankings[0]).toHaveLength(1);
  expect(rankings.at(-1)).toEqual(alternatives);

  const dearSun = problemOf([{ ...solar, cost: { investment: 20_000, salvage: 0 } }, battery, diesel]);
  const onUpdate = (soFar) => fronts.push(soFar.points);
  const { points } = pareto(dearSun, { against: "renewableFraction", points: 3, onUpdate });
  expect(fronts.map(({ length }) => length)).toEqual([1, 2, 3]);
  expect(fronts.at(-1)).toEqual(points);
});
