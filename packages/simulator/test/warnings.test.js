import { derivative } from "@mg/autodiff";
import { appraise, simulate } from "@mg/simulator";
import { expect, test } from "vitest";
import { battery, generator, microgrid, pv } from "./parts.js";

const codesOf = ({ warnings }) => warnings.map(({ code }) => code);

test("solar output in W per kW is warned of, and a bright moment or a whole plant's is not", () => {
  const { warnings } = simulate(microgrid([10, 10], [pv(4, [600, 0])]));
  expect(warnings).toEqual([{ code: "implausible-output", message: expect.stringContaining('"pv" gives 300 kW') }]);
  expect(codesOf(simulate(microgrid([10, 10], [pv(4, [1.2, 0]), pv(1, [50, 0], { name: "plant" })])))).toEqual([]);
});

test("a saving that comes from serving less than the baseline is warned of", () => {
  const { warnings } = appraise(microgrid([10, 10], [generator(5)]));
  const message = expect.stringContaining("serves 43,800 kWh a year and the baseline 87,600");
  expect(warnings).toEqual([{ code: "unequal-service", message }]);
  expect(codesOf(appraise(microgrid([10, 10], [generator(9.9)])))).toEqual([]);
});

test("differentiating by a field that cannot be says which can", () => {
  const cost = (fields) => simulate(microgrid([10], [battery(5, fields)])).indicators.npc;
  expect(() => derivative((lossFactor) => cost({ lossFactor }))(0.1)).toThrow(
    "Only sizes, prices and the discount rate",
  );
  expect(() => derivative((size) => cost({ size }))(-1)).toThrow(/at least 0 \(kWh\)\.$/);
});

test("a share given in percent is refused with the fraction to write", () => {
  const at = (discountRate) => () =>
    simulate(microgrid([10], [generator(10)], { project: { lifetime: 20, discountRate } }));
  expect(at(5)).toThrow("Write 5% as 0.05.");
  expect(at("0.7 %")).toThrow("Write 0.7% as 0.007.");
  expect(at(-1)).toThrow(/\(share a year\)\.$/);
});

test("diesel alone pays for the size that an owned generator lacks", () => {
  const owned = (size) => generator(size, { cost: { investment: 0, replacement: 400 } });
  const bought = (size) => appraise(microgrid([100, 50], [owned(size)])).baseline.cashFlow[0].investment;
  expect([bought(60), bought(120)]).toEqual([expect.closeTo(40 * 400, 6), 0]);
});

test("a fault in the baseline is said to be there", () => {
  const design = microgrid([10], [generator(10)]);
  expect(() => appraise(design, { baseline: microgrid([10], [generator(-1)]) })).toThrow(
    "In the baseline: components[0].size",
  );
});
