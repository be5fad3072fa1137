import { simulate } from "@mg/simulator";
import { expect, test } from "vitest";
import { network, village } from "../../simulator/test/networks.js";
import { networkMap, voltageProfileChart } from "../src/index.js";

const resultOf = (more) => simulate(village([10, 70], more)).network;
const centres = (svg) =>
  [...svg.matchAll(/<circle cx="([\d.]+)" cy="([\d.]+)" fill="(#\w+)"/g)].map(([, x, y, fill]) => ({
    x: +x,
    y: +y,
    fill,
  }));

test("with coordinates the map is to scale, with north up", () => {
  const places = { plant: [0, 0], a: [0.3, 0], b: [0.3, 0.15], c: [0.4, 0] };
  const buses = network().buses.map((bus) => ({ ...bus, x: places[bus.name][0], y: places[bus.name][1] }));
  const [b, a, c] = centres(networkMap(resultOf({ buses })));
  expect([b.x, c.y]).toEqual([a.x, a.y]);
  expect((a.y - b.y) / (c.x - a.x)).toBeCloseTo(1.5, 3);
});

test("without them every bus has a place of its own, and the colour of its class in the legend", () => {
  const result = resultOf();
  const svg = networkMap(result, { by: "loading" });
  const legend = Object.fromEntries(
    [...svg.matchAll(/fill="(#\w+)" fill-opacity="1"\/><text[^>]*>([^<]*)/g)].map(([, fill, label]) => [fill, label]),
  );
  expect(new Set(centres(svg).map(({ x, y }) => `${x} ${y}`)).size).toBe(3);
  // About 33 A and 60 A on cables of 97 A, and 107 A on one of 227 A.
  expect(centres(svg).map(({ fill }) => legend[fill])).toEqual(["25 to 50%", "25 to 50%", "50 to 75%"]);
  expect(() => networkMap(result, { by: "losses" })).toThrow('by is "losses"');
});

test("the profile names the lowest voltage, and draws no upper limit where nothing rises", () => {
  const svg = voltageProfileChart(resultOf(), { limits: [0.9, 1.1] });
  expect(svg).toMatch(/<desc>It falls to 9\d\.?\d?% at c\.<\/desc>/);
  expect(svg).not.toContain(">110<");
});
