import { kindOf, nameOf } from "@mg/simulator";
import { type NamedPurchase, purchasesOf } from "@mg/simulator/internal";
import type { SizeRange } from "@mg/sizing";
import { extentOf } from "../charts/axes.js";
import { formatNumber } from "../format.js";
import type { Block, Section } from "../page.js";
import { hasReserve } from "../results.js";
import { clockOf, formatDay } from "../timeline.js";
import { exactSizeBlocks } from "./equipment.js";
import { DEFERRABLE_FIELDS, PROJECT_FIELDS, unitText, type Wordings, wordingsOf } from "./fields.js";
import type { ReportInput } from "./input.js";
import { networkAssumptions } from "./network.js";
import { sourceBlocks } from "./sources.js";
import { wordingOf } from "./swept.js";

const isSeries = (value: unknown): value is ArrayLike<number> => Array.isArray(value) || ArrayBuffer.isView(value);

const meanOf = (series: ArrayLike<number>): number =>
  Array.from(series).reduce((sum, step) => sum + step, 0) / series.length;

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
  if (unit === "%") return `${Array.from(value, (rate) => valueText(path, rate, unit)).join("; ")} from then on`;
  return `Mean ${formatNumber(meanOf(value))} ${unit}, peak ${formatNumber(extentOf(path, value)[1])} ${unit}`;
}

/** Every field that is given or has a default. One that has no wording is shown under its own name. */
function fieldRows(record: object, wordings: Wordings, currency?: string): string[][] {
  const given = new Map(flatten(record));
  return [...new Set([...Object.keys(wordings), ...given.keys()])].flatMap((path) => {
    const [label, unit, otherwise] = wordings[path] ?? [path, ""];
    // A round-trip efficiency stands in place of the loss.
    const value =
      given.get(path) ?? (path === "lossFactor" && given.has("roundTripEfficiency") ? undefined : otherwise);
    return value === undefined ? [] : [[label, valueText(path, value, unitText(unit, currency))]];
  });
}

function sizeRow({ year, size }: NamedPurchase<number | SizeRange>, unit: string): string[] {
  const text = (value: number): string => formatNumber(value, 8);
  const when = year ? ` after year ${year}` : "";
  if (typeof size === "number") return [year ? `Added${when}` : "Size, fixed", `${text(size)} ${unit}`];
  const steps = size.step ? `, in units of ${text(size.step)} ${unit}` : "";
  return [`${year ? "Additions" : "Sizes"} allowed${when}`, `${text(size.min)} to ${text(size.max)} ${unit}${steps}`];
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

function method({ problem, result }: ReportInput): string[] {
  const unchecked = [!problem.network && "voltage", "frequency", !hasReserve(problem) && "reserves"].filter(Boolean);
  return [
    result.years
      ? "The microgrid is simulated step by step in each year, on the same series, with the growth and ageing given below. Equipment does not fail."
      : "The microgrid is simulated step by step, and the period simulated stands for every year of the project: demand does not grow, and equipment does not fade or fail.",
    `Prices are constant in real terms${result.years ? ", but for the changes given below" : ""}. The costs count no taxes, subsidies, loans or revenue; only a business case does.`,
    "Equipment is replaced when its life in years, cycles or running hours ends. What is left of that life at the end is credited as salvage.",
    `The simulation balances energy. It does not check ${unchecked.join(", ").replace(/, (\w+)$/, " or $1")}.`,
  ];
}

function scenarioBlocks(input: ReportInput): Block[] {
  const { scenarios } = input.problem;
  if (!scenarios) return [];
  const rows = scenarios.map(({ name, set = {} }) => {
    const changes = Object.entries(set).map(([path, value]) => {
      const [label, unit] = wordingOf(input, path);
      if (unit !== "multiple") return `${label}: ${valueText(path, value, unitText(unit, input.currency))}`;
      return typeof value === "number"
        ? `${label} × ${formatNumber(value, 8)}`
        : `${label}: its own series, of mean ${formatNumber(meanOf(value as ArrayLike<number>))}`;
    });
    return [name, changes.join("; ") || "Nothing"];
  });
  return [{ type: "table", caption: "Scenarios", columns: ["Scenario", "What differs"], rows }];
}

export function assumptionSection(input: ReportInput): Section {
  const { problem, currency } = input;
  const { project, dispatch, load } = problem;
  const columns = ["Assumption", "Value"];
  const components = problem.components.map((component): Block => {
    const { type } = component;
    const { label, sizeUnit } = kindOf(component);
    const fields = { ...component, type: undefined, name: undefined, size: undefined, additions: undefined };
    const sizes = purchasesOf(component).map((purchase) => sizeRow(purchase, sizeUnit));
    const rows = [...sizes, ...fieldRows(fields, wordingsOf(component), currency)];
    const name = nameOf(component);
    return { type: "table", caption: name === type ? label : `${label}: ${name}`, columns, rows };
  });
  const tanks = (problem.deferrable ?? []).map(({ name, ...fields }): Block => {
    const rows = fieldRows(fields, DEFERRABLE_FIELDS);
    return { type: "table", caption: `Load that can wait: ${name}`, columns, rows };
  });
  const rows = [...fieldRows({ project, dispatch, load }, PROJECT_FIELDS, currency), ...settingRows(input)];
  return {
    heading: "Assumptions and data",
    blocks: [
      { type: "list", items: method(input) },
      ...exactSizeBlocks(input),
      ...sourceBlocks(input),
      { type: "table", caption: "Project", columns, rows },
      ...components,
      ...tanks,
      ...scenarioBlocks(input),
      ...networkAssumptions(input),
    ],
  };
}
