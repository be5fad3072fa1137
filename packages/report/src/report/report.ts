import { htmlPage } from "../page.js";
import { frontSection, sensitivitySections, sweepSection } from "./alternatives.js";
import { answerSection } from "./answer.js";
import { assumptionSection } from "./assumptions.js";
import { businessSections } from "./business.js";
import { comparisonSections } from "./comparison.js";
import { demandSections } from "./demand.js";
import { energySection } from "./energy.js";
import { cashFlowAppendix, cashFlowSection, costSection } from "./finance.js";
import type { ReportInput } from "./input.js";
import { networkSections } from "./network.js";
import { wordedSweep } from "./swept.js";
import { scenarioSections, yearSections } from "./years.js";

/**
 * A report for a funder, as one HTML file that works offline: the answer, the business case, costs, cash flow and payback, energy,
 * sensitivities, and every assumption and data source.
 */
export function htmlReport(input: ReportInput): string {
  const { name, front, sweep, sources = [] } = input;
  const synthetic = sources.some((source) => source.synthetic) ? ", using synthetic data" : "";
  return htmlPage({
    title: name || "Microgrid",
    subtitle: `Design and costs of an islanded microgrid${synthetic}`,
    sections: [
      answerSection(input),
      ...comparisonSections(input),
      ...businessSections(input),
      ...(front ? [frontSection(input, front)] : []),
      ...(sweep ? [sweepSection(input, wordedSweep(input, sweep))] : []),
      ...yearSections(input),
      ...scenarioSections(input),
      ...demandSections(input),
      costSection(input),
      cashFlowSection(input),
      energySection(input),
      ...networkSections(input),
      ...sensitivitySections(input),
      assumptionSection(input),
      cashFlowAppendix(input),
    ],
  });
}
