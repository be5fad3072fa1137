import { expect, test } from "vitest";
import { inspectData } from "../src/index.ts";
import { demand, meters, ninja, weather } from "./exports.js";
import { codes, csv, loadOf, pv, resolve, wind, withLoad } from "./helpers.js";
import { breeze, srw, sun } from "./samples.js";

test.each(Object.entries(meters))("a meter export gives its load: %s", async (_, [content, options]) => {
  const project = await withLoad(content, options);
  const { load, project: terms } = project.problem;
  expect(project.calendar.start.slice(5)).toBe("01-30T00:00");
  expect([...load]).toEqual(
    Array.from({ length: 96 / terms.timestep }, (_, step) =>
      expect.closeTo(demand(Math.floor(step * terms.timestep)), 9),
    ),
  );
  expect(codes(project)).not.toContain("assumed-unit");
});

const load = csv("time,kW", "2019-06-01T00:00", 48, () => 1);
const read = async (data, component) =>
  (await resolve({ site: { timezone: 2 }, load: { file: "load" }, components: [component] }, { load, data })).problem
    .components[0];
const hourly = (value) => Array.from({ length: 48 }, (_, h) => expect.closeTo(value(h), 9));
const file = "data";

test.each(Object.entries(weather))(
  "a weather export puts the sun and wind in their local hours: %s",
  async (name, data) => {
    const { irradiance } = await read(data, { ...pv(undefined), irradiance: { file } });
    expect([...irradiance]).toEqual(hourly((h) => sun(h) / 1000));
    if (name !== "CAMS")
      expect([...(await read(data, wind({ file }, { measurementHeight: 10 }))).speed]).toEqual(hourly(breeze));
  },
);

test("Renewables.ninja gives the plant's size, and the height of its wind", async () => {
  const solar = ninja("irradiance_direct", "kW/m²", { tilt: "35" }, (row) => `${row.sun / 200},0.1`);
  expect([...(await read(solar, pv({ file }))).output]).toEqual(hourly((h) => sun(h) / 1000));
  const turbine = await read(
    ninja("wind_speed", "m/s", { height: "80" }, (row) => `1,${row.wind}`),
    wind({ file }),
  );
  expect([turbine.measurementHeight, ...turbine.speed]).toEqual([80, ...hourly(breeze)]);
});

test("SAM's own wind files, which hide their place, are read", async () => {
  const hidden = srw.replace(/.*/, "loc_id,city??,CA,USA,year??,lat??,lon??,0,1,8760");
  expect([...(await read(hidden, wind({ file }))).speed]).toEqual(hourly(breeze));
});

test.each([
  ["TOTALKWH", 8],
  ["kwhUsed", 8],
  ["out.electricity.total..kwh", 8],
  ["Energy (kW.h)", 8],
  ["loadWh", 0.008],
  ["PowerW", 0.002],
  ["netkW", 2],
  ["Нагрузка (кВт·ч)", 8],
  ["Нагрузка (Вт)", 0.002],
  ["Energy", 8],
  ["Load", 2],
])("2 in each quarter hour, under %j, is %f kW", async (name, kw) => {
  const project = await withLoad(csv(`time,${name}`, "2023-01-30T00:00", 8, () => 2, 15));
  expect(project.sources[0].mean).toBeCloseTo(kw, 12);
  expect(codes(project).includes("assumed-unit")).toBe(["Energy", "Load"].includes(name));
});

test("a running total is told by its size, and a fall in it is refused with its line", async () => {
  const totals = (value) => withLoad(csv("time,Total (kWh)", "2023-01-30T00:00", 240, value));
  expect([...(await totals((_, row) => 50_000 + 12 * row)).problem.load]).toEqual(Array(239).fill(12));
  expect((await totals((_, row) => 100 + row)).problem.load[239]).toBe(339);
  await expect(totals((_, row) => (row === 40 ? 0 : 50_000 + 12 * row))).rejects.toThrow(/load:42: .*falls here/);
});

test("Unix time may be in nanoseconds, and a sensor may be unavailable", async () => {
  const rows = [4, "unavailable", 6, 7].map((kw, row) => `${1_675_036_800 + 900 * row}000000000,${kw}`);
  const { problem, calendar } = await withLoad(["time,kW", ...rows].join("\n"));
  expect([calendar.start, problem.project.timestep, ...problem.load]).toEqual(["2023-01-30T00:00", 0.25, 4, 5, 6, 7]);
});

test("the code that a header gives for no data is a gap", async () => {
  const { irradiance } = await read(weather.Solargis.replace(/(01\.06\.2019;09:30;)\d+/, "$1-9"), {
    ...pv(undefined),
    irradiance: { file },
  });
  expect(irradiance[9]).toBeCloseTo((sun(8) + sun(10)) / 2000, 12);
});

test("energy in each step becomes mean power", async () => {
  const quarters = "time,kWh\n2023-01-01 00:00,1\n2023-01-01 00:15,2\n2023-01-01 00:30,0.5";
  expect(await loadOf(quarters)).toEqual([4, 8, 2]);
  expect(await loadOf(quarters, { unit: "kW", scale: 2 })).toEqual([2, 4, 1]);
  expect((await inspectData(quarters)).columns).toEqual([
    { name: "kWh", unit: "kW", mean: 14 / 3, min: 2, max: 8, missing: 0 },
  ]);
});
