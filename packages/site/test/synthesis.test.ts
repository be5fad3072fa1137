import { expect, test } from "vitest";
import {
  loadFromMonthly,
  loadShapes,
  solarFromMonthly,
  summarizeYear,
  synthesizeYear,
  windFromMonthly,
} from "../src/synthesis/index.js";

const mean = (values) => values.reduce((total, value) => total + value, 0) / values.length;
const firstHour = (month) => (Date.UTC(2001, month) - Date.UTC(2001, 0)) / 3_600_000;
const month = (year, index) => year.subarray(firstHour(index), firstHour(index + 1));
const atHour = (year, hour) => year.filter((_, index) => index % 24 === hour);
const days = (year) => Array.from({ length: 365 }, (_, day) => mean(year.subarray(24 * day, 24 * day + 24)));
const twelve = (value) => new Array(12).fill(value);
function correlation(first, second) {
  const [a, b] = [first, second].map((values, _, __, centre = mean(values)) => values.map((value) => value - centre));
  return mean(a.map((value, i) => value * b[i])) / Math.sqrt(mean(a.map((x) => x * x)) * mean(b.map((x) => x * x)));
}

const load = [90, 80, 0, 60, 50, 40, 400, 40, 50, 60, 70, 85];
const solar = [0.04, 0.07, 0.12, 0.17, 0.19, 0.2, 0.3, 0.18, 0.15, 0.09, 0.05, 0];
const arctic = [0, 0.001, 0.04, 0.14, 0.22, 0.24, 0.19, 0.11, 0.05, 0.006, 0.0002, 0];
const wind = [9, 9, 8, 7, 6, 0, 5, 6, 7, 8, 9, 10];

test.each([
  ["load", loadFromMonthly, { monthly: load, shape: "village" }],
  ["solar", solarFromMonthly, { monthly: solar, latitude: 48 }],
  ["solar without a latitude", solarFromMonthly, { monthly: solar }],
  ["arctic solar", solarFromMonthly, { monthly: arctic, latitude: 78 }],
  ["wind", windFromMonthly, { monthly: wind }],
])("%s keeps its monthly means, is never negative, and depends on the seed alone", (_, make, options) => {
  const year = make({ ...options, seed: 7 });
  expect(year).toHaveLength(8760);
  options.monthly.forEach((wanted, index) => expect(mean(month(year, index))).toBeCloseTo(wanted, 9));
  expect(Math.min(...year)).toBeGreaterThanOrEqual(0);
  expect(make({ ...options, seed: 7 })).toEqual(year);
  expect(make({ ...options, seed: 8 })).not.toEqual(year);
});

test.each(Object.keys(loadShapes))("the mean day of a %s load has that shape", (shape) => {
  const year = loadFromMonthly({ monthly: twelve(1), shape });
  loadShapes[shape].forEach((weight, hour) => expect(mean(atHour(year, hour)) / weight).toBeCloseTo(1, 1));
});

test("a shape of one's own may have hours without load", () => {
  const year = loadFromMonthly({ monthly: twelve(1), shape: Array.from({ length: 24 }, (_, hour) => +(hour === 19)) });
  expect(mean(atHour(year, 19))).toBeCloseTo(24, 9);
});

test("days are long in the summer of each hemisphere, and nights are dark", () => {
  // At 50°, the sun is up for about 16 hours in midsummer and 8 in midwinter.
  const litHours = (latitude, index) =>
    24 * mean(month(solarFromMonthly({ monthly: twelve(0.08), latitude }), index).map((value) => +(value > 0)));
  expect([litHours(50, 5), litHours(50, 11), litHours(-50, 5), litHours(-50, 11)]).toEqual([16, 8, 8, 16]);
});

test("dull days and calm days come in runs, independently of each other", () => {
  const sun = days(solarFromMonthly({ monthly: twelve(0.16) }));
  const breeze = days(windFromMonthly({ monthly: twelve(7) }));
  for (const series of [sun, breeze]) {
    expect(correlation(series.slice(1), series.slice(0, -1))).toBeGreaterThan(0.2);
    expect(Math.min(...series) / mean(series)).toBeLessThan(0.35);
  }
  expect(Math.abs(correlation(sun, breeze))).toBeLessThan(0.2);
});

test("wind has the energy of a Rayleigh distribution: a mean cube of 6/π times the cubed mean", () => {
  expect(mean(windFromMonthly({ monthly: twelve(1) }).map((speed) => speed ** 3))).toBeCloseTo(6 / Math.PI, 1);
});

const statistics = {
  load: {
    monthly: twelve(100),
    shape: loadShapes.residential,
    daily: { spread: 0.1, persistence: 0.5 },
    hourly: { spread: 0.05, persistence: 0.3 },
    peak: 200,
  },
  solar: { monthly: twelve(0.15), latitude: -20, noon: 2, peak: 0.8, persistence: 0.4 },
  wind: { monthly: twelve(6), shape: loadShapes.flat, weibullShapes: twelve(2.6).fill(1.8, 6), persistence: 0.3 },
};

test("summarising a synthetic year gives back its statistics", () => {
  const found = summarizeYear(synthesizeYear(statistics), { latitude: -20 });
  expect(found.load.monthly).toEqual(twelve(100));
  expect(found.load.peak).toBe(200);
  expect(Math.abs(found.load.daily.spread - 0.1)).toBeLessThan(0.02);
  expect(Math.abs(found.load.hourly.spread - 0.05)).toBeLessThan(0.01);
  expect(found.solar.noon).toBeCloseTo(2, 1);
  expect(found.solar.peak).toBeLessThanOrEqual(0.8);
  expect(Math.abs(found.solar.persistence - 0.4)).toBeLessThan(0.15);
  expect(found.wind.weibullShapes).toEqual(statistics.wind.weibullShapes.map((shape) => expect.closeTo(shape, 1)));
  expect(Math.abs(found.wind.persistence - 0.3)).toBeLessThan(0.15);
});

test("a leap year with a constant load and no sun or wind survives the round trip", () => {
  const none = new Float64Array(8784);
  const leap = { load: new Float64Array(8784).fill(5).fill(99, 59 * 24, 60 * 24), solar: none, wind: none };
  const year = synthesizeYear(summarizeYear(leap, { latitude: 10 }));
  expect(year.load.every((value) => Math.abs(value - 5) < 1e-9)).toBe(true);
  expect([mean(year.solar), mean(year.wind)]).toEqual([0, 0]);
});

test.each([
  [() => loadFromMonthly({ monthly: [1, 2] }), /monthly has 2 values; it must have 12/],
  [() => loadFromMonthly({ monthly: twelve(1), shape: "toString" }), /shape is "toString".*village/],
  [() => loadFromMonthly({ monthly: twelve(1), shape: new Array(24).fill(0) }), /shape is 0 in every hour/],
  [() => solarFromMonthly({ monthly: twelve(5.2) }), /monthly\[0\] is 5.2.*divide it by 24/],
  [() => solarFromMonthly({ monthly: arctic, latitude: -78 }), /monthly\[3\] is 0.14.*latitude's sign/],
  [() => windFromMonthly({ monthly: twelve(-1) }), /monthly\[0\] is -1/],
  [() => windFromMonthly({ monthly: wind, seed: 0.5 }), /seed is 0.5/],
  [() => synthesizeYear({ ...statistics, load: { ...statistics.load, peak: 50 } }), /load.peak is 50.*at least 100/],
  [() => synthesizeYear({ ...statistics, wind: undefined }), /wind.monthly is not a list/],
])("bad input is named: %#", (call, message) => expect(call).toThrow(message));
