// The inputs of a sweep in a reader's words, in place of paths such as "diesel.fuel.price".
import { indicatorInfo, type IndicatorName, kindOf, nameOf } from "@mg/simulator";
import type { Sweep } from "@mg/sizing";
import { unitOf } from "../format.js";
import { midSentence } from "./answer.js";
import { PROJECT_FIELDS, unitText, type Wording, type Wordings, wordingsOf } from "./fields.js";
import type { ReportInput } from "./input.js";

const SERIES = ["load", "output", "irradiance", "speed"];

const ofField = (wordings: Wordings, field: string): Wording | undefined =>
  Object.hasOwn(wordings, field)
    ? [wordings[field][0], SERIES.includes(field) ? "multiple" : wordings[field][1]]
    : undefined;

function wordingOf({ problem, currency }: ReportInput, path: string): Wording {
  for (const component of problem.components) {
    const name = nameOf(component);
    if (!path.startsWith(`${name}.`)) continue;
    const unit = kindOf(component).sizeUnit;
    const sizes: Wordings = {
      size: ["Size", unit],
      "size.min": ["Smallest size", unit],
      "size.max": ["Largest size", unit],
    };
    const wording = ofField({ ...wordingsOf(component), ...sizes }, path.slice(name.length + 1));
    if (wording) return [`${name}: ${midSentence(wording[0])}`, wording[1]];
  }
  const [, indicator = "", bound] = /^constraints\.(\w+)\.(min|max)$/.exec(path) ?? [];
  if (!Object.hasOwn(indicatorInfo, indicator)) return ofField(PROJECT_FIELDS, path) ?? [path, ""];
  const name = indicator as IndicatorName;
  return [`${indicatorInfo[name].label}, at ${bound === "min" ? "least" : "most"}`, unitOf(name, currency)];
}

/** The sweep with each value under a heading that has its unit, and with shares as percentages. */
export function wordedSweep(input: ReportInput, sweep: Sweep): Sweep {
  const worded = ([path, value]: [string, number]): [string, number] => {
    const [label, unit] = wordingOf(input, path);
    const shown = unitText(unit, input.currency);
    return [shown ? `${label} (${shown})` : label, unit === "%" ? 100 * value : value];
  };
  const points = sweep.points.map(({ values, design }) => ({
    values: Object.fromEntries(Object.entries(values).map(worded)),
    design,
  }));
  return { ...sweep, points };
}
