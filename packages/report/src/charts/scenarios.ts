import { indicatorInfo, type IndicatorName } from "@mg/simulator";
import { barX, ruleX } from "@observablehq/plot";
import { NEUTRAL, seriesColor } from "../colors.js";
import { formatIndicator, indicatorHeading, shownValue } from "../format.js";
import { binds, judged, limitsOf, type Result } from "../results.js";
import { across, rows } from "./axes.js";
import { DASHES, type LegendEntry } from "./legend.js";
import { draw, type MoneyChartOptions, widthOf } from "./svg.js";

/** Options of `scenarioChart`. */
export interface ScenarioChartOptions extends MoneyChartOptions {
  /** `"npc"` by default. */
  readonly indicator?: IndicatorName;
}

/**
 * An indicator in each scenario, as SVG text, beside its limits or else its weighted mean. Where it is limited in every
 * year, a bar is the scenario's worst year. The scenario that binds stands out.
 */
export function scenarioChart(result: Result, options: ScenarioChartOptions = {}): string {
  const { indicator = "npc", currency } = options;
  const { scenarios } = result;
  if (!scenarios) throw new RangeError("result has no scenarios. Give the problem some, and size it.");
  const width = widthOf(options);
  const limits = limitsOf(result).filter((limit) => limit.indicator === indicator);
  const bars = scenarios.map((scenario, row) => {
    const { value } = judged(scenario, indicator, limits);
    const isBinding = limits.some((limit) => limit.scenario === scenario.name && binds(limit));
    return { row, value, length: shownValue(indicator, value), color: seriesColor(+isBinding), isBinding };
  });
  // The cost of energy is infinite where nothing is served.
  const drawn = bars.filter(({ length }) => Number.isFinite(length));
  const marked = limits.length ? limits.map(({ limit }) => limit) : [result.indicators[indicator]];
  const rules = marked.map((value) => shownValue(indicator, value)).filter(Number.isFinite);
  const names = scenarios.map(({ name }) => name);
  const layout = rows(names, width, 24);
  const ends = [0, ...rules, ...drawn.map(({ length }) => length)];
  const plot = {
    ...layout,
    x: { ...across(indicatorHeading(indicator, currency), ends, width - layout.marginLeft), grid: true },
    marks: [
      barX(drawn, { y: "row", x: "length", fill: "color" }),
      ruleX([0]),
      ruleX(rules, { stroke: NEUTRAL, strokeWidth: 2, strokeDasharray: DASHES }),
    ],
  };
  const legend: LegendEntry[] = [{ label: limits.length ? "Limit" : "Weighted mean", color: NEUTRAL, shape: "dashed" }];
  if (bars.some(({ isBinding }) => isBinding)) legend.push({ label: "Binds", color: seriesColor(1) });
  const description = bars.map(({ row, value }) => `${names[row]}: ${formatIndicator(indicator, value, currency)}.`);
  const title = `${indicatorInfo[indicator].label} in each scenario`;
  return draw({ title, description: description.join(" "), legend, plot }, options);
}
