import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { outsidePath, testWith } from "../../../test/outside.js";
import { solarOutput, sunPosition } from "../src/solar/index.js";

const hour = 3_600_000;
const sum = (values) => values.reduce((total, value) => total + value, 0);
const steps = (start, length, timestep = 1) => Array.from({ length }, (_, i) => start + (i + 0.5) * timestep * hour);
const site = (name) => outsidePath(`data/sites/${name}`);
const rows = (name) =>
  readFileSync(site(name), "utf8")
    .split(/\r?\n/)
    .filter((line) => /^\d/.test(line))
    .map((line) => line.split(",").map(Number));
const kilo = (table, column) => table.map((row) => row[column] / 1000);

/** Hazy sunshine whose global irradiance follows the height of the sun. */
function sunny(latitude, longitude, start, length, timestep = 1) {
  const times = steps(start, length, timestep);
  const height = (time) => Math.sin((sunPosition(time, latitude, longitude).elevation * Math.PI) / 180);
  return { times, timestep, globalHorizontal: times.map((time) => 0.95 * Math.max(0, height(time))) };
}

describe("sunPosition", () => {
  test("matches the worked example of NREL's solar position algorithm (Reda and Andreas, 2004)", () => {
    const { elevation, azimuth } = sunPosition(Date.UTC(2003, 9, 17, 19, 30, 30), 39.742476, -105.1786);
    expect(Math.abs(elevation - 39.872)).toBeLessThan(0.02);
    expect(Math.abs(azimuth - 194.34)).toBeLessThan(0.02);
  });

  test("at noon in June, the sun is due north of 35° S at 90 − 35 − 23.44 degrees", () => {
    const { elevation, azimuth } = sunPosition(Date.UTC(2021, 5, 21, 2, 2), -35, 150);
    expect(elevation).toBeCloseTo(31.56, 1);
    expect(Math.cos((azimuth * Math.PI) / 180)).toBeCloseTo(1, 4);
  });
});

describe("solarOutput", () => {
  testWith(site("pvwatts_hourly.csv"), "is within 5% of PVWatts over a year, from either irradiance", () => {
    const table = rows("pvwatts_hourly.csv");
    const air = { temperature: table.map((row) => row[5]), windSpeed: table.map((row) => row[6]) };
    const weather = { times: steps(Date.UTC(2019, 0, 1, 7), 8760), timestep: 1, ...air };
    const array = { latitude: 39.73, longitude: -105.18, tilt: 20, azimuth: 180, losses: 0.1408 };
    for (const light of [
      { directNormal: kilo(table, 3), diffuseHorizontal: kilo(table, 4) },
      { inPlane: kilo(table, 7) },
    ]) {
      const output = solarOutput({ ...weather, ...light }, array);
      expect(Math.abs(sum(output) / 1505.9 - 1)).toBeLessThan(0.05);
      expect(sum(output.map((value, i) => Math.abs(value - table[i][10] / 4000))) / 1505.9).toBeLessThan(0.06);
    }
  });

  testWith(site("pvgis_hourly_year.json"), "is within 5% of PVGIS over a year", () => {
    const { hourly } = JSON.parse(readFileSync(site("pvgis_hourly_year.json"), "utf8")).outputs;
    const weather = {
      times: hourly.map((_, i) => Date.UTC(2020, 0, 1, i, 10)),
      timestep: 1,
      inPlane: hourly.map((row) => row["G(i)"] / 1000),
      temperature: hourly.map((row) => row.T2m),
      windSpeed: hourly.map((row) => row.WS10m),
    };
    const output = solarOutput(weather, { latitude: 45, longitude: 8, tilt: 35, azimuth: 215, losses: 0.12 });
    expect(Math.abs(sum(output) / 1367.6 - 1)).toBeLessThan(0.05);
  });

  testWith(site("nsrdb_psm3_2012.csv"), "the global irradiance alone gives within 3% of any fuller set", () => {
    const table = rows("nsrdb_psm3_2012.csv");
    const times = table.map(([year, month, day, hours, minutes]) => Date.UTC(year, month - 1, day, hours + 6, minutes));
    const [globalHorizontal, diffuseHorizontal, directNormal] = [5, 6, 7].map((column) => kilo(table, column));
    const yearly = (light) =>
      sum(solarOutput({ times, timestep: 1, ...light }, { latitude: 35.21, longitude: -101.94 }));
    for (const light of [
      { globalHorizontal, directNormal },
      { globalHorizontal, diffuseHorizontal },
      { directNormal, diffuseHorizontal },
    ]) {
      expect(Math.abs(yearly({ globalHorizontal }) / yearly(light) - 1)).toBeLessThan(0.03);
    }
  });

  test("gives its rating, less losses, under 1 kW/m² head on with the cells at 25 °C", () => {
    // At the equinox the sun is overhead at 12:07 UTC. In still air the cells are 1000 / 26.9 degrees above it.
    const noon = { times: [Date.UTC(2021, 2, 20, 12, 7)], timestep: 0.1, windSpeed: [0] };
    const weather = { ...noon, directNormal: [1], diffuseHorizontal: [0], temperature: [25 - 1000 / 26.9] };
    expect(solarOutput(weather, { latitude: 0, longitude: 0, tilt: 0, losses: 0.1 })[0]).toBeCloseTo(0.9, 3);
  });

  test.each([40, -40])("at latitude %d, panels face the equator by default, and east peaks before west", (latitude) => {
    const weather = sunny(latitude, 0, Date.UTC(2021, 2, 20), 24);
    const facing = (azimuth) => solarOutput(weather, { latitude, longitude: 0, azimuth });
    const peakHour = (output) => output.indexOf(Math.max(...output));
    expect(facing(undefined)).toEqual(facing(latitude > 0 ? 180 : 0));
    expect(sum(facing(undefined))).toBeGreaterThan(2 * sum(facing(latitude > 0 ? 0 : 180)));
    expect(peakHour(facing(90))).toBeLessThan(11);
    expect(peakHour(facing(270))).toBeGreaterThan(12);
  });

  test("the midnight sun gives output in every hour", () => {
    const output = solarOutput(sunny(80, 15, Date.UTC(2021, 5, 21), 24), { latitude: 80, longitude: 15 });
    expect(Math.min(...output)).toBeGreaterThan(0);
  });

  test("light stamped too early gives no spike on a wall that faces the sunrise", () => {
    const times = steps(Date.UTC(2021, 2, 20, 5, 30), 45, 1 / 60);
    const weather = { times, timestep: 1 / 60, globalHorizontal: times.map(() => 0.05) };
    const output = solarOutput(weather, { latitude: 45, longitude: 0, tilt: 90, azimuth: 90 });
    // Dividing by the sun's height, under 1.5° here, would give 2 kW/m² and more.
    expect(Math.max(...output)).toBeLessThan(0.3);
    expect(Math.min(...output)).toBeGreaterThan(0);
  });

  test.each([1, 3, 24])("steps of %d hours give the energy of one-minute steps within 4%", (timestep) => {
    const start = Date.UTC(2021, 1, 1);
    const array = { latitude: 35, longitude: 0 };
    const fine = sunny(35, 0, start, 1440, 1 / 60);
    const times = steps(start, 24 / timestep, timestep);
    const minutes = 60 * timestep;
    const globalHorizontal = times.map(
      (_, i) => sum(fine.globalHorizontal.slice(i * minutes, (i + 1) * minutes)) / minutes,
    );
    const energy = timestep * sum(solarOutput({ times, timestep, globalHorizontal }, array));
    expect(Math.abs(energy / (sum(solarOutput(fine, array)) / 60) - 1)).toBeLessThan(0.04);
  });

  test.each([
    [{ globalHorizontal: [800] }, {}, /globalHorizontal\[0\] is 800.*W\/m²/],
    [{ globalHorizontal: [NaN] }, {}, /globalHorizontal\[0\] is NaN/],
    [{ inPlane: [1], temperature: [290] }, {}, /temperature\[0\] is 290.*°C/],
    [{ inPlane: [1, 1] }, {}, /inPlane has 2 values/],
    [{ directNormal: [1] }, {}, /lacks irradiance/],
    [{ inPlane: [1] }, { losses: 14 }, /losses is 14.*0\.14/],
    [{ inPlane: [1] }, { latitude: undefined }, /latitude is undefined/],
  ])("refuses %o with %o", (weather, array, message) => {
    const call = () => solarOutput({ times: [0], timestep: 1, ...weather }, { latitude: 0, longitude: 0, ...array });
    expect(call).toThrow(message);
  });
});
