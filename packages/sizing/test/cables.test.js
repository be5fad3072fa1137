import { readFileSync } from "node:fs";
import { compileModel, simulate } from "@mg/simulator";
import { pareto, sensitivity, size, withSizes } from "@mg/sizing";
import { expect, test } from "vitest";
import { outsidePath, testWith } from "../../../test/outside.js";
import { fromFeeder } from "../../simulator/test/networks.js";
import { cheapestWithin } from "../src/cables/tree-search.js";
import { cables, everyChoice, feeder, keepsLimits, wired } from "./feeders.js";

const NAMES = ["npc", "sheddingFraction", "lineLosses", "minVoltage", "maxVoltage", "maxLoading"];
const indicatorsOf = (problem, choice) =>
  compileModel(withSizes(problem, {}, choice), { sizes: [], indicators: NAMES }).evaluate([]);
const outcomes = (problem) => everyChoice(problem).map((choice) => ({ choice, ...indicatorsOf(problem, choice) }));
const cheapest = (all) => all.reduce((a, b) => (b.npc < a.npc ? b : a));

test.each([
  [2, { remote: 60 }],
  [4, { remote: 30, growth: 0.08 }],
])("for a given plant, the cables are the best of all combinations (seed %i)", (seed, options) => {
  const problem = feeder(seed, options);
  const all = outcomes(problem);
  const best = cheapest(all.filter((indicators) => keepsLimits(problem, indicators)));
  const design = size(problem);
  expect(design).toMatchObject({ status: "converged", cables: best.choice, indicators: { npc: best.npc } });
  expect(best.choice).not.toEqual(cheapest(all).choice);
});

test("with the plant, they are the best of all combinations, each with a plant of its own", () => {
  const problem = feeder(4, { lines: 2, steps: 48, free: true });
  const designs = everyChoice(problem).map((choice) => size(wired(problem, choice)));
  const best = Math.min(
    ...designs.filter(({ status }) => status === "converged").map(({ indicators }) => indicators.npc),
  );
  expect(size(problem).indicators.npc / best).toBeLessThan(1.0002);
});

test("on a larger network, no change of one or two lines saves anything", () => {
  const problem = feeder(5, { lines: 9, steps: 24, remote: 30 });
  const design = size(problem);
  const moves = Object.entries(design.cables).flatMap(([line, own]) =>
    cables.flatMap(({ name }) => (name === own ? [] : [{ [line]: name }])),
  );
  const others = moves
    .flatMap((move, i) => moves.slice(0, i + 1).map((other) => ({ ...design.cables, ...move, ...other })))
    .map((choice) => indicatorsOf(problem, choice))
    .filter((indicators) => keepsLimits(problem, indicators));
  expect(design.status).toBe("converged");
  expect(cheapest(others).npc / design.indicators.npc).toBeGreaterThan(0.99995);
});

test("losses are priced when they occur: those of a surplus buy no cable", () => {
  const choiceFor = (load) => {
    const problem = feeder(1, { lines: 1, steps: 2, remote: 40 });
    const [, remote, , generator] = problem.components;
    const network = { ...problem.network, buses: [{ name: "b0" }, { name: "b1" }] };
    return size({ ...problem, load, components: [{ ...remote, output: [1, 0] }, generator], network, constraints: {} })
      .cables;
  };
  expect([choiceFor([5, 100]), choiceFor([100, 5])]).toEqual([{ "b0-b1": "25" }, { "b0-b1": "95" }]);
});

test("losses that burn no fuel cost the plant that must cover them", () => {
  // 60 kW over 200 m loses about 7.6, 3.8 and 1.8 kW in the three cables, which cost 1,200, 5,200 and 13,200.
  const ends = ["a", "b", "c", "d", "e", "f"];
  const { cables: chosen } = size({
    project: { lifetime: 30, discountRate: 0 },
    load: [60 * ends.length],
    components: [
      { type: "renewable", size: { min: 0, max: 1000 }, output: [1], lifetime: 30, cost: { investment: 2000 } },
    ],
    network: {
      voltage: 0.4,
      main: "plant",
      powerFactor: 0.9,
      cables,
      buses: [{ name: "plant" }, ...ends.map((name) => ({ name, share: 1 }))],
      lines: ends.map((to) => ({ from: "plant", to, length: 0.2, cable: ["25", "50", "95"] })),
    },
  });
  expect(Object.values(chosen)).toEqual(ends.map(() => "50"));
});

test("limits hold in every scenario, and the network shows the worst", () => {
  const scenarios = [{ name: "usual" }, { name: "boom", weight: 0, set: { load: 1.3 } }];
  const problem = { ...feeder(1), constraints: { minVoltage: { min: 0.96 } } };
  const design = size({ ...problem, scenarios });
  const boom = outcomes({ ...problem, load: problem.load.map((power) => 1.3 * power) });
  expect(design.cables).toEqual(cheapest(outcomes(problem).filter((_, i) => keepsLimits(problem, boom[i]))).choice);
  expect(design.cables).not.toEqual(size(problem).cables);
  expect(design.network.extremes.minVoltage.scenario).toBe("boom");
  expect(Math.min(...design.network.buses.map(({ minVoltage }) => minVoltage))).toBe(
    design.scenarios[1].indicators.minVoltage,
  );
});

test("a limit on losses, and losses as the objective", () => {
  const problem = { ...feeder(2), constraints: {} };
  const all = outcomes(problem);
  const least = Math.min(...all.map(({ lineLosses }) => lineLosses));
  expect(size({ ...problem, minimize: "lineLosses" }).indicators.lineLosses).toBe(least);
  const max = 1.15 * least;
  expect(size({ ...problem, constraints: { lineLosses: { max } } }).cables).toEqual(
    cheapest(all.filter(({ lineLosses }) => lineLosses <= max)).choice,
  );
});

test("under a budget, cables compete with the plant for it", () => {
  const problem = { ...feeder(4, { lines: 2, free: true }), minimize: "fuel", constraints: { npc: { max: 480000 } } };
  // The best of the nine combinations, each sized on its own.
  expect(size(problem).cables).toEqual({ "b0-b1": "50", "b0-b2": "25" });
});

test("a design that strains a network with no limits says so", () => {
  const problem = wired({ ...feeder(1, { lines: 1 }), constraints: {} }, { "b0-b1": "25" });
  const strained = {
    ...problem,
    network: {
      ...problem.network,
      voltage: 0.3,
      buses: [{ name: "b0" }, { name: "b1", share: 1 }],
      lines: [{ ...problem.network.lines[0], length: 0.05 }],
    },
  };
  const messages = (more) =>
    size({ ...strained, ...more })
      .warnings.map(({ message }) => message)
      .join();
  expect(messages()).toMatch(/maxLoading is 1\.\d+, on the line "b0-b1", and nothing limits it/);
  expect(messages({ constraints: { maxLoading: { max: 2 } } })).not.toContain("maxLoading");
});

test("a front against the lowest voltage buys voltage with cables", () => {
  const problem = { ...feeder(1), constraints: {} };
  const { points } = pareto(problem, { against: "minVoltage", points: 4 });
  const all = outcomes(problem);
  expect(points.length).toBeGreaterThan(2);
  for (const { indicators } of points)
    expect(indicators.npc).toBe(cheapest(all.filter(({ minVoltage }) => minVoltage >= indicators.minVoltage)).npc);
});

test("a voltage that no cables keep is infeasible, with the bus and the best that can be reached", () => {
  const problem = { ...feeder(1), constraints: { minVoltage: { min: 0.999 } } };
  const best = outcomes(problem).reduce((a, b) => (b.minVoltage > a.minVoltage ? b : a));
  const { place } = simulate(withSizes(problem, {}, best.choice)).network.extremes.minVoltage;
  const design = size(problem);
  expect(design.status).toBe("infeasible");
  expect(design.limits[0].reachable).toBe(best.minVoltage);
  expect(design.message).toContain(`is ${Number(best.minVoltage.toPrecision(4))}, at the bus "${place}".`);
});

test("a load that no cables carry is infeasible, and one that only thin cables cannot carry is not", () => {
  const problem = { ...feeder(1, { free: true, steps: 24 }), constraints: { sheddingFraction: { max: 1 } } };
  const times = (factor) => ({ ...problem, load: problem.load.map((power) => factor * power) });
  expect(size(times(100))).toMatchObject({
    status: "infeasible",
    message: expect.stringMatching(/no solution in step 1 .* collapses at "b\d"/),
  });
  expect(() => simulate(withSizes(times(9), { solar: 0, battery: 0, generator: 0 }, everyChoice(problem)[0]))).toThrow(
    "no solution",
  );
  expect(size(times(9)).status).toBe("converged");
});

test("withSizes and sensitivity ask for the cables", () => {
  const problem = feeder(1);
  expect(() => withSizes(problem)).toThrow('network.lines[0].cable ("b0-b1") is a list');
  expect(() => withSizes(problem, {}, { "b0-b11": "25" })).toThrow('there is no such line. Did you mean "b0-b1"?');
  const { inputs } = sensitivity(problem, {}, everyChoice(problem)[0]);
  const kilometres = problem.network.lines.reduce((sum, { length }) => sum + length, 0);
  // A third of the price comes back after 20 years.
  expect(inputs.find(({ path }) => path === "network.cables.25.cost.investment").derivative).toBeCloseTo(
    kilometres * (1 - 1.06 ** -20 / 3),
    9,
  );
});

test("the search along the tree finds the cheapest wiring within an allowance", () => {
  const inner = [2, 2, 5, 4, 5, 6];
  const offers = inner.map((_, line) =>
    [1, 2, 4].map((width) => ({ cost: width * (2 + Math.sin(line)), change: (2 + Math.cos(3 * line)) / width })),
  );
  const all = offers.reduce((picks) => picks.flatMap((pick) => [0, 1, 2].map((option) => [...pick, option])), [[]]);
  const fall = (pick, line) => (line === 6 ? 0 : offers[line][pick[line]].change + fall(pick, inner[line]));
  const costOf = (pick) => pick.reduce((sum, option, line) => sum + offers[line][option].cost, 0);
  for (const allowance of [3, 4, 5.5, 7]) {
    const kept = all.filter((pick) => pick.every((_, line) => fall(pick, line) <= allowance));
    expect(costOf(cheapestWithin(inner, offers, allowance))).toBeCloseTo(Math.min(...kept.map(costOf)), 12);
  }
});

const published = outsidePath("data/feeders/baran-wu-33-generator.json");
testWith(published, "the source that makes the 33-bus feeder's losses least has the published 2,575 kW", () => {
  const plant = fromFeeder(JSON.parse(readFileSync(published, "utf8")));
  const [source, generator] = plant.components;
  const design = size({
    ...plant,
    components: [{ ...source, size: { min: 0, max: 10000 } }, generator],
    minimize: "lineLosses",
  });
  expect(design.sizes[source.name]).toBeCloseTo(2575, 0);
});
