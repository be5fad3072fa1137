import { fileURLToPath } from "node:url";
import { simulate } from "@mg/simulator";
import { appraiseDesign, withSizes } from "@mg/sizing";
import { futuresOf } from "@mg/sizing/internal";
import { sum } from "./helpers.js";

export const fixture = (name, folder = "version-1") =>
  fileURLToPath(new URL(`fixtures/${folder}/${name}`, import.meta.url));

/** What a project resolves to, and what it gives at these sizes. A series' `moment` changes if it moves in time. */
export function outcomeOf({ problem, name, currency, site, calendar }, sizes) {
  const brief = (key, value) =>
    ["load", "output", "irradiance", "speed"].includes(key) && value.length !== undefined
      ? { length: value.length, sum: sum(value), moment: sum(value.map((item, step) => item * step)) }
      : value;
  const { indicators, costs, totals } = simulate(withSizes(problem, sizes));
  return {
    resolved: JSON.parse(JSON.stringify({ name, currency, site, calendar, problem }, brief)),
    simulated: { indicators, costs, totals },
  };
}

/** The same, and what its scenarios, baseline and finance make of those sizes. */
export function wholeOutcomeOf(project, sizes) {
  const { problem, baseline, finance } = project;
  const { saving, payback, finance: business } = appraiseDesign(problem, { sizes }, { baseline, finance });
  const { tariff, equityIrr, minDebtCover } = business ?? {};
  const outcome = outcomeOf({ ...project, problem: futuresOf(problem).at(-1).problem }, sizes);
  return { ...outcome, appraised: { saving, payback, tariff, equityIrr, minDebtCover } };
}
