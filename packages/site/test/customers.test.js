import { describe, expect, test } from "vitest";
import { formatProject, parseProject } from "../src/index.ts";
import { csv, projectOf, pv, resolve, sum } from "./helpers.js";

const households = { count: 300, daily: 0.6, shape: "households" };
const loadOf = async (load, more, files) => (await resolve({ load, ...more }, files)).problem.load;
const total = (load, wanted) => sum(load.filter((_, hour) => wanted(Math.floor(hour / 24), hour % 24)));
const shapes = ["households", "shops", "school", "clinic", "mill", "pump", "street-lights", "phone-mast", "commercial"];

describe("a class of customers", () => {
  test("uses what was stated in a year, in every shape", async () => {
    const parts = [...shapes, [...Array(24).keys()]].map((shape) => ({ count: 7, daily: 3, shape }));
    const { sources, problem } = await resolve({ load: { sum: parts }, site: { latitude: 70 } });
    for (const { yearly, part } of sources.slice(1)) {
      expect(yearly).toBeCloseTo(7 * 3 * 365, 6);
      expect(sum(part.typicalDay)).toBeCloseTo(21, 9);
    }
    expect(sum(problem.load)).toBeCloseTo(10 * 7 * 3 * 365, 6);
    expect(sources.map(({ part }) => part?.name)).toEqual([undefined, ...shapes, "part 10"]);
  });

  test.each([0.25, 3])("keeps its energy in steps of %s h", async (timestep) => {
    const load = await loadOf(households, { project: { lifetime: 1, discountRate: 0, timestep } });
    expect(sum(load) * timestep).toBeCloseTo(180 * 365, 6);
  });

  test("has randomness that is seeded, and falls with the square root of its count", async () => {
    const of = (count, seed) => loadOf({ ...households, count, seed });
    expect(Math.max(...(await of(300)))).toBeLessThan(0.45 * 300 * Math.max(...(await of(1))));
    expect(await of(300, 1)).toEqual(await of(300));
    const gap = async (count) => {
      const [first, second] = [await of(count, 1), await of(count, 2)];
      return sum(first.map((power, hour) => Math.abs(power - second[hour]))) / sum(first);
    };
    expect((await gap(100)) / (await gap(10_000))).toBeCloseTo(10, 0);
  });

  test("has the spread of its shape", async () => {
    const load = await loadOf({ count: 1, daily: 24, shape: Array(24).fill(1) });
    const deviation = Math.sqrt(sum(load.map((power) => (power - 1) ** 2)) / load.length);
    // 0.2, less the sixth that levelling off at two deviations takes from a normal variable.
    expect(deviation).toBeCloseTo(0.2 * 0.83, 1.7);
  });

  test("varies apart from the others, whatever their order", async () => {
    const [north, south] = ["north", "south"].map((name) => ({ name, ...households }));
    const both = await loadOf({ sum: [north, south] });
    expect(await loadOf({ sum: [south, north] })).toEqual(both);
    expect(await loadOf({ sum: [north], scale: 2 })).not.toEqual(both);
  });

  test("rests on the Sundays of a metered load's own calendar, across a new year and a leap day", async () => {
    const meter = csv("time,kW", "2023-07-01T00:00", 366 * 48, () => 1, 30);
    const load = await loadOf({ sum: [{ count: 1, daily: 24, shape: "mill" }, { file: "m" }] }, {}, { m: meter });
    // 2 July 2023 was a Sunday.
    const closed = [...Array(366).keys()].filter((day) => load[48 * day + 20] === 1);
    expect(closed).toEqual(Array.from({ length: 53 }, (_, week) => 1 + 7 * week));
    expect(sum(load) / load.length).toBeCloseTo(2, 9);
  });

  test("has the seasons of its hemisphere, or the weekdays and months given", async () => {
    const pump = { count: 1, daily: 10, shape: "pump" };
    const marchOverAugust = async (load, latitude) => {
      const hours = await loadOf(load, { site: { latitude } });
      return total(hours, (day) => day >= 59 && day < 90) / total(hours, (day) => day >= 212 && day < 243);
    };
    expect(await marchOverAugust(pump, 10)).toBeGreaterThan(1.5);
    expect(await marchOverAugust(pump, -10)).toBeLessThan(0.7);
    expect(await marchOverAugust({ ...pump, months: [0, 0, 3, 0, 0, 0, 0, 1, 0, 0, 0, 0] }, -10)).toBeCloseTo(3, 0);
    const mondays = await loadOf({ ...pump, weekdays: [1, 0, 0, 0, 0, 0, 0] });
    expect(total(mondays, (day) => day % 7 === 0)).toBeCloseTo(3650, 6);
  });

  test("of street lights burns from dusk to dawn: at 60° north, 5.5 hours in June and 18.5 in December", async () => {
    const load = await loadOf({ count: 1, daily: 12, shape: "street-lights" }, { site: { latitude: 60 } });
    const hoursOn = (date) => total(load, (day) => day === date) / load[0];
    expect([hoursOn(171), hoursOn(354)]).toEqual([expect.closeTo(5.5, 1), expect.closeTo(18.5, 1)]);
  });
});

describe("a sum", () => {
  test("adds any forms, each with its own scale and the sum's", async () => {
    const parts = [1, [1, 2], { name: "lamps", value: [10, 20], scale: 2 }, { value: 100 }];
    const { problem, sources, warnings } = await resolve({ load: { sum: parts, scale: 10 } });
    expect(problem.load).toEqual([1220, 1430]);
    expect(sources.map(({ field, peak }) => [field, peak])).toEqual([
      ["load", 1430],
      ...[10, 20, 400, 1000].map((peak, index) => [`load.sum[${index}]`, peak]),
    ]);
    expect(warnings).toEqual([]);
  });

  test("scales a file once for itself and once for the sum, and names it as a source", async () => {
    const files = { "data/m.csv": csv("time,kW", "2023-01-01T00:00", 48, () => 1) };
    const { problem, sources } = await resolve({ load: { sum: [{ file: "data/m.csv", scale: 2 }], scale: 3 } }, files);
    expect(problem.load).toEqual(Array(48).fill(6));
    expect(sources[1]).toMatchObject({ origin: "data/m.csv", format: expect.any(String), part: { name: "m.csv" } });
  });

  test("counts the connections of the business case, with one for the street lights", async () => {
    const load = { sum: [households, { count: 40, daily: 0.3, shape: "street-lights" }, 2] };
    const { finance, problem } = await resolve({ load, finance: { tariff: 1 } });
    expect(finance).toEqual({ tariff: 1, connections: 301 });
    expect(problem).not.toHaveProperty("finance");
    expect((await resolve({ load, finance: { tariff: 1, connections: 5 } })).finance.connections).toBe(5);
  });

  test("is written and read back the same", () => {
    const project = projectOf({ load: { sum: [{ name: "homes", ...households }, 2] }, finance: { tariff: 1 } });
    expect(parseProject(formatProject(project))).toEqual(project);
  });
});

test("a household's use in Wh draws a warning", async () => {
  const { warnings } = await resolve({ load: { count: 300, daily: 500, shape: "households" } });
  expect(warnings).toEqual([{ code: "implausible", message: expect.stringMatching(/daily is 500.*not the Wh/) }]);
});

test.each([{ value: 0.1 }, { monthly: Array(12).fill(0.1) }])("scale multiplies %j", async (output) => {
  const { components } = (await resolve({ components: [pv(output), { ...pv({ ...output, scale: 0.5 }), name: "b" }] }))
    .problem;
  expect(components[1].output).toEqual(components[0].output.map((value) => value / 2));
});

test.each([
  [{ load: { households: 300 } }, "write { sum: [{ name: households, count: 300, daily: 0.6, shape: households }] }"],
  [{ load: { sum: [{ shop: 12 }] } }, 'load.sum[0] has the unknown field "shop". For customers, write { name: shops,'],
  [{ load: { sum: [{ sum: [1] }] } }, "load.sum[0] is a sum within a sum"],
  [{ load: [households] }, "load is a list of parts, which must be written under sum"],
  [{ load: { sum: [] } }, "load.sum is a list, but must be a list of 1 to 100 series"],
  [{ load: { count: 3, shape: "shops" } }, "load.daily is missing"],
  [{ load: { daily: 3, shape: "shops" } }, "load.count is missing"],
  [{ load: { ...households, shape: "house" } }, 'Did you mean "households"?'],
  [{ load: { ...households, weekdays: Array(7).fill(0) } }, "load.weekdays is all 0"],
  [{ load: { sum: [{ ...households, count: 0 }] } }, "load: The load sums to 0"],
  [{ load: { sum: [1, { file: "gone" }] } }, "load.sum[1]: There is no such file"],
  [{ load: { sum: [[1], { count: 1, daily: 1, shape: "mill" }] } }, "load.sum[1]: These customers use nothing"],
  [{ load: { sum: [0, 1].map((value) => ({ name: "a", value })) } }, 'load.sum[1].name is "a", as is that of sum[0]'],
  [{ finance: { tariff: 1, equityReturn: 0.1 } }, "finance.equityReturn is given beside tariff"],
  [{ finance: { tariff: 1, loan: { share: 1, rate: 0, years: 26 } } }, "finance.loan.years is 26, but must be at most"],
])("%j is refused", async (fields, message) => {
  await expect(resolve(fields)).rejects.toThrow(message);
});
