// Results in words, for the terminal.
import { formatIndicator, formatNumber } from "@mg/report/text";
import { indicatorInfo, type IndicatorName, kindOf, nameOf, type Simulation } from "@mg/simulator";
import type { DataSource, Project } from "@mg/site";
import type { Design } from "@mg/sizing";
import { columns } from "./columns.js";
import { describeNetwork } from "./describe-network.js";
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
  const rows = sources.flatMap((source) => {
    const { component, kind, origin, sheet, column, fileUnit, synthetic } = source;
    const details = [
      origin,
      sheet && `sheet "${sheet}"`,
      column && `"${column}"`,
      fileUnit && `in ${fileUnit}`,
      synthetic && "synthetic",
    ];
    const owner = component ?? source.part?.name;
    const name = owner === undefined ? kind : `${owner}: ${kind.replace("-", " ")}`;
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

export function describeResult({ problem, currency }: Project, result: Design | Simulation): Paragraph[] {
  const design = "sizes" in result ? result : undefined;
  const money = currency ? ` (${currency})` : "";
  const components = problem.components.map((component) => {
    const name = nameOf(component);
    const size = design?.sizes[name] ?? (component.size as number);
    const { investment, total } = result.costs[name];
    // In full and without separators, so that it can be typed back into the project.
    return [name, `${size} ${kindOf(component).sizeUnit.padEnd(3)}`, formatNumber(investment), formatNumber(total)];
  });
  const { fixedCost } = problem.project;
  const table = [
    ["Component", "Size    ", `Investment${money}`, `Present cost${money}`],
    ...components,
    ...(problem.network
      ? [["Cables", "", formatNumber(result.costs.network.investment), formatNumber(result.costs.network.total)]]
      : []),
    ...(fixedCost ? [["Fixed cost", "", formatNumber(fixedCost), formatNumber(fixedCost)]] : []),
    ["Whole project", "", formatNumber(result.totals.investment), formatNumber(result.totals.total)],
  ];
  const limits = design?.limits ?? [];
  const named = design ? [design.objective, ...limits].map(({ indicator }) => indicator) : [];
  const indicators = [...new Set([...SHOWN, ...named])].map((name) => [
    indicatorInfo[name].label,
    formatIndicator(name, result.indicators[name], currency),
    limits
      .filter(({ indicator }) => indicator === name)
      .map(
        ({ bound, limit, met }) =>
          `at ${bound === "min" ? "least" : "most"} ${formatIndicator(name, limit, currency)}: ${met ? "met" : "NOT met"}`,
      )
      .join("; "),
  ]);
  const heading = !design
    ? "Design"
    : design.status === "infeasible"
      ? "No feasible design. The nearest one"
      : "Best design found";
  return [
    [heading, ...columns(table)],
    ["Indicators", ...columns(indicators, 3)],
    ...describeNetwork(problem, result, currency),
  ];
}
