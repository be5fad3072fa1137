import { indicatorInfo, type IndicatorName } from "@mg/simulator";
import { formatNumber, formatShare, indicatorHeading, midSentence, priceText, shownValue } from "../format.js";
import { binds, judged, limitsOf, type Result } from "../results.js";
import type { Table } from "../table.js";

/**
 * A row for each scenario, as text: its weight, cost and service, every indicator that is limited, and the limits that
 * bind in it. An indicator that is limited in every year is that of the scenario's worst year.
 */
export function scenarioTable(result: Result, currency?: string): Table {
  const { scenarios = [] } = result;
  const limits = limitsOf(result);
  const aims = "objective" in result ? [result.objective, ...limits].map(({ indicator }) => indicator) : [];
  const names = [...new Set<IndicatorName>(["npc", "coe", "renewableFraction", "sheddingFraction", ...aims])];
  const heading = (name: IndicatorName): string =>
    scenarios.some((scenario) => judged(scenario, name, limits).isYearly)
      ? indicatorHeading(name, currency).replace(/ \(/, ", worst year (")
      : indicatorHeading(name, currency);
  const binding = limits.filter(binds);
  const heldBy = (name: string): string =>
    binding
      .filter(({ scenario }) => scenario === name)
      .map(({ indicator, year }) => midSentence(indicatorInfo[indicator].label) + (year ? ` in year ${year}` : ""))
      .join("; ");
  return {
    columns: ["Scenario", "Weight", ...names.map(heading), ...(binding.length ? ["Binds"] : [])],
    rows: scenarios.map((scenario) => [
      scenario.name,
      formatShare(scenario.weight),
      ...names.map((name) =>
        (name === "coe" ? priceText : formatNumber)(shownValue(name, judged(scenario, name, limits).value)),
      ),
      ...(binding.length ? [heldBy(scenario.name)] : []),
    ]),
  };
}
