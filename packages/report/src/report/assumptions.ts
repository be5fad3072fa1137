import { kindOf, nameOf } from "@mg/simulator";
import type { SizeRange } from "@mg/sizing";
import { extentOf } from "../charts/axes.js";
import { formatNumber } from "../format.js";
import type { Block, Section } from "../page.js";
import { clockOf, formatDay } from "../timeline.js";
import { PROJECT_FIELDS, unitText, type Wordings, wordingsOf } from "./fields.js";
import type { ReportInput } from "./input.js";
import { networkAssumptions } from "./network.js";
import { sourceBlocks } from "./sources.js";

const isSeries = (value: unknown): value is ArrayLike<number> => Array.isArray(value) || ArrayBuffer.isView(value);

function flatten(record: object, prefix = ""): [string, unknown][] {
  return Object.entries(record).flatMap(([key, value]): [string, unknown][] => {
    if (value === undefined) return [];
    return typeof value === "object" && !isSeries(value) ? flatten(value, `${prefix}${key}.`) : [[prefix + key, value]];
  });
}

function valueText(path: string, value: unknown, unit: string): string {
  if (typeof value === "number")
    return unit === "%" ? `${formatNumber(100 * value, 8)}%` : `${formatNumber(value, 8)} ${unit}`.trim();
  if (!isSeries(value)) return String(value);
  if (path.startsWith("curve.")) return `${Array.from(value, (point) => formatNumber(point, 6)).join("; ")} ${unit}`;
  const mean = Array.from(value).reduce((sum, step) => sum + step, 0) / value.length;
  return `Mean ${formatNumber(mean)} ${unit}, peak ${formatNumber(extentOf(path, value)[1])} ${unit}`;
}

/** Every field that is given or has a default. One that has no wording is shown under its own name. */
function fieldRows(record: object, wordings: Wordings, currency?: string): string[][] {
  const given = new Map(flatten(record));
  return [...new Set([...Object.keys(wordings), ...given.keys()])].flatMap((path) => {
    const [label, unit, otherwise] = wordings[path] ?? [path, ""];
    const value = given.get(path) ?? otherwise;
    return value === undefined ? [] : [[label, valueText(path, value, unitText(unit, currency))]];
  });
}

function sizeRow(size: number | SizeRange, unit: string): string[] {
  const text = (value: number): string => formatNumber(value, 8);
  if (typeof size === "number") return ["Size, fixed", `${text(size)} ${unit}`];
  const steps = size.step ? `, in units of ${text(size.step)} ${unit}` : "";
  return ["Sizes allowed", `${text(size.min)} to ${text(size.max)} ${unit}${steps}`];
}

function settingRows({ problem, calendar, site }: ReportInput): string[][] {
  const { timestep = 1 } = problem.project;
  const clock = clockOf({ start: calendar?.start, timestep });
  const { length } = problem.load;
  const year = calendar?.yearKnown ? ` ${new Date(clock(0)).getUTCFullYear()}` : "";
  const span = `${formatNumber((length * timestep) / 24)} days from ${formatDay(clock(0))}${year}`;
  const rows = [["Period simulated", `${span}, in ${formatNumber(length)} steps`]];
  const degrees = (angle: number, sides: string): string =>
    `${formatNumber(Math.abs(angle), 6)}° ${sides[+(angle < 0)]}`;
  if (site?.latitude !== undefined && site.longitude !== undefined)
    rows.push(["Site", `${degrees(site.latitude, "NS")}, ${degrees(site.longitude, "EW")}`]);
  if (site?.timezone !== undefined) {
    const zone = String(site.timezone);
    rows.push(["Time zone", zone.replace(/^(?=\d)/, "+").replace(/^(?=[-+])/, "UTC")]);
  }
  return rows;
}

const METHOD = [
  "The microgrid is simulated step by step, and the period simulated stands for every year of the project: demand does not grow, and equipment does not fade or fail.",
  "Prices are constant in real terms. The costs count no taxes, subsidies, loans or revenue; only a business case does.",
  "Equipment is replaced when its life in years, cycles or running hours ends. What is left of that life at the end is credited as salvage.",
  "The simulation balances energy. It does not check voltage, frequency or reserves.",
];

export function assumptionSection(input: ReportInput): Section {
  const { problem, currency } = input;
  const { project, dispatch, load } = problem;
  const columns = ["Assumption", "Value"];
  const components = problem.components.map((component): Block => {
    const { type, size } = component;
    const { label } = kindOf(component);
    const fields = { ...component, type: undefined, name: undefined, size: undefined };
    const rows = [sizeRow(size, kindOf(component).sizeUnit), ...fieldRows(fields, wordingsOf(component), currency)];
    const name = nameOf(component);
    return { type: "table", caption: name === type ? label : `${label}: ${name}`, columns, rows };
  });
  const rows = [...fieldRows({ project, dispatch, load }, PROJECT_FIELDS, currency), ...settingRows(input)];
  return {
    heading: "Assumptions and data",
    blocks: [
      { type: "list", items: METHOD },
      ...sourceBlocks(input),
      { type: "table", caption: "Project", columns, rows },
      ...components,
      ...networkAssumptions(input),
    ],
  };
}
