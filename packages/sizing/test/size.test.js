import { compileModel, InputError, simulate } from "@mg/simulator";
import { size, withSizes } from "@mg/sizing";
import { expect, test, vi } from "vitest";
import { annuity, battery, generator, lasting, microgrid, pv, upTo, village } from "./problems.js";

const codes = ({ warnings }) => warnings.map(({ code }) => code);

/** The least cost on a grid of the village's sizes, among the designs that `keeps` accepts. */
function leastOnGrid(problem, axes, keeps) {
  const names = ["pv", "battery", "generator"];
  const model = compileModel(withSizes(problem, { pv: 0, battery: 0, generator: 0 }), {
    sizes: names,
    indicators: ["npc", "sheddingFraction", "maxSheddingDuration", "renewableFraction"],
  });
  const [first, second, third] = axes.map(([count, step]) => Array.from({ length: count + 1 }, (_, i) => i * step));
  const designs = first.flatMap((a) => second.flatMap((b) => third.map((c) => [a, b, c])));
  return model
    .evaluateBatch(designs)
    .reduce((least, values) => (keeps(values) ? Math.min(least, values.npc) : least), Infinity);
}

test("with no limit given nothing is shed, so a generator alone matches the peak", () => {
  const design = size(microgrid([10, 37.5, 20, 12.5], [lasting(upTo(100))]));
  expect(design.status).toBe("converged");
  expect(design.sizes.generator).toBeCloseTo(37.5, 3);
  expect(design.indicators.npc / (400 * 37.5 + 20 * 8760 * 0.5 * annuity)).toBeCloseTo(1, 6);
  expect(design.limits).toEqual([{ indicator: "sheddingFraction", bound: "max", limit: 0, value: 0, met: true }]);
});

test("a limit on shedding is used up", () => {
  // Of 80 kWh, 8 may be shed: all from the peak of 37.5 kW.
  const { sizes } = size(
    microgrid([10, 37.5, 20, 12.5], [lasting(upTo(100))], { constraints: { sheddingFraction: { max: 0.1 } } }),
  );
  expect(sizes.generator).toBeCloseTo(29.5, 2);
});

test("solar and battery cover a night exactly", () => {
  const { sizes } = size(microgrid([10, 10, 10], [pv(upTo(1e4), [1, 0, 0]), battery(upTo(1e4), { lossFactor: 0.1 })]));
  expect(sizes.battery).toBeCloseTo(22, 2);
  expect(sizes.pv).toBeCloseTo(10 + 22 / 0.9, 2);
});

test("whole units are searched, not rounded", () => {
  expect(size(microgrid([21, 21], [lasting(upTo(100, 10))])).sizes).toEqual({ generator: 30 });
  expect(size(microgrid([0.25], [lasting({ min: 0.05, max: 1, step: 0.1 })])).sizes).toEqual({ generator: 0.3 });
});

test.each([
  [21, 30, 10],
  [0.21, 0.3, 0.1],
])("a load of %d kW can have the largest size, %d, in steps of %d", (load, max, step) => {
  expect(size(microgrid([load], [lasting(upTo(max, step))])).sizes).toEqual({ generator: max });
});

test("whole units of every size find the best of the whole grid", () => {
  const problem = village({}, [upTo(600, 20), upTo(1500, 50), upTo(100, 10)]);
  const least = leastOnGrid(
    problem,
    [
      [30, 20],
      [30, 50],
      [10, 10],
    ],
    (values) => values.sheddingFraction <= 0.005,
  );
  expect(size(problem).indicators.npc).toBe(least);
});

test.each([
  ["shedding", { sheddingFraction: { max: 0.005 } }, (values) => values.sheddingFraction <= 0.005],
  ["the longest shedding", { maxSheddingDuration: { max: 2 } }, (values) => values.maxSheddingDuration <= 2],
  [
    "the renewable share",
    { renewableFraction: { min: 0.97 } },
    (values) => !values.sheddingFraction && values.renewableFraction >= 0.97,
  ],
])("under a limit on %s, no design of a grid is cheaper", (_, constraints, keeps) => {
  const problem = village({ constraints });
  const { status, indicators } = size(problem);
  expect([status, keeps(indicators)]).toEqual(["converged", true]);
  expect(indicators.npc).toBeLessThan(
    leastOnGrid(
      problem,
      [
        [25, 30],
        [25, 60],
        [20, 4],
      ],
      keeps,
    ),
  );
});

test("the sizes have at most six digits, and typed back in give the same figures", () => {
  const { sizes, indicators, costs } = size(village());
  expect(Object.values(sizes).map((value) => Number(value.toPrecision(6)))).toEqual(Object.values(sizes));
  expect(simulate(withSizes(village(), sizes))).toMatchObject({ indicators, costs });
});

test("the same input gives the same answer, as plain data, and compiles nothing again", () => {
  const first = size(village());
  const modules = vi.spyOn(WebAssembly, "Module");
  expect(JSON.parse(JSON.stringify(size(village())))).toEqual(first);
  size(village({ project: { lifetime: 15, discountRate: 0.08 } }), { seed: 2 });
  expect(modules).not.toHaveBeenCalled();
  modules.mockRestore();
});

test("among the designs that reach the best of another indicator, the cheapest is given", () => {
  const problem = microgrid([10, 10], [pv(upTo(500), [0.5, 0.25]), lasting(upTo(50))], {
    maximize: "renewableFraction",
  });
  const { sizes, indicators } = size(problem);
  expect(indicators.renewableFraction).toBe(1);
  expect(sizes).toEqual({ pv: expect.closeTo(40, 2), generator: 0 });
});

test("with no feasible design, it names the limit, what was asked and what can be reached", () => {
  const design = size(microgrid([21, 21], [lasting(upTo(100))], { constraints: { renewableFraction: { min: 0.5 } } }));
  expect(design.status).toBe("infeasible");
  expect(design.message).toMatch(
    /renewableFraction must be at least 0.5, but the highest that can be reached.* is 0\./,
  );
  expect(design.limits[0]).toMatchObject({ indicator: "renewableFraction", limit: 0.5, met: false, reachable: 0 });
});

test("bounds that are too small give the least shedding that they allow", () => {
  const design = size(microgrid([10, 30], [lasting(upTo(20))]));
  expect(design.limits).toEqual([expect.objectContaining({ met: false, reachable: expect.closeTo(0.25, 6) })]);
  expect(codes(design)).toEqual(["upper-bound"]);
});

test("a problem with no free size is simulated and judged", () => {
  expect([30, 20].map((kilowatts) => size(microgrid([10, 30], [lasting(kilowatts)])).status)).toEqual([
    "converged",
    "infeasible",
  ]);
});

test("it warns when a starting charge does real work, even if it is put back", () => {
  const charged = (initialCharge) =>
    microgrid([10, 10], [pv(upTo(100), [0, 1]), battery(upTo(100), { initialCharge }), lasting(upTo(20))]);
  expect(codes(size(charged(1)))).toEqual(["initial-charge"]);
  expect(codes(size(charged(0)))).toEqual([]);
});

test("a small battery is found where it spares a generator its minimum load", () => {
  const engine = generator(upTo(200), {
    minLoad: 0.4,
    fuel: { intercept: 0.08, slope: 0.25, price: 0.7 },
    cost: { investment: 400, omPerHour: 0.02 },
  });
  const [solar, store] = village().components;
  const dear = { ...store, cost: { investment: 900 } };
  const { sizes, indicators } = size(village({ components: [solar, dear, engine] }));
  const without = size(village({ components: [solar, engine] }));
  expect(sizes.battery).toBeGreaterThan(0);
  expect(indicators.npc).toBeLessThan(0.995 * without.indicators.npc);
});

test("a size that would be dust is 0, or enough to buy", () => {
  // The peak needs 0.01 kW more than the owned generator gives.
  const owned = lasting(100, { name: "owned" });
  const at = (peak) => size(microgrid([50, peak], [owned, lasting(upTo(200))])).sizes.generator;
  expect(at(100)).toBe(0);
  expect(at(100.01)).toBeCloseTo(0.3, 3);
});

test("progress never falls, and returning false gives the best so far", () => {
  const seen = [];
  const whole = size(village(), { onProgress: (progress) => void seen.push(progress) });
  const fractions = seen.map(({ fraction }) => fraction);
  expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
  expect(seen.at(-1).sizes).toEqual(whole.sizes);
  let calls = 0;
  const cut = size(village(), { onProgress: () => ++calls < 5 });
  expect([cut.status, calls]).toEqual(["cancelled", 5]);
  expect(cut.sizes).toEqual(seen[4].sizes);
});

test.each([
  ["one year", village()],
  ["a whole life", village({ project: { lifetime: 10, discountRate: 0.05, growth: 0.03 } })],
])("for %s, the first design that is not rough keeps the limits and is near the best", (_, problem) => {
  const [draft, whole] = [size(problem, { onProgress: ({ rough }) => rough }), size(problem)];
  expect(draft.limits).toMatchObject([{ met: true }]);
  expect(draft.indicators.npc / whole.indicators.npc).toBeLessThan(1.03);
  expect(draft.evaluations).toBeLessThan(whole.evaluations / 2);
});

test.each([
  [village({}, [{ min: 5, max: 1 }, 0, 0]), /components\[0\].size.max .* is 1, but must be at least min, which is 5/],
  [village({}, [{ min: 1, max: 9, step: 10 }, 0, 0]), /step.*whole multiple/],
  [village({ constraints: { sheddingFration: { max: 0.1 } } }), /sheddingFration.*sheddingFraction/s],
  [village({ constraints: { renewableFraction: { min: 80 } } }), /renewableFraction.min is 80/],
  [village({ minimize: "npc", maximize: "fuel" }), /only one/],
])("bad problem %# is refused", (problem, message) => {
  expect(() => size(problem)).toThrow(InputError);
  expect(() => size(problem)).toThrow(message);
});

test("options and sizes are checked", () => {
  expect(() => size(village(), { sead: 1 })).toThrow(/sead.*seed/s);
  expect(() => withSizes(village(), { pv: 1, battery: 1 })).toThrow(/"generator"\) is a range/);
  expect(() => withSizes(village(), { pv: 1, batery: 1 })).toThrow(/batery.*battery/);
});

test("a design that serves nobody is warned of", () => {
  const { sizes, warnings } = size(
    microgrid([10], [lasting(upTo(100))], { constraints: { servedEnergy: { max: 1e9 } } }),
  );
  expect(sizes).toEqual({ generator: 0 });
  expect(warnings.map(({ code }) => code)).toEqual(["nothing-served"]);
});

test("a min that equals its max, and is not met, comes with the advice to leave room", () => {
  const constraints = { sheddingFraction: { min: 1 / 3, max: 1 / 3 } };
  expect(size(microgrid([10], [lasting(upTo(100))], { constraints })).message).toContain("leave some room");
});
