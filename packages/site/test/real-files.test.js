// Published files, with sums and means that were worked out apart from this package.
import { readFileSync } from "node:fs";
import { simulate } from "@mg/simulator";
import { expect } from "vitest";
import { outsidePath, testWith, ushantPath } from "../../../test/outside.js";
import { inspectFile } from "../src/node.ts";
import { codes, pv, resolve, sum, wind } from "./helpers.js";

const pathOf = (name) => outsidePath(`data/sites/${name}`);
const resolveOutside = (fields) => resolve(fields, (name) => readFileSync(pathOf(name)));

/** Expects a value to round to the figure, as it is written. */
const expectFigure = (value, figure) => expect(value.toFixed(figure.split(".")[1]?.length ?? 0)).toBe(figure);

const weather = "Global Horizontal Radiation";
const inspected = [
  [
    "pvgis_hourly_year.json",
    "pvgis-hourly",
    8784,
    1,
    { P: { total: "8205.3" }, "G(i)": { total: "1761.9" }, WS10m: { mean: "1.08" } },
  ],
  ["pvgis_hourly_short_10kwp.json", "pvgis-hourly", 10, 1, { P: { total: "5.137", max: "3.9501" } }],
  ["pvgis_hourly_short.csv", "pvgis-hourly", 14, 1, { WS10m: { mean: "1.23" } }],
  [
    "pvgis_tmy.csv",
    "pvgis-tmy",
    8760,
    1,
    { "G(h)": { total: "1435.9" }, WS10m: { mean: "1.21" }, T2m: { mean: "13.56" } },
  ],
  ["pvgis_tmy.json", "pvgis-tmy", 8760, 1, { "G(h)": { total: "1435.9" }, WS10m: { mean: "1.21" } }],
  ["pvgis_tmy.epw", "epw", 8760, 1, { [weather]: { total: "1435.9" }, "Wind Speed": { mean: "1.21" } }],
  [
    "epw_boulder.epw",
    "epw",
    8760,
    1,
    { [weather]: { total: "1688.7" }, "Wind Speed": { mean: "3.64" }, "Dry Bulb Temperature": { mean: "9.89" } },
  ],
  [
    "tmy3_sand_point.csv",
    "tmy3",
    8760,
    1,
    { "GHI (W/m^2)": { total: "829.2" }, "Wspd (m/s)": { mean: "5.07" }, "Dry-bulb (C)": { mean: "4.42" } },
  ],
  ["nsrdb_psm3_2012.csv", "nsrdb", 8760, 1, { GHI: { total: "2002.2" }, "Wind Speed": { mean: "3.53" } }],
  ["nasa_power_delhi_6y.csv", "nasa-power", 52608, 1, { WS10M: { mean: "2.82" } }],
  ["openmeteo_wind.csv", "open-meteo", 8808, 1, {}],
  [
    "openmeteo_forecast_short.json",
    "open-meteo",
    72,
    1,
    { shortwave_radiation: { total: "9.487" }, wind_speed_10m: { mean: "0.896" } },
  ],
  ["pvwatts_hourly.csv", "pvwatts", 8760, 1, { "AC System Output (W)": { total: "6023.7", max: "3.333" } }],
  ["load_single_column.csv", "delimited", 8760, 1, { "column 1": { total: "450547.6", max: "137.28" } }],
  [
    "load_15min_tabs.txt",
    "delimited",
    35040,
    0.25,
    { "Metal 1 (smoother)": { total: "1000.0", max: "0.1936" }, Warehouse: { total: "1000.0", max: "0.3276" } },
  ],
  [
    "load_week.xlsx",
    "xlsx",
    672,
    0.25,
    { "Production of food": { total: "1000.0", max: "20.08" }, "G0 SLP": { total: "1000.0", max: "11.86" } },
  ],
  [
    "site_village_load_pv.csv",
    "delimited",
    8760,
    1,
    { Demand: { total: "209380.8", max: "100.21" }, SolarGen: { total: "1550.05" } },
  ],
  ["turbine_bergey_excel10.csv", "power-curve", 41, null, { "Power [kW]": { max: "12.555" } }],
  ["turbine_ewt_dw52.csv", "power-curve", 23, null, { "Power [kW]": { min: "7", max: "900" } }],
  ["turbine_nps100c_24.csv", "power-curve", 25, null, { "Power [kW]": { max: "95.3" } }],
];

for (const [file, format, steps, timestep, columns] of inspected) {
  testWith(pathOf(file), `${file} gives its known sums and means`, async () => {
    const found = await inspectFile(pathOf(file));
    expect(found).toMatchObject({ format, steps, timestep });
    expect(codes(found)).not.toContain("missing-rows");
    for (const [name, figures] of Object.entries(columns)) {
      const column = found.columns.find((own) => own.name === name);
      for (const [key, figure] of Object.entries(figures))
        expectFigure({ ...column, total: column.mean * steps * timestep }[key], figure);
    }
  });
}

const totalOf = ({ problem }, field = "output") => sum(problem.components[0][field]) * problem.project.timestep;
const irradiance = (reference) => ({ ...pv(undefined), irradiance: reference });

/** The hour of the day about which a series of hours is centred. */
const noonOf = (values) => sum(values.map((value, step) => value * ((step % 24) + 0.5))) / sum(values);

const projects = {
  "pvgis_hourly_year.json": async (file) => {
    const leap = await resolveOutside({
      load: Array(8784).fill(1),
      components: [pv({ file }), pv({ weather: file })].map((own, index) => ({ ...own, name: `pv${index}` })),
    });
    expectFigure(totalOf(leap), "1367.6");
    expectFigure(totalOf(await resolveOutside({ components: [pv({ file })] })), "1366.0");
    const ours = await resolveOutside({ components: [pv({ weather: file, tilt: 35, azimuth: 215, losses: 0.12 })] });
    expect(Math.abs(totalOf(ours) / 1366 - 1)).toBeLessThan(0.05);
    expect(codes(ours)).toEqual(["assumed-timezone"]);
  },
  "pvwatts_hourly.csv": async (file) => {
    expectFigure(totalOf(await resolveOutside({ components: [pv({ file })] })), "1505.9");
    // Its 14.08% of system losses, and an inverter of 96%.
    const ours = await resolveOutside({
      components: [pv({ weather: file, tilt: 20, azimuth: 180, losses: 1 - 0.8592 * 0.96 })],
    });
    expect(Math.abs(totalOf(ours) / 1505.9 - 1)).toBeLessThan(0.05);
  },
  "pvgis_hourly_short.csv": async (file) => {
    const project = await resolveOutside({
      site: { timezone: "UTC" },
      load: Array(14).fill(1),
      components: [irradiance({ file })],
    });
    expectFigure(1000 * totalOf(project, "irradiance"), "68.23");
  },
  "pvgis_tmy.epw": async (file) => {
    const read = async (name) =>
      (await resolveOutside({ site: { timezone: 1 }, components: [pv({ weather: name })] })).problem.components[0]
        .output;
    const [fromEpw, fromCsv] = [await read(file), await read("pvgis_tmy.csv")];
    expect(Math.max(...fromEpw.map((value, step) => Math.abs(value - fromCsv[step])))).toBeLessThan(0.002);
  },
  "nasa_power_delhi_6y.csv": async (file) => {
    const years = { 2015: "1787.9", 2017: "1768.0", 2019: "1674.0" };
    const components = Object.keys(years).map((year) => ({ ...irradiance({ file, year: +year }), name: year }));
    const { problem } = await resolveOutside({ site: { timezone: "Asia/Kolkata" }, components });
    for (const { name, irradiance } of problem.components) expectFigure(sum(irradiance), years[name]);
    // At 77.17° east the sun is highest, on average, 21 minutes after noon in India's zone.
    expect(noonOf(problem.components[0].irradiance)).toBeCloseTo(12.35, 0);
  },
  "openmeteo_wind.csv": async (file) => {
    const components = [wind({ file }, { measurementHeight: 10, name: "low" }), wind({ file }, { hubHeight: 90 })];
    const { sources, problem } = await resolveOutside({ site: { timezone: "UTC" }, components });
    expect(sources.slice(1).map(({ mean }) => mean.toFixed(2))).toEqual(["5.05", "7.87"]);
    expect(problem.components[1].measurementHeight).toBe(100);
  },
  "load_15min_tabs.txt": async (file) => {
    for (const timezone of [undefined, "Europe/Berlin"]) {
      const project = await resolveOutside({ load: { file, column: "Warehouse", timezone } });
      expect(project.problem.load).toHaveLength(35040);
      expectFigure(project.sources[0].yearly, "1000.0");
      expect(codes(project)).toEqual(["summer-time"]);
    }
  },
  "load_week.xlsx": (file) => expect(resolveOutside({ load: { file } })).rejects.toThrow(/Several columns.*Sport hall/),
  "site_village_load_pv.csv": async (file) => {
    const { sources } = await resolveOutside({ load: { file }, components: [pv({ file })] });
    expectFigure(sources[0].yearly, "209380.8");
    expectFigure(sources[1].yearly, "1550.05");
  },
};
for (const [file, total, speed] of [
  ["epw_boulder.epw", "1688.7", "3.64"],
  ["tmy3_sand_point.csv", "829.2", "5.07"],
  ["nsrdb_psm3_2012.csv", "2002.2", "3.53"],
  ["pvgis_tmy.json", "1435.9", "1.21"],
]) {
  projects[file] = async () => {
    const project = await resolveOutside({ components: [irradiance({ file }), wind({ file })] });
    expectFigure(totalOf(project, "irradiance"), total);
    expectFigure(project.sources[2].mean, speed);
    // Solar noon on the zone's clock follows from the longitude.
    const zone = Number(project.site.timezone.slice(3));
    expect(
      Math.abs(noonOf(project.problem.components[0].irradiance) - (12 + zone - project.site.longitude / 15)),
    ).toBeLessThan(0.45);
    expect(codes(project)).not.toContain("filled-gaps");
  };
}
for (const [file, ratedPower, at7] of [
  ["turbine_bergey_excel10.csv", 8.9, 2.403],
  ["turbine_ewt_dw52.csv", 900, 201],
  ["turbine_nps100c_24.csv", 95, 37.9],
]) {
  projects[file] = async () => {
    const turbine = wind([7, 1, 26], { measurementHeight: 30, size: ratedPower, curve: { file, ratedPower } });
    const { problem } = await resolveOutside({ load: 1000, components: [turbine] });
    expect(simulate(problem).indicators.servedEnergy).toBeCloseTo((at7 * 8760) / 3, 6);
  };
}
for (const [file, check] of Object.entries(projects))
  testWith(pathOf(file), `${file} gives its known values in a project`, () => check(file));

for (const [file, theirs] of Object.entries({ "pvwatts_hourly.csv": 1505.9, "pvgis_hourly_year.json": 1366.0 }))
  testWith(pathOf(file), `the irradiance in ${file} gives its publisher's output within 5%`, async () => {
    const { sources } = await resolveOutside({ components: [pv({ weather: file })] });
    expect(Math.abs(sources[1].yearly / theirs - 1)).toBeLessThan(0.05);
  });

testWith(ushantPath, "the Ushant file gives the same costs through a project as its columns do directly", async () => {
  const text = readFileSync(ushantPath, "utf8");
  const column = (index, divisor = 1) =>
    text
      .trim()
      .split("\n")
      .slice(1)
      .map((line) => line.split(",")[index] / divisor);
  const microgrid = (load, output, speed) => ({
    project: { lifetime: 25, discountRate: 0.05 },
    load,
    components: [
      { type: "photovoltaic", size: 1226, output, lifetime: 30, cost: { investment: 1400, om: 14 } },
      {
        type: "wind",
        size: 1831,
        speed,
        measurementHeight: 10,
        hubHeight: 85,
        shearExponent: 0.2,
        curve: { cutIn: 5, rated: 15, cutOut: 25 },
        lifetime: 20,
        cost: { investment: 1250, om: 33.25 },
      },
      {
        type: "battery",
        size: 1182,
        chargeRate: 0.5,
        dischargeRate: 0.5,
        lossFactor: 0.06,
        lifetime: 10,
        cycleLife: 5000,
        cost: { investment: 359.5, om: 2.85 },
      },
      {
        type: "generator",
        size: 1331,
        fuel: { slope: 0.24, price: 1 },
        lifetimeHours: 15000,
        cost: { investment: 400, omPerHour: 0.02 },
      },
    ],
  });
  const file = "ushant.csv";
  for (const unit of ["W/kWp", "W"]) {
    const project = await resolve(microgrid({ file }, { file, unit }, { file }), { [file]: text });
    expect(project.calendar).toEqual({ start: "2016-01-01T00:00", yearKnown: true, leapDay: true });
    expectFigure(project.sources[0].yearly, "6774979");
    expectFigure(project.sources[1].yearly, "1035.92");
    expect(simulate(project.problem).indicators).toEqual(
      simulate(microgrid(column(1), column(2, 1000), column(4))).indicators,
    );
  }
  await expect(resolve(microgrid({ file }, { file }, { file }), { [file]: text })).rejects.toThrow(
    /"Ppv1k" has no unit.*`unit`/,
  );
});

testWith(
  ushantPath,
  "the Ushant file, read through a project, gives the costs of the thesis' optimal designs",
  async () => {
    const thesis = JSON.parse(readFileSync(outsidePath("thesis.json"), "utf8"));
    const series = {
      pv: { output: { file: "data", column: "Ppv1k", unit: "W/kWp" } },
      wind: { speed: { file: "data", column: "Wind" } },
    };
    const components = thesis.components.map((component) => ({ ...component, ...series[component.name], size: 0 }));
    const { problem } = await resolve({ project: thesis.project, load: { file: "data" }, components }, () =>
      readFileSync(ushantPath),
    );
    for (const { sizes, npc } of thesis.scenarios.flatMap(({ bestGradient, bestPso }) => [bestGradient, bestPso])) {
      const sized = problem.components.map((component) => ({ ...component, size: sizes[component.name] }));
      expect(Math.abs(simulate({ ...problem, components: sized }).indicators.npc - npc)).toBeLessThan(10);
    }
  },
);
