import { join } from "node:path";
import { loadProject } from "@mg/site/node";
import { expect, test } from "vitest";

test("a project file of 0.1.0 opens with the meaning it had", async () => {
  const { problem } = await loadProject(join(import.meta.dirname, "released/0.1.0/project.yaml"));
  // The meter gives kWh in each half hour.
  expect([...problem.load]).toEqual([6, 8, 10, 8]);
  expect([...problem.components[0].output]).toEqual([0, 0.25, 0.5, 0.25]);
  expect([...problem.components[1].speed]).toEqual([7, 7, 7, 7]);
  expect(problem).toMatchObject({
    project: { lifetime: 20, discountRate: 0.05, timestep: 0.5 },
    components: [
      { name: "solar", size: { min: 0, max: 50, step: 5 }, cost: { investment: 1100, om: 18 } },
      { size: 10, hubHeight: 30, curve: { cutIn: 3, rated: 12, cutOut: 25 } },
      { size: { min: 0, max: 100 }, lossFactor: 0.05, cycleLife: 5000 },
      { name: "diesel", fuel: { intercept: 0.03, slope: 0.25, price: 1.3 } },
    ],
    dispatch: { strategy: "cycle-charging", setPoint: 0.8 },
    constraints: { sheddingFraction: { max: 0.001 } },
  });
});

test("a project file of 0.2.0 opens with the meaning it had", async () => {
  const project = await loadProject(join(import.meta.dirname, "released/0.2.0/project.yaml"));
  const total = (series) => series.reduce((sum, power) => sum + power);
  const { load, deferrable, network } = project.problem;
  expect([load, deferrable[0].load, network.buses[2].load].map(total)).toEqual([
    expect.closeTo(100 * 0.6 * 365 + 2 * 8760, 6),
    0.5 * 8760,
    0.25 * 8760,
  ]);
  expect(project).toMatchObject({
    problem: {
      project: { yearlyCost: 2000, growth: [0.1, 0.05] },
      components: [
        { converter: "inverter", additions: [{ year: 6, size: { min: 0, max: 100 } }], cost: { trend: -0.02 } },
        { roundTripEfficiency: 0.9, fade: 0.2 },
        { type: "converter", efficiency: 0.96 },
        { wear: 0.5, fuel: { escalation: 0.02 } },
      ],
      dispatch: { generators: "cheapest", reserve: { load: 0.1, fixed: 1 } },
      network: {
        lines: [
          { from: "plant", to: "market", length: 0.2, cable: ["thin", "thick"] },
          { from: "market", to: "farms", length: 0.3, cable: ["thin", "thick"] },
        ],
      },
      scenarios: [
        { name: "expected", weight: 3 },
        { name: "dear fuel", set: { "fuel.price": 2, load: 0.9 } },
      ],
      constraints: { renewableFraction: { min: 0.5, over: "life" }, minVoltage: { min: 0.93 } },
    },
    baseline: { name: "The old set", sizes: { old: 30 } },
    finance: { equityReturn: 0.12, grant: 0.4, loan: { share: 0.6, rate: 0.08, years: 9 }, tax: { rate: 0.3 } },
  });
});
