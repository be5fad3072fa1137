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
