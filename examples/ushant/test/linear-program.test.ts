import { interiorPoint } from "@mg/optim";
import { simulate } from "@mg/simulator";
import type { Year } from "@mg/site";
import { expect, test } from "vitest";
import { testWith, ushantPath } from "../../../test/outside.js";
import { asSparseProblem, linearMicrogrid, linearProgram, loadYear, syntheticYear } from "../src/index.js";

function solve(year: Year) {
  const program = linearProgram(year);
  const solution = interiorPoint(asSparseProblem(program), { start: new Float64Array(program.costs.length) });
  const [pv, wind, battery] = solution.x;
  return { ...solution, simulated: simulate(linearMicrogrid(year, { pv, wind, battery })).indicators.npc };
}

testWith(ushantPath, "the linear program of the measured year has the optimum that HiGHS proves", () => {
  const { status, objective, iterations } = solve(loadYear({ data: ushantPath }));
  expect({ status, objective }).toEqual({ status: "converged", objective: expect.closeTo(19_052_213.887, 1) });
  expect(iterations).toBeLessThan(30);
});

test("foresight gains nothing on load following here, so the simulator gives the program's cost", () => {
  const { load, solar, wind } = syntheticYear();
  const month = <Series extends ArrayLike<number>>(series: Series) => Float64Array.from(series).slice(2000, 2730);
  const { status, objective, simulated } = solve({ load: month(load), solar: month(solar), wind: month(wind) } as Year);
  expect(status).toBe("converged");
  expect(objective / simulated).toBeCloseTo(1, 8);
});
