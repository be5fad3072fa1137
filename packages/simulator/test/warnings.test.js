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
  const message = expect.stringContaining("serves 43800 kWh a year and the baseline 87600");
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
