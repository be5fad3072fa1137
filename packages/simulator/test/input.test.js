import { compile, derivative, gradient } from "@mg/autodiff";
import { compileModel, InputError, simulate } from "@mg/simulator";
import { expect, test } from "vitest";
import { battery, generator, microgrid, project, pv, wind } from "./parts.js";

const withOne = (component) => microgrid([1, 2], [component]);

test.each([
  [withOne(battery(-5)), "components[0].size is -5, but must be a finite number, at least 0 (kWh)"],
  [withOne(battery(Infinity)), "size is Infinity"],
  [withOne(battery("5")), 'size is "5"'],
  [withOne(battery(5, { cycleLife: Infinity })), "cycleLife is Infinity"],
  [withOne(battery(5, { lossFactor: 1 })), "at least 0 and below 1"],
  [withOne(pv(1, [1, NaN])), 'components[0].output[1] ("pv") is NaN'],
  [withOne(pv(1, [1])), "has 1 steps, but must have as many as load, 2"],
  [withOne(pv(1, undefined)), "give one of output and irradiance"],
  [withOne(pv(1, [1, 1], { irradiance: [1, 1] })), "give only one"],
  [withOne(pv(1, undefined, { irradiance: [0, 800] })), "is 800, but must be a finite number, from 0 to 2 (kW/m²)"],
  [withOne(generator(1, { minLoad: 30 })), "minLoad is 30, but must be a finite number, from 0 to 1"],
  [withOne(generator(1, { fuel: { slope: 1 } })), "fuel.price is missing"],
  [
    withOne(battery(1, { minCharge: 0.9, initialCharge: 0.2 })),
    "initialCharge is 0.2, but must be at least minCharge, which is 0.9",
  ],
  [withOne(battery(1, { chargerate: 1 })), 'chargerate is not a known field. Did you mean "chargeRate"?'],
  [withOne(battery(1, { type: "batery" })), 'Did you mean "battery"?'],
  [withOne(wind([1, 1], { hubHeight: 50 })), "give one of shearExponent and roughnessLength"],
  [withOne(wind([1, 1], { roughnessLength: 10 })), "must be above roughnessLength"],
  [withOne(wind([1, 1], { curve: { cutIn: 5, rated: 5, cutOut: 9 } })), "rated is 5, but must be above cutIn"],
  [
    withOne(wind([1, 1], { curve: { speeds: [3, 3], powers: [1, 2], ratedPower: 2 } })),
    "speeds[1] is 3, but must be above the speed before it",
  ],
  [withOne(wind([1, 1], { curve: { speeds: [3, 4], powers: [1, 2, 3], ratedPower: 2 } })), "powers has 3 entries"],
  [microgrid([1], [battery(1), battery(2)]), 'components[1].name is "battery", as is that of components[0]'],
  [microgrid([0, 0], []), "load sums to 0"],
  [microgrid([], []), "one or more numbers"],
  [microgrid([1, -1], []), "load[1] is -1"],
  [microgrid([1], [], { project: { ...project, lifetime: 2.5 } }), "must be a whole number"],
  [microgrid([1], [], { project: { ...project, discountRate: 5 } }), "discountRate is 5"],
  [microgrid([1], [], { dispatch: { setPoint: 0.5 } }), 'only with the strategy "cycle-charging"'],
  [withOne(battery(1e300, { cost: { investment: 1e300 } })), "overflowed"],
  [undefined, "The input is missing"],
])("bad input %# is refused, with its place and cause", (input, message) => {
  expect(() => simulate(input)).toThrow(InputError);
  expect(() => simulate(input)).toThrow(message);
});

test("every fault comes at once, with its path", () => {
  const paths = (input) => {
    try {
      simulate(input);
    } catch (error) {
      return error.issues.map(({ path }) => path.join("."));
    }
  };
  expect(
    paths(microgrid([1], [battery(-1, { minCharge: 0.5, initialCharge: 0 }), pv(1, [1, 1])], { extra: 1 })).sort(),
  ).toEqual(["components.0.initialCharge", "components.0.size", "components.1.output", "extra"]);
});

test("options are checked too", () => {
  expect(() => simulate(withOne(battery(1)), { relaxation: 2 })).toThrow("relaxation is 2");
  expect(() => simulate(withOne(battery(1)), { serie: true })).toThrow('Did you mean "series"?');
});

test("duals are range-checked, and traced values on each call", () => {
  const cost = (size) => simulate(withOne(generator(size))).indicators.npc;
  expect(() => derivative(cost)(-1)).toThrow("components[0].size is -1");
  const compiled = compile(gradient(([size]) => cost(size)));
  expect(compiled([5])[0]).toBeGreaterThan(0);
  expect(() => compiled([-2])).toThrow("components[0].size is -2");
  expect(() => compiled([NaN])).toThrow("components[0].size is NaN");
});

test("what cannot be traced says what to do instead", () => {
  expect(() => compile((size) => simulate(withOne(generator(size)), { series: true }).totals)(1)).toThrow("outside it");
  expect(() => compile((load) => simulate(microgrid(load, [])).totals)(Float64Array.of(1))).toThrow("compileModel");
});

test("a compiled model checks its names and sizes", () => {
  const options = { sizes: ["battery"], indicators: ["npc"] };
  expect(() => compileModel(withOne(battery(1)), { ...options, sizes: ["pv"] })).toThrow('sizes[0] is "pv"');
  expect(() => compileModel(withOne(battery(1)), { ...options, indicators: ["npv"] })).toThrow('Did you mean "npc"?');
  expect(() => compileModel(withOne(battery(1)), options).evaluate([-1])).toThrow('"battery" is -1');
  expect(() => compileModel(withOne(battery(1)), options).evaluateBatch([[1], [1, 2]])).toThrow("takes 1 sizes");
});

test("any text serves as a name", () => {
  expect(Object.keys(simulate(withOne(battery(1, { name: "__proto__" }))).costs)).toEqual(["__proto__"]);
});
