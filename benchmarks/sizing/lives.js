// A problem whose demand grows, and whose components are bought in steps, with its variants.
import { readFileSync } from "node:fs";
import { resolveProject } from "@mg/site";
import { outside } from "../options.js";

/** The problem of village.json, if that file is present. */
export async function growingVillage() {
  const path = outside("village.json");
  if (!path) return undefined;
  const readFile = (name) => readFileSync(outside(name));
  return (await resolveProject(JSON.parse(readFileSync(path, "utf8")), { readFile })).problem;
}

/** The problem over another count of years, with one addition of each component halfway. */
export const lasting = (problem, lifetime) => ({
  ...problem,
  project: { ...problem.project, lifetime, growth: 0.02 },
  components: problem.components.map((each) => ({ ...each, additions: [{ year: lifetime / 2, size: each.size }] })),
});

/** The problem under `count` futures, each with a little more demand and cheaper fuel than the last. */
export const withScenarios = (problem, count) => ({
  ...problem,
  scenarios: Array.from({ length: count }, (_, i) => ({
    name: `future ${i + 1}`,
    set: { load: 1 + 0.01 * i, "fuel.price": 1.2 - 0.02 * i },
  })),
});

const withEach = (problem, type, change) => ({
  ...problem,
  components: problem.components.map((each) => (each.type === type ? { ...each, ...change(each) } : each)),
});
const withGrowth = (problem, growth) => ({ ...problem, project: { ...problem.project, growth } });
const withLimits = (problem, more) => ({ ...problem, constraints: { ...problem.constraints, ...more } });
const withFuelAt = (problem, price) => withEach(problem, "generator", ({ fuel }) => ({ fuel: { ...fuel, price } }));

/** By name, starting with the problem itself. */
export const variantsOf = (problem) => ({
  "as given": problem,
  "growth of 2%": withGrowth(problem, 0.02),
  "growth that slows from 12%": withGrowth(problem, [0.12, 0.12, 0.1, 0.1, 0.08, 0.06, 0.04, 0.03]),
  "cheap fuel": withFuelAt(problem, 0.5),
  "dear batteries": withEach(problem, "battery", ({ cost }) => ({ cost: { ...cost, investment: 550, trend: -0.05 } })),
  "97% renewable": withLimits(problem, { renewableFraction: { min: 0.97 } }),
  "90% renewable over the life, cheap fuel": withLimits(withFuelAt(problem, 0.5), {
    renewableFraction: { min: 0.9, over: "life" },
  }),
  "no shedding": withLimits(problem, { sheddingFraction: { max: 0 } }),
  "cycle charging": { ...problem, dispatch: { ...problem.dispatch, strategy: "cycle-charging" } },
});
