import { DOMParser } from "linkedom";
import { describe, expect, test } from "vitest";
import { appraise, simulate } from "@mg/simulator";
import { SHEDDING } from "../src/colors.js";
import * as charts from "../src/index.js";
import { fourHours, village } from "./fixtures.js";

const parse = (svg) => new DOMParser().parseFromString(svg, "image/svg+xml");
const all = (svg, selector) => [...parse(svg).querySelectorAll(selector)];
const number = (element, name) => Number(element.getAttribute(name));
const description = (svg) => all(svg, "desc")[0].textContent;
const operationOf = (microgrid) => simulate(microgrid, { series: true }).operation;

describe("every chart", () => {
  const name = '<script>"&\u0007';
  const microgrid = village({ steps: 240, names: [name, "__proto__", "constructor", "x".repeat(300)] });
  const result = simulate(microgrid, { series: true });
  const design = { ...result, status: "converged", objective: { indicator: "npc" } };
  const options = { width: 340, currency: name, xLabel: name, yLabel: name, label: name, unit: name };
  const front = { objective: { indicator: "npc" }, against: { indicator: "co2" }, points: [design] };

  test.each([
    ["histogram", [1, 1, 1]],
    ["histogram", []],
    ["boxPlot", [{ label: name, values: [2] }]],
    ["boxPlot", []],
    ["lineChart", [{ label: name, y: [0, 0] }]],
    ["lineChart", []],
    ["heatMap", microgrid.load],
    ["heatMap", []],
    ["dispatchChart", microgrid, result.operation],
    ["energyMixChart", microgrid, result.operation],
    ["costChart", result],
    ["cashFlowChart", appraise(microgrid)],
    ["paybackChart", appraise(microgrid)],
    ["sensitivityChart", { inputs: [{ label: name, elasticity: -0.2 }] }],
    ["sensitivityChart", { inputs: [] }],
    ["frontChart", front],
    ["sweepChart", { points: [{ values: { [name]: 1 }, design }] }],
  ])("%s stands alone, is named and keeps names as text (%#)", (chart, ...input) => {
    const svg = charts[chart](...input, options);
    expect(svg).toMatch(/^<svg xmlns="http:\/\/www.w3.org\/2000\/svg" role="img" aria-label="[^"]+" width="340"/);
    expect(svg).not.toMatch(/<script|NaN|undefined|Infinity|\p{Cc}|&(?!amp;|lt;|gt;|quot;|#39;)|black/u);
  });
});

test("a histogram's bars are as high as their counts, with the greatest value counted", () => {
  const svg = charts.histogram([0, 0.5, 1, 1.2, 1.4, 1.9, 3], { xLabel: "x", bins: 3 });
  const heights = all(svg, "rect").map((bar) => number(bar, "height"));
  expect(heights.map((height) => Math.round(height / heights.at(-1)))).toEqual([2, 4, 1]);
});

test("whiskers end at the last value within 1.5 interquartile ranges", () => {
  // The quartiles are 3 and 7, so the upper fence is at 13.
  const plot = (last) => charts.boxPlot([{ label: "a", values: [1, 2, 3, 4, 5, 6, 7, 8, last] }], { xLabel: "x" });
  expect(all(plot(13), "circle")).toHaveLength(0);
  const svg = plot(13.1);
  const [box] = all(svg, "rect");
  const whisker = all(svg, "line").find((line) => line.getAttribute("y1") === line.getAttribute("y2"));
  const value = (pixel) => 3 + (4 * (pixel - number(box, "x"))) / number(box, "width");
  const ends = [number(whisker, "x1"), number(whisker, "x2"), ...all(svg, "circle").map((dot) => number(dot, "cx"))];
  expect(ends.map(value)).toEqual([1, 8, 13.1].map((end) => expect.closeTo(end, 2)));
});

test("a long line is thinned, and keeps a peak of one step", () => {
  const y = new Float64Array(100_000);
  y[54_321] = 1;
  const [line] = all(charts.lineChart([{ label: "a", y, color: "red" }], { yLabel: "y" }), 'g[stroke="red"] path');
  const heights = line.getAttribute("d").match(/(?<=,)[\d.]+/g);
  expect(heights.length).toBeLessThan(1500);
  expect(new Set(heights).size).toBe(2);
});

test("the layers of dispatch balance the load", () => {
  expect(description(charts.dispatchChart(fourHours, operationOf(fourHours)))).toBe(
    "Load: 40 kWh. pv: 25 kWh. battery: 15 kWh. generator: 11 kWh. Not served: 4 kWh. " +
      "Surplus, curtailed: 5 kWh. battery, charging: 15 kWh.",
  );
});

test("in the energy mix, the layers under the charging add up to the load", () => {
  expect(description(charts.energyMixChart(fourHours, operationOf(fourHours)))).toBe(
    "Load: 40 kWh. pv: 10 kWh. battery: 15 kWh. generator: 11 kWh. Not served: 4 kWh. " +
      "battery, charging: 15 kWh. Surplus, curtailed: 5 kWh.",
  );
  // The generator runs at 40 kW for one hour, and the battery gives back the 30 kWh that the load did not take.
  const [, battery, generator] = fourHours.components;
  const components = [
    { ...battery, size: 30 },
    { ...generator, size: 40 },
  ];
  const cycling = { ...fourHours, components, dispatch: { strategy: "cycle-charging" } };
  expect(description(charts.energyMixChart(cycling, operationOf(cycling)))).toBe(
    "Load: 40 kWh. battery: 30 kWh. generator: 10 kWh. battery, charging: 30 kWh.",
  );
});

test("what a generator gives at its least load beyond the demand is surplus", () => {
  const microgrid = { ...fourHours, components: [{ ...fourHours.components[2], size: 100, minLoad: 0.3 }] };
  expect(description(charts.dispatchChart(microgrid, operationOf(microgrid)))).toBe(
    "Load: 40 kWh. generator: 40 kWh. Surplus, curtailed: 80 kWh.",
  );
});

test.each([
  [true, 29],
  [false, 28],
])("with leapDay %s, February 2024 has %d days of energy", (leapDay, days) => {
  const load = Array(31 + days + 31).fill(1);
  const microgrid = { project: { ...fourHours.project, timestep: 24 }, load, components: [fourHours.components[2]] };
  const svg = charts.energyMixChart(microgrid, operationOf(microgrid), { start: "2024-01-01", leapDay });
  const heights = all(svg, `g[fill="${charts.componentColors(microgrid.components).generator}"] > rect[y]`)
    .map((bar) => number(bar, "height"))
    .filter((height) => height > 20);
  expect(heights.map((height) => Math.round((31 * height) / heights[0]))).toEqual([31, days, 31]);
});

test("a heat map puts each step at its hour", () => {
  // From noon, the seventh step is the hour from 18:00. The plot is 240 pixels high, from 28 down.
  const values = Array.from({ length: 12 }, (_, step) => +(step === 6));
  const svg = charts.heatMap(values, { label: "a", unit: "kW", start: "2023-05-01T12:00", height: 294 });
  const [, low, high] = all(svg, 'path[fill="#fde725"]')[0]
    .getAttribute("d")
    .match(/^M[\d.]+,(\d+)H[\d.]+V(\d+)H[\d.]+z$/);
  expect([low, high].map((pixel) => 24 - (pixel - 28) / 10)).toEqual([18, 19]);
});

test("bad input is refused by name", () => {
  expect(() => charts.histogram([1, NaN], { xLabel: "x" })).toThrow("values[1] is NaN");
  expect(() => charts.lineChart([{ label: "a", x: [1], y: [1, 2] }], { yLabel: "y" })).toThrow("lines[0].x has 1");
  expect(() => charts.histogram([1], { xLabel: "x", width: 0 })).toThrow("width is 0");
  expect(() => charts.heatMap([1], { label: "a", unit: "", start: "1 May" })).toThrow('start is "1 May"');
  expect(() => charts.dispatchChart(fourHours, undefined)).toThrow("series: true");
  expect(() => charts.dispatchChart(fourHours, operationOf(fourHours), { to: 5 })).toThrow("from 0 to 4");
});

describe("colours", () => {
  const types = ["photovoltaic", "wind", "renewable", "battery", "generator"];

  test("a component's colour does not depend on components of other kinds", () => {
    const colors = charts.componentColors([...types.map((type) => ({ type })), { type: "wind", name: "second" }]);
    expect(charts.componentColors([{ type: "battery", name: "b" }]).b).toBe(colors.battery);
    expect(colors.second).not.toBe(colors.wind);
  });

  test("every shade has a contrast of 3 with the dark page, as WCAG 2 asks of graphics", () => {
    const luminance = (color) => {
      const [r, g, b] = color.match(/\w\w/g).map((hex) => ((parseInt(hex, 16) / 255 + 0.055) / 1.055) ** 2.4);
      return 0.2126 * r + 0.7152 * g + 0.0722 * b;
    };
    const components = types.flatMap((type) => [1, 2, 3].map((number) => ({ type, name: type + number })));
    for (const color of [...Object.values(charts.componentColors(components)), SHEDDING])
      expect((luminance(color) + 0.05) / (luminance("#14181e") + 0.05), color).toBeGreaterThan(3);
  });

  // Linear RGB as dichromats see it, after Viénot, Brettel and Mollon (1999).
  test.each([
    ["protanopia", (r, g, b) => [0.1124 * r + 0.8876 * g, 0.004 * (r - g) + b]],
    ["deuteranopia", (r, g, b) => [0.2928 * r + 0.7072 * g, 0.0223 * (g - r) + b]],
  ])("the kinds and shedding stay apart with %s", (_, see) => {
    const seen = [...Object.values(charts.componentColors(types.map((type) => ({ type })))), SHEDDING].map((color) => {
      const linear = color.match(/\w\w/g).map((hex) => (parseInt(hex, 16) / 255) ** 2.2);
      return see(...linear).map((channel) => 255 * Math.max(0, channel) ** (1 / 2.2));
    });
    const distances = seen.flatMap((a, i) => seen.slice(0, i).map((b) => Math.hypot(a[0] - b[0], a[1] - b[1])));
    expect(Math.min(...distances)).toBeGreaterThan(50);
  });
});
