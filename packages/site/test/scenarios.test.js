import { futuresOf } from "@mg/sizing/internal";
import { describe, expect, test } from "vitest";
import { codes, csv, pv, resolve, wind } from "./helpers.js";

/** A row a day, whose value tells its year: `unit` in 2018, twice that in 2019, and so on. */
const byYear = (header, first, days, unit) =>
  csv(`time,${header}`, `${first}T00:00`, days, (stamp) => unit * (Number(stamp.slice(0, 4)) - 2017), 1440);
const files = {
  river: byYear("output (kW/kW)", "2018-01-01", 1096, 0.125),
  wind: byYear("wind speed (m/s)", "2018-01-01", 1096, 2),
  late: byYear("wind speed (m/s)", "2018-07-01", 1280, 2),
  meter: byYear("load (kW)", "2018-01-01", 1096, 10),
  old: byYear("wind speed (m/s)", "2022-01-01", 365, 2),
  undated: `output (kW/kW)\n${"0.5\n".repeat(8760)}`,
};
const river = (output) => ({ ...pv(output), type: "renewable", name: "river" });
const turbine = (speed) => wind(speed, { measurementHeight: 30 });
const daily = { project: { lifetime: 5, discountRate: 0.05, timestep: 24 } };
const project = (fields) => resolve({ ...daily, ...fields }, files);
const each = ({ problem }, pick) => futuresOf(problem).map((future) => [...new Set(pick(future.problem))]);
const names = ({ problem }) => problem.scenarios.map(({ name }) => name);

describe("year: all", () => {
  const all = river({ file: "river", year: "all" });

  test("makes a scenario of each year, to which another file of those years keeps", async () => {
    const found = await project({ components: [all, turbine({ file: "wind" })] });
    expect(names(found)).toEqual(["2018", "2019", "2020"]);
    expect(each(found, ({ components }) => components[0].output)).toEqual([[0.125], [0.25], [0.375]]);
    expect(each(found, ({ components }) => components[1].speed)).toEqual([[2], [4], [6]]);
    expect(codes(found)).not.toContain("assumed-year");
    const rivers = found.sources.filter(({ component }) => component === "river");
    expect(rivers.map(({ scenario, mean }) => [scenario, mean])).toEqual([
      ["2018", 0.125],
      ["2019", 0.25],
      ["2020", 0.375],
    ]);
  });

  test("leaves a file with a year of its own in that year", async () => {
    const found = await project({ components: [all, turbine({ file: "wind", year: 2019 })] });
    expect(each(found, ({ components }) => components[1].speed)).toEqual([[4], [4], [4]]);
  });

  test("takes the years that are whole in every such file, and names the others", async () => {
    const found = await project({ components: [all, turbine({ file: "late", year: "all" })] });
    expect(names(found)).toEqual(["2019", "2020"]);
    expect(found.warnings.filter(({ code }) => code === "years-left-out").map(({ message }) => message)).toEqual([
      expect.stringMatching(/river.*no scenario for 2018,/),
      expect.stringMatching(/late.*no scenario for 2018, 2021,/),
    ]);
  });

  test("on the load gives each scenario its own steps and dates", async () => {
    const found = await project({ load: { file: "meter", year: "all" }, components: [river(0.5)] });
    expect(each(found, ({ load }) => load)).toEqual([[10], [20], [30]]);
    expect(each(found, ({ components }) => [components[0].output.length])).toEqual([[365], [365], [366]]);
    expect(found.calendars).toMatchObject([
      { scenario: "2019", start: "2019-01-01T00:00", leapDay: false },
      { scenario: "2020", start: "2020-01-01T00:00", leapDay: true },
    ]);
  });

  test("splits each stated scenario into years, which share its weight and take its factors", async () => {
    const scenarios = [
      { name: "wet", weight: 3 },
      { name: "dry", set: { output: 0.5 } },
    ];
    const found = await project({ components: [all], scenarios });
    expect(names(found)).toEqual(["wet, 2018", "wet, 2019", "wet, 2020", "dry, 2018", "dry, 2019", "dry, 2020"]);
    expect(futuresOf(found.problem).map(({ weight }) => 12 * weight)).toEqual(
      [3, 3, 3, 1, 1, 1].map((w) => expect.closeTo(w, 12)),
    );
    expect(each(found, ({ components }) => components[0].output).flat()).toEqual([
      0.125, 0.25, 0.375, 0.0625, 0.125, 0.1875,
    ]);
  });

  test.each([
    [[river({ file: "undated", year: "all" })], /components\[0\].output: `year` is all, but the file has no years/],
    [
      [all, turbine({ file: "old", year: "all" })],
      /components\[1\].speed: .* none of its years, 2022, is in every other/,
    ],
    [[river({ file: "river", year: "every" })], /year .*is "every", but must be a year from 1900 to 2199, or "all"/],
  ])("is refused where it cannot be meant: %#", async (components, message) => {
    await expect(project({ components })).rejects.toThrow(message);
  });
});

describe("a scenario", () => {
  const tank = { name: "pump", load: { value: 2, scale: 1.5 }, storage: 10, maxPower: 5 };
  const withSet = (set, fields) =>
    project({
      components: [river(0.5)],
      deferrable: [tank],
      scenarios: [{ name: "a" }, { name: "b", set }],
      ...fields,
    });

  test("takes a series in any form of its field, and a number as a factor", async () => {
    const set = { "river.output": { file: "river", year: 2019 }, "deferrable.pump.load": { value: 7 }, load: 4 };
    const found = await withSet(set);
    expect(each(found, ({ components }) => components[0].output)).toEqual([[0.5], [0.25]]);
    expect(each(found, ({ deferrable }) => deferrable[0].load)).toEqual([[3], [7]]);
    expect(each(found, ({ load }) => load)).toEqual([[1], [4]]);
    expect(found.sources).toContainEqual(expect.objectContaining({ scenario: "b", origin: "river" }));
  });

  test("whose load is no file keeps the steps of the project's", async () => {
    const fields = { project: { lifetime: 5, discountRate: 0 }, load: { file: "meter", year: 2020 } };
    const found = await withSet({ load: { value: 7 } }, fields);
    expect(found.problem.scenarios[1].set).toEqual({ load: Array(366).fill(7) });
    expect(found.calendars).toBeUndefined();
  });

  test("finds a bus by its name, though that is another's position", async () => {
    const network = {
      voltage: 0.4,
      main: "1",
      buses: [
        { name: "1", share: 1 },
        { name: "0", load: 2 },
      ],
      cables: [{ name: "wire", resistance: 0.5, reactance: 0.1, ampacity: 100 }],
      lines: [{ from: "1", to: "0", length: 0.1, cable: "wire" }],
    };
    const found = await withSet({ "network.buses.0.load": { value: 5 } }, { network });
    expect(each(found, (future) => future.network.buses[1].load)).toEqual([[2], [5]]);
  });

  test.each([
    [{ "rivr.output": 2 }, ["rivr.output"], /scenarios\[1\] \("b"\) sets "rivr.output": .*Did you mean "river"/],
    [
      { "rivr.output": { value: 1 } },
      ["rivr.output"],
      /scenarios\[1\] \("b"\) sets "rivr.output": .*Did you mean "river"/,
    ],
    [{ "river.output": { file: "lost" } }, ["river.output"], /sets "river.output": .*There is no such file/],
    [{ "river.output": { file: "river", yaer: 1 } }, ["river.output", "yaer"], /yaer .*is not a known field/],
    [{ "river.cost": { om: 1 } }, ["river.cost"], /It is no series.*"river.cost.om"/],
    [{ "river.lifetime": -1 }, ["river.lifetime"], /lifetime .*is -1, but must be/],
  ])("with %j is refused at that setting", async (set, path, message) => {
    await expect(withSet(set)).rejects.toMatchObject({
      issues: [{ path: ["scenarios", 1, "set", ...path], message: expect.stringMatching(message) }],
    });
  });
});

test("a baseline is kept, and may name only the project's sizes", async () => {
  const withBaseline = (sizes) => project({ components: [river(0.5)], baseline: { sizes } });
  expect((await withBaseline({ river: 3 })).baseline).toEqual({ sizes: { river: 3 } });
  await expect(withBaseline({ rivers: 3 })).rejects.toThrow(/baseline.sizes names "rivers".*Did you mean "river"/);
});
