import { compile, gradient } from "@mg/autodiff";
import { simulate } from "@mg/simulator";
import { expect, test } from "vitest";
import { battery, generator, microgrid, pv } from "./parts.js";

test.each(["forward", "reverse"])("sun in an hour of no load is worth storing, from the first kW (%s)", (mode) => {
  const fuel = ([size]) =>
    simulate(microgrid([0, 10, 0, 10], [pv(size, [1, 0, 1, 0]), battery(50), generator(20)])).indicators.fuel;
  // Each kW stores 1 kWh in every second hour: 4,380 kWh a year, at 0.25 L.
  expect(gradient(fuel, { mode })([0])).toEqual([expect.closeTo(-1095, 9)]);
  expect(compile(gradient(fuel, { mode }))([0])).toEqual([expect.closeTo(-1095, 9)]);
});

test("a generator whose minimum load exactly meets the load curtails 0, not -0", () => {
  const parts = [battery(20, { minCharge: 0.25, initialCharge: 1 }), generator(20, { minLoad: 1 })];
  expect(simulate(microgrid([20], parts), { series: true }).operation.curtailment).toEqual([0]);
});
