import { expect, test } from "vitest";
import { inspectData } from "../src/index.ts";
import { codes, csv, pv, resolve, sum, wind } from "./helpers.js";
import { breeze, nasaDaily, samples, srw, sun, windToolkit } from "./samples.js";

const load = csv("time,kW", "2019-06-01T00:00", 48, () => 1);
const read = (data, components, site = { timezone: 2 }) =>
  resolve({ site, load: { file: "load" }, components }, { load, data });
const hourly = (value) => Array.from({ length: 48 }, (_, h) => expect.closeTo(value(h), 9));
const file = "data";

test.each(Object.entries(samples))(
  "%s puts each hour's sun and wind in that local hour",
  async (_, [format, content]) => {
    const { problem, sources } = await read(content, [
      { ...pv(undefined), irradiance: { file } },
      wind({ file }, { measurementHeight: 10 }),
    ]);
    expect([...problem.components[0].irradiance]).toEqual(hourly((h) => sun(h) / 1000));
    expect([...problem.components[1].speed]).toEqual(hourly(breeze));
    expect(sources[1].format).toBe(format);
    const inspection = await inspectData(content);
    expect(inspection).toMatchObject({ format, steps: 96, timestep: 1 });
    if (!["homer", "delimited"].includes(format)) expect(inspection.site).toEqual({ latitude: 10, longitude: 30 });
  },
);

test("every layout with horizontal irradiance gives nearly the same solar output", async () => {
  const site = { latitude: 10, longitude: 30, timezone: 2 };
  const layouts = Object.values(samples).filter(([format]) => format !== "pvgis-hourly");
  const yields = [];
  for (const [, content] of layouts)
    yields.push(sum((await read(content, [pv({ weather: file, tilt: 0 })], site)).problem.components[0].output));
  // A flat panel under 4.56 kWh/m² a day, less 14% of losses and a tenth or so for heat and reflection.
  for (const found of yields) expect(found / (2 * 4.56 * 0.86)).toBeCloseTo(0.91, 1);
});

test.each(["PVGIS CSV", "PVWatts, newer layout"])(
  "the power in %s is divided by the size in its header",
  async (name) => {
    const { problem } = await read(samples[name][1], [pv({ file })]);
    expect([...problem.components[0].output]).toEqual(hourly((h) => sun(h) / 1000));
  },
);

test("a plant's power needs its size", async () => {
  const [, content] = samples.HOMER;
  await expect(read(content, [pv({ file })])).rejects.toThrow(/reaches 3 kW.*`ratedPower`/);
  expect((await read(content, [pv({ file, ratedPower: 6 })])).sources[1].mean).toBe(0.5);
  expect((await inspectData(content)).picks.load).toBe("AC Primary Load");
});

test("a day's irradiation is spread over its daylight, and kept", async () => {
  const project = await read(nasaDaily, [{ ...pv(undefined), irradiance: { file } }]);
  const { irradiance } = project.problem.components[0];
  expect([sum(irradiance.slice(0, 24)), sum(irradiance.slice(24))]).toEqual([
    expect.closeTo(6, 9),
    expect.closeTo(4.8, 9),
  ]);
  expect([irradiance[2], irradiance[22]]).toEqual([0, 0]);
  expect(codes(project)).toContain("coarse-step");
});

test.each(Object.entries({ srw, windToolkit }))(
  "%s supplies the height nearest the hub, and checks a height that is given",
  async (_, content) => {
    const { problem, sources } = await read(content, [wind({ file })]);
    expect([...problem.components[0].speed]).toEqual(hourly(breeze));
    expect([problem.components[0].measurementHeight, sources[1].format]).toEqual([40, "sam-wind"]);
    expect((await read(content, [wind({ file }, { measurementHeight: 100 })])).sources[1].mean).toBe(20);
    await expect(read(content, [wind({ file }, { measurementHeight: 10 })])).rejects.toThrow(
      /measured at 40 m, but `measurementHeight` is 10/,
    );
  },
);

test("a tilt that the file's plane cannot take is reported", async () => {
  const tilted = samples["PVGIS CSV"][1].replace("Slope: 0", "Slope: 30");
  expect(codes(await read(tilted, [pv({ weather: file, tilt: 10 })]))).toContain("fixed-plane");
  expect(codes(await read(tilted, [pv({ weather: file, tilt: 30, azimuth: 180 })]))).not.toContain("fixed-plane");
});

test.each([
  "Wind Speed [m/s],Power [kW],Cp [-]\n3,-0.5,0\n10,4.5,0.4\n20,4,0.1\n,,",
  "Model X\nv (km/h);P (W)\n10,8;-500\n36;4500\n72;4000",
  "Model X\nWind speed (m/s),3,10,20,\nPower (kW),-0.5,4.5,4,",
  "3 -0.5\n10 4.5\n20 4",
])("a power curve is read from %j", async (content) => {
  const { problem } = await read(content, [wind(5, { measurementHeight: 10, curve: { file, ratedPower: 4 } })]);
  expect(problem.components[0].curve).toEqual({
    speeds: [3, 10, 20].map((speed) => expect.closeTo(speed, 9)),
    powers: [-0.5, 4.5, 4],
    ratedPower: 4,
  });
  expect(await inspectData(content)).toMatchObject({ format: "power-curve", steps: 3, timestep: null });
});
