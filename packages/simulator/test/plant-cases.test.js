// Microgrids whose indicators come from an independent implementation of the same equations.
import { readFileSync } from "node:fs";
import { simulate } from "@mg/simulator";
import { expect } from "vitest";
import { outsidePath, testWith } from "../../../test/outside.js";

const casesPath = outsidePath("plant-cases.json");

/** The indicators that differ by more than 1e-7 of their value, each with both figures. */
const misses = (actual, expected) =>
  Object.entries(expected)
    .filter(([name, value]) => !(Math.abs(actual[name] - value) <= 1e-7 * Math.max(1e-3, Math.abs(value))))
    .map(([name, value]) => `${name}: ${actual[name]} for ${value}`);

for (const part of ["plant", "years", "network"]) {
  testWith(casesPath, `the ${part} cases agree with an independent implementation`, () => {
    const cases = JSON.parse(readFileSync(casesPath, "utf8")).filter((each) => each.part === part);
    const faults = cases.flatMap(({ microgrid, indicators, years = [] }, index) => {
      const result = simulate(microgrid);
      const yearly = years.flatMap((expected, i) => misses(result.years[i].indicators, expected));
      return [...misses(result.indicators, indicators), ...yearly.slice(0, 3)].map((miss) => `case ${index}, ${miss}`);
    });
    expect(cases.length).toBeGreaterThan(0);
    expect(faults).toEqual([]);
  });
}
