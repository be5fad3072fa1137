import { fileURLToPath } from "node:url";
import { simulate } from "@mg/simulator";
import { withSizes } from "@mg/sizing";
import { sum } from "./helpers.js";

export const fixture = (name) => fileURLToPath(new URL(`fixtures/version-1/${name}`, import.meta.url));

/** What a project resolves to, and what it gives at these sizes. A series' `moment` changes if it moves in time. */
export function outcomeOf({ problem, name, currency, site, calendar }, sizes) {
  const brief = (key, value) =>
    ["load", "output", "irradiance", "speed"].includes(key)
      ? { length: value.length, sum: sum(value), moment: sum(value.map((item, step) => item * step)) }
      : value;
  const { indicators, costs, totals } = simulate(withSizes(problem, sizes));
  return {
    resolved: JSON.parse(JSON.stringify({ name, currency, site, calendar, problem }, brief)),
    simulated: { indicators, costs, totals },
  };
}
