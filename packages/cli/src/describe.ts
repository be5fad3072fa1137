// Results in words, for the terminal.
import { formatIndicator, formatNumber } from "@mg/report/text";
import { type Appraisal, indicatorInfo, type IndicatorName, kindOf, nameOf } from "@mg/simulator";
import type { DataSource, Project } from "@mg/site";
import type { LimitResult } from "@mg/sizing";
import { columns } from "./columns.js";
import { describeNetwork } from "./describe-network.js";
import {
  describeBaseline,
  describeExactSizes,
  describePlant,
  describePurchases,
  hasAdditions,
} from "./describe-plant.js";
import type { Result } from "./operate.js";
import type { Paragraph } from "./terminal.js";

export function describeStep(hours: number): string {
  if (hours >= 1) return `${formatNumber(hours)} h`;
  return hours * 60 > 0.999 ? `${formatNumber(hours * 60)} min` : `${formatNumber(hours * 3600)} s`;
}

function figuresOf({ unit, yearly, mean, peak }: DataSource): string {
  const level =
    yearly !== undefined
      ? [`${formatNumber(yearly)} ${unit.replace("kW", "kWh")} a year`]
      : mean !== undefined
        ? [`mean ${formatNumber(mean)} ${unit}`]
        : [];
  return [...level, `peak ${formatNumber(peak)} ${unit}`].join(", ");
}

/** What was read, in figures by which a wrong unit is seen. */
export function describeData({ problem, sources }: Project): string[] {
  const { load, project } = problem;
  const rows = sources.flatMap((source, index) => {
    const { component, kind, origin, sheet, column, fileUnit, synthetic } = source;
    const details = [
      origin,
      sheet && `sheet "${sheet}"`,
      column && `"${column}"`,
      fileUnit && `in ${fileUnit}`,
      synthetic && "synthetic",
    ];
    const owner = component ?? source.part?.name;
    const subject = owner === undefined ? kind : `${owner}: ${kind.replace("-", " ")}`;
    const name = source.scenario === undefined ? subject : `${subject}, in ${source.scenario}`;
    const before = sources[index - 1];
    const isReadAlike = (["field", "origin", "sheet", "column", "fileUnit", "time"] as const).every(
      (key) => before?.[key] === source[key],
    );
    if (isReadAlike) return [[name, figuresOf(source), "the same"]];
    return [
      [name, figuresOf(source), details.filter(Boolean).join(", ")],
      ...(source.time ? [["", "", source.time]] : []),
    ];
  });
  return [`Read ${formatNumber(load.length)} steps of ${describeStep(project.timestep ?? 1)}`, ...columns(rows, 3)];
}

const SHOWN: IndicatorName[] = [
  "npc",
  "coe",
  "renewableFraction",
  "sheddingFraction",
  "fuel",
  "co2",
  "curtailedEnergy",
];

function describeLimit(limit: LimitResult, currency?: string): string {
  const { indicator, bound, met, value, scenario, year } = limit;
  const [asked, reached] = [limit.limit, value].map((each) => formatIndicator(indicator, each, currency));
  const place = [scenario, year && `year ${year}`].filter(Boolean).join(", ");
  const worst = place && ` (at worst ${reached}, in ${place})`;
  return `at ${bound === "min" ? "least" : "most"} ${asked}: ${met ? "met" : "NOT met"}${worst}`;
}

export function describeResult(project: Project, result: Result, appraisal: () => Appraisal): Paragraph[] {
  const { problem, currency, baseline } = project;
  const design = "sizes" in result ? result : undefined;
  const money = currency ? ` (${currency})` : "";
  const components = problem.components.map((component) => {
    const name = nameOf(component);
    const size = design?.sizes[name] ?? (component.size as number);
    const { investment, total } = result.costs[name];
    return [
      name,
      `${formatNumber(size)} ${kindOf(component).sizeUnit.padEnd(3)}`,
      formatNumber(investment),
      formatNumber(total),
    ];
  });
  const [fixedCost, yearlyCost] = (["investment", "om"] as const).map((kind) => {
    const rest = Object.values(result.costs).reduce((left, costs) => left - costs[kind], result.totals[kind]);
    return rest > 1e-9 * result.totals[kind] ? rest : 0;
  });
  const table = [
    [
      "Component",
      hasAdditions(project) ? "Size at the start" : "Size    ",
      `Investment${money}`,
      `Present cost${money}`,
    ],
    ...components,
    ...(problem.network
      ? [["Cables", "", formatNumber(result.costs.network.investment), formatNumber(result.costs.network.total)]]
      : []),
    ...(fixedCost ? [["Fixed cost", "", formatNumber(fixedCost), formatNumber(fixedCost)]] : []),
    ...(yearlyCost ? [["Yearly cost", "", "", formatNumber(yearlyCost)]] : []),
    ["Whole project", "", formatNumber(result.totals.investment), formatNumber(result.totals.total)],
  ];
  const limits = design?.limits ?? [];
  const named = design ? [design.objective, ...limits].map(({ indicator }) => indicator) : [];
  const indicators = [...new Set([...SHOWN, ...named])].map((name) => [
    indicatorInfo[name].label,
    formatIndicator(name, result.indicators[name], currency),
    limits
      .filter(({ indicator }) => indicator === name)
      .map((limit) => describeLimit(limit, currency))
      .join("; "),
  ]);
  const heading = !design
    ? "Design"
    : design.status === "infeasible"
      ? "No feasible design. The nearest one"
      : "Best design found";
  const note = hasAdditions(project) ? ["  Investment includes later purchases, discounted to today."] : [];
  const isCompared = baseline || problem.components.some(({ cost }) => cost.investment === 0);
  return [
    [heading, ...columns(table), ...note],
    ...(hasAdditions(project) ? describePurchases(project, result, appraisal()) : []),
    ...describeExactSizes(project, result),
    ["Indicators", ...columns(indicators, 3)],
    ...(isCompared ? describeBaseline(appraisal(), currency) : []),
    ...describePlant(project, result),
    ...describeNetwork(problem, result, currency),
  ];
}
