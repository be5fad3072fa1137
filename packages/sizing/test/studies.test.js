import { simulate } from "@mg/simulator";
import { pareto, sensitivity, size, sweep, withSizes } from "@mg/sizing";
import { sweepGrid } from "@mg/sizing/internal";
import { expect, test } from "vitest";
import { annuity, lasting, microgrid, pv, upTo, village } from "./problems.js";

/** Sun for half the time. Each kW of solar, up to 10, costs 30,000 and adds 5 points of renewable share. */
const dearSun = (more) =>
  microgrid([10, 10], [pv(upTo(50), [1, 0], { cost: { investment: 30_000 } }), lasting(10)], more);
const NET_COST_OF_SOLAR = 30_000 - 4380 * 0.5 * annuity;

test("a front runs from the cheapest design to the best that can be reached, in even steps", () => {
  const { status, points } = pareto(dearSun(), { against: "renewableFraction", points: 6 });
  expect(status).toBe("converged");
  expect(points.map(({ sizes }) => sizes.pv)).toEqual(
    [0, 2, 4, 6, 8, 10].map((kilowatts) => expect.closeTo(kilowatts, 3)),
  );
});

test.each(["renewableFraction", "sheddingFraction", "co2"])(
  "no point of a front against %s is dominated",
  (against) => {
    const { points } = pareto(village(), { against, points: 5 });
    const sign = against === "renewableFraction" ? -1 : 1;
    expect(points.length).toBe(5);
    points.slice(1).forEach(({ indicators }, i) => {
      expect(indicators.npc).toBeGreaterThan(points[i].indicators.npc);
      expect(sign * indicators[against]).toBeLessThan(sign * points[i].indicators[against]);
    });
  },
);

test("a front keeps what it can reach, and says what it cannot", () => {
  const { points, message } = pareto(dearSun(), { against: "renewableFraction", from: 0.2, to: 0.9, points: 4 });
  expect(points.map(({ indicators }) => indicators.renewableFraction)).toEqual(
    [0.2, 0.3, 0.4].map((share) => expect.closeTo(share, 4)).concat(expect.closeTo(0.5, 4)),
  );
  expect(message).toMatch(/at least 0.9.*is 0.5/);
});

test("where the cheapest design is also the best on the other count, the front is that one design", () => {
  const problem = microgrid([10, 10], [pv(upTo(20, 10), [1, 1]), lasting(upTo(10, 10))]);
  const { points } = pareto(problem, { against: "co2", points: 3 });
  expect(points.map(({ sizes }) => sizes)).toEqual([{ pv: 10, generator: 0 }]);
});

test("a front can be infeasible, cancelled or refused", () => {
  expect(pareto(microgrid([10], [lasting(upTo(5))]), { against: "co2" })).toMatchObject({
    status: "infeasible",
    points: [],
  });
  expect(pareto(village(), { against: "co2", onProgress: ({ fraction }) => fraction < 0.3 }).status).toBe("cancelled");
  expect(() => pareto(village(), { against: "npc" })).toThrow(/must differ from the objective/);
  expect(() => pareto(village(), { against: "renewableFraction", to: 90 })).toThrow(/to is 90/);
});

test("a sweep sizes each point of its grid, and multiplies a series", () => {
  // Solar pays above a fuel price of 30,000 / (4380 · 0.25 · annuity) = 2.198.
  const { points } = sweep(dearSun(), { vary: { "generator.fuel.price": [2.1, 2.3], load: [1, 0.5] } });
  expect(points.map(({ values, design }) => [...Object.values(values), design.sizes.pv])).toEqual([
    [2.1, 1, 0],
    [2.1, 0.5, 0],
    [2.3, 1, expect.closeTo(10, 3)],
    [2.3, 0.5, expect.closeTo(5, 3)],
  ]);
});

test("a point of a sweep is what size gives, and an infeasible one stays in view", () => {
  const { status, points } = sweep(dearSun(), { vary: { "constraints.renewableFraction.min": [0.3, 0.6] } });
  expect([status, points[1].design.status]).toEqual(["converged", "infeasible"]);
  expect(points[0].design).toEqual(size(dearSun({ constraints: { renewableFraction: { min: 0.3 } } })));
});

test("a sweep refuses a wrong path or value before it sizes anything", () => {
  const onProgress = () => expect.unreachable();
  expect(() => sweep(village(), { vary: { "generater.fuel.price": [1] }, onProgress })).toThrow(
    /generater.*"generator"/,
  );
  expect(() => sweep(village(), { vary: { "generator.fuel.prise": [1] }, onProgress })).toThrow(/prise/);
  expect(() => sweep(village(), { vary: { "generator.fuel.price": [1, -1] }, onProgress })).toThrow(/price.* is -1/);
  expect(() => sweepGrid({})).toThrow(/0 points/);
});

test("sensitivities agree with finite differences", () => {
  const sizes = { pv: 200, battery: 400, generator: 60 };
  const { inputs, npc } = sensitivity(village(), sizes);
  const costWith = (path, value) => {
    const copy = structuredClone(withSizes(village(), sizes));
    const [start, ...keys] = path.split(".");
    const owner = copy[start] ?? copy.components.find(({ name, type }) => (name ?? type) === start);
    keys.slice(0, -1).reduce((group, key) => group[key], owner)[keys.at(-1)] = value;
    return simulate(copy).indicators.npc;
  };
  expect(inputs.map(({ path }) => path).sort()).toEqual([
    "battery.cost.investment",
    "generator.cost.investment",
    "generator.cost.omPerHour",
    "generator.fuel.price",
    "project.discountRate",
    "pv.cost.investment",
  ]);
  for (const { path, value, derivative, elasticity } of inputs) {
    const slope = (costWith(path, value * 1.0001) - costWith(path, value * 0.9999)) / (0.0002 * value);
    expect([derivative / slope, elasticity / ((slope * value) / npc)], path).toEqual([
      expect.closeTo(1, 6),
      expect.closeTo(1, 6),
    ]);
  }
});

test("a binding limit has a price, labelled an estimate, and a slack one has none", () => {
  const problem = dearSun({ constraints: { renewableFraction: { min: 0.3 }, fuel: { max: 1e9 } } });
  const { limits } = sensitivity(problem, size(problem).sizes);
  expect(limits).toEqual([
    {
      indicator: "renewableFraction",
      bound: "min",
      limit: 0.3,
      derivative: expect.closeTo(NET_COST_OF_SOLAR / 0.05, -1),
      estimate: true,
    },
  ]);
});

test("a limit still has its price when another size comes in whole units", () => {
  const problem = dearSun({ constraints: { renewableFraction: { min: 0.3 } } });
  const components = problem.components.with(1, lasting(upTo(40, 20)));
  expect(sensitivity({ ...problem, components }, { pv: 6, generator: 20 }).limits).toMatchObject([
    { indicator: "renewableFraction", derivative: expect.closeTo(NET_COST_OF_SOLAR / 0.05, -1) },
  ]);
});

test("a larger budget raises an objective that is maximised", () => {
  const dieselAlone = 400 * 10 + 10 * 8760 * 0.5 * annuity;
  const problem = dearSun({
    maximize: "renewableFraction",
    constraints: { npc: { max: dieselAlone + 6 * NET_COST_OF_SOLAR } },
  });
  const [{ derivative }] = sensitivity(problem, { pv: 6 }).limits;
  expect(derivative / (0.05 / NET_COST_OF_SOLAR)).toBeCloseTo(1, 4);
});

test("allowing more shedding saves what the generator and its fuel cost", () => {
  const problem = microgrid([10, 30], [lasting(upTo(100))], { constraints: { sheddingFraction: { max: 0.1 } } });
  const [{ derivative }] = sensitivity(problem, size(problem).sizes).limits;
  expect(derivative / (-40 * (400 + 4380 * 0.5 * annuity))).toBeCloseTo(1, 4);
});

test("limits that bind on a kink of the model are priced too, near what loosening them saves", () => {
  const hours = Array.from({ length: 168 }, (_, hour) => hour);
  const clearness = [0.8, 0.7, 0.3, 0.5, 0.8, 0.2, 0.6];
  const sun = hours.map(
    (hour) => clearness[Math.floor(hour / 24)] * Math.max(0, Math.sin(((hour - 6) * Math.PI) / 12)),
  );
  const load = hours.map((hour) => (hour % 24 >= 18 ? 80 : 40) + 7 * Math.sin(hour));
  const week = (max) => ({
    ...village({ constraints: { maxShedding: { max } } }),
    load,
    components: [pv(upTo(1000), sun), ...village().components.slice(1)],
  });
  for (const max of [5, 10, 20]) {
    const [{ derivative }] = sensitivity(week(max), size(week(max)).sizes).limits;
    const saving = size(week(max + 1)).indicators.npc - size(week(max)).indicators.npc;
    expect(derivative / saving).toBeCloseTo(1, 0);
  }
});

test("a sweep takes a typed array, and a study with a wrong argument says what to give", () => {
  const { points } = sweep(dearSun(), { vary: { load: Float64Array.of(1, 0.5) } });
  expect(points.map(({ values }) => values)).toEqual([{ load: 1 }, { load: 0.5 }]);
  expect(() => pareto(dearSun())).toThrow("against is missing");
  expect(() => sensitivity(dearSun(), size(dearSun()))).toThrow("pass design.sizes");
  expect(() => size(dearSun({ constraints: { renewableFraction: 0.8 } }))).toThrow("Write { min: 0.8 }");
  expect(() => simulate(dearSun())).toThrow("A range must be sized first");
});

test("a limit on running hours is priced near what more hours save", () => {
  const limited = (max) => village({ constraints: { sheddingFraction: { max: 0.005 }, generatorHours: { max } } });
  const { limits } = sensitivity(limited(300), size(limited(300)).sizes);
  const slope = (size(limited(400)).indicators.npc - size(limited(300)).indicators.npc) / 100;
  expect(limits.find(({ indicator }) => indicator === "generatorHours").derivative / slope).toBeCloseTo(1, 0);
});
