import { kindOf } from "@mg/simulator";
import { seriesFieldsOf } from "@mg/simulator/internal";
import { expect, test } from "vitest";
import { prepare } from "../src/prepare.ts";
import { battery, generator, microgrid, pv, wind } from "./parts.js";

const components = [
  pv(1, [1]),
  wind([5]),
  { ...pv(1, [1]), type: "renewable", name: "river" },
  battery(1),
  generator(1),
];

test("the role that a kind states is the one that it plays", () => {
  const { units } = prepare(microgrid([1], components), 0).plant;
  expect(components.map((component) => kindOf(component).role)).toEqual(units.map(({ role }) => role));
});

test("storage is sized in kWh and the rest in kW; an unknown kind is refused", () => {
  expect(components.map((component) => kindOf(component).sizeUnit)).toEqual(["kW", "kW", "kW", "kWh", "kW"]);
  expect(() => kindOf({ type: "tidal" })).toThrow('type is "tidal", but must be one of "photovoltaic"');
});

test("the series of a kind are found from its fields, optional or not", () => {
  expect(["photovoltaic", "wind", "battery"].map(seriesFieldsOf)).toEqual([
    { output: "solar-output", irradiance: "irradiance" },
    { speed: "wind-speed" },
    {},
  ]);
});
