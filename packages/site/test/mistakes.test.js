import { describe, expect, test } from "vitest";
import { inspectData, parseProject } from "../src/index.ts";
import { codes, csv, pv, resolve, withLoad } from "./helpers.js";

const messages = async (project) => (await project).warnings.map(({ message }) => message);
const sunny = { monthly: Array(12).fill(5), unit: "kWh/kWp/day" };
const site = { latitude: 40, longitude: 0, timezone: "UTC" };

describe("a load that cannot size a battery", () => {
  test("daily readings draw a warning, and those 3 hours apart do not", async () => {
    const every = (hours) => withLoad(csv("time,Load (kW)", "2023-01-01T00:00", 8760 / hours, () => 5, 60 * hours));
    expect(codes(await every(24))).toEqual(["coarse-step"]);
    expect(codes(await every(3))).toEqual([]);
  });

  test("a list of one day draws a warning where it picks one day of a year's sun", async () => {
    const load = Array(24).fill(5);
    expect(await messages(resolve({ site, load, components: [pv(sunny)] }))).toEqual([
      expect.stringMatching(/covers 1 day and.*`shape`/),
    ]);
    expect(await messages(resolve({ site, load, components: [pv(0.2)] }))).toEqual([]);
  });

  test("a file of twelve bills is sent to `monthly`", async () => {
    const months = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");
    const bills = ["Month,kWh", ...months.map((month) => `${month} 2023,3000`)].join("\n");
    expect((await inspectData(bills)).columns).toMatchObject([{ name: "kWh", mean: 3000 }]);
    await expect(withLoad(bills)).rejects.toThrow("as `monthly`");
  });
});

describe("a site or panels the wrong way round", () => {
  // In the last week of June at 40° north, the sun is up from about 04:30 to 19:30 solar time.
  const light = (_, row) => Math.round(Math.max(0, 900 * Math.cos((Math.PI * ((row % 24) - 11.5)) / 15)));
  const files = {
    weather: csv("time,GHI (W/m2)", "2023-06-20T00:00", 168, light),
    load: csv("time,Load (kW)", "2023-06-20T00:00", 168, () => 5),
  };

  test.each([
    [{}, { azimuth: 180 }, []],
    [{}, { azimuth: 90, tilt: 15 }, []],
    [{}, { azimuth: 0, tilt: 0 }, []],
    [{}, { azimuth: 0 }, [/faces north.*180 faces the equator/]],
    [{ latitude: -40 }, {}, [/falls at night/]],
    [{ latitude: -40 }, { azimuth: 180 }, [/falls at night/, /faces south.* 0 faces the equator/]],
    [{ longitude: 40 }, {}, [/falls at night/]],
  ])("%j with panels %j", async (place, panels, expected) => {
    const components = [pv({ weather: "weather", ...panels })];
    const { warnings } = await resolve({ site: { ...site, ...place }, load: { file: "load" }, components }, files);
    expect(warnings.filter(({ code }) => code === "implausible").map(({ message }) => message)).toEqual(
      expected.map((pattern) => expect.stringMatching(pattern)),
    );
  });
});

describe("a figure that is allowed but unlikely", () => {
  const cost = { investment: 400 };
  const battery = { type: "battery", size: 1, lifetime: 10, cost };
  const fuel = { slope: 0.25, price: 1 };
  const generator = { type: "generator", size: 1, fuel, lifetimeHours: 15000, cost };

  test.each([
    ["lossFactor is 0.95", { ...battery, lossFactor: 0.95 }],
    ["cost.investment is 1.3", { ...battery, cost: { investment: 1.3, om: 18 } }],
    ["cost.investment is 0", { ...battery, cost: { investment: 0 } }],
    ["fuel.slope is 210", { ...generator, fuel: { ...fuel, slope: 210 } }],
    ["fuel.intercept is 4", { ...generator, fuel: { ...fuel, intercept: 4 } }],
    ["lifetimeHours is 15", { ...generator, lifetimeHours: 15 }],
    ["derating is 0.15", { ...pv(0.2), derating: 0.15 }],
  ])("%s draws a warning", async (text, component) => {
    expect(await messages(resolve({ components: [component] }))).toEqual([
      expect.stringContaining(`components[0].${text.replace(" ", ` ("${component.type}") `)}. `),
    ]);
  });

  test("1 meant as 1% draws a warning", async () => {
    const project = resolve({ components: [generator], constraints: { sheddingFraction: { max: 1 } } });
    expect(await messages(project)).toEqual([expect.stringContaining("That is 100%")]);
  });

  test("usual figures draw none, nor does owned equipment with a price for its replacement", async () => {
    const owned = { ...generator, cost: { investment: 0, replacement: 400, om: 10 } };
    expect(await messages(resolve({ components: [{ ...battery, lossFactor: 0.1 }, owned] }))).toEqual([]);
  });
});

describe("a refusal gives the remedy", () => {
  test.each([
    [undefined, "need a `unit`: kWh/kWp/day"],
    ["kWh/m2/day", "write `irradiance` in place of `output`"],
  ])("for sun hours in the unit %s", async (unit, remedy) => {
    await expect(resolve({ site, components: [pv({ ...sunny, unit })] })).rejects.toThrow(remedy);
  });

  test("for a comma in a number", () => {
    const text = "version: 1\nproject: { lifetime: 25, discountRate: 0,05 }\nload: [1,2]\ncomponents: []";
    expect(() => parseProject(text)).toThrow(/^line 2: A number cannot hold a comma\.[^\n]*$/);
  });
});
