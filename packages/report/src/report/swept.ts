// The inputs of a sweep in a reader's words, in place of paths such as "diesel.fuel.price".
import { indicatorInfo, type IndicatorName, kindOf, nameOf } from "@mg/simulator";
import type { Sweep } from "@mg/sizing";
import { midSentence, unitOf } from "../format.js";
import { DEFERRABLE_FIELDS, PROJECT_FIELDS, unitText, type Wording, type Wordings, wordingsOf } from "./fields.js";
import type { ReportInput } from "./input.js";

const SERIES = ["load", "output", "irradiance", "speed"];

const ofField = (wordings: Wordings, field: string): Wording | undefined =>
  Object.hasOwn(wordings, field)
    ? [wordings[field][0], SERIES.includes(field) ? "multiple" : wordings[field][1]]
    : undefined;

export function wordingOf({ problem, currency }: ReportInput, path: string): Wording {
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
  const tank = problem.deferrable?.find(({ name }, i) =>
    [name, i].some((key) => path.startsWith(`deferrable.${key}.`)),
  );
  const drawn = tank && ofField(DEFERRABLE_FIELDS, path.split(".").at(-1)!);
  if (drawn) return [`${tank.name}: ${midSentence(drawn[0])}`, drawn[1]];
  const shared = problem.components.map((component) => ofField(wordingsOf(component), path)).find(Boolean);
  if (shared) return shared;
  const [, indicator = "", bound] = /^constraints\.(\w+)\.(min|max)$/.exec(path) ?? [];
  if (!Object.hasOwn(indicatorInfo, indicator)) return ofField(PROJECT_FIELDS, path) ?? [path, ""];
  const name = indicator as IndicatorName;
  return [`${indicatorInfo[name].label}, at ${bound === "min" ? "least" : "most"}`, unitOf(name, currency)];
}

/** The sweep with each value under a heading that has its unit, and with shares as percentages. */
export function wordedSweep(input: ReportInput, sweep: Sweep<number | string>): Sweep<number | string> {
  const worded = ([path, value]: [string, number | string]): [string, number | string] => {
    const [label, unit] = wordingOf(input, path);
    const shown = unitText(unit, input.currency);
    return [shown ? `${label} (${shown})` : label, unit === "%" && typeof value === "number" ? 100 * value : value];
  };
  const points = sweep.points.map(({ values, design }) => ({
    values: Object.fromEntries(Object.entries(values).map(worded)),
    design,
  }));
  return { ...sweep, points };
}
