import type { Section } from "../page.js";
import { alternativeName, comparisonTable } from "../tables/comparison.js";
import { objectiveText } from "./answer.js";
import type { ReportInput } from "./input.js";

export function comparisonSections({ problem, result, appraisal, comparison, currency }: ReportInput): Section[] {
  if (!comparison) return [];
  const { objective, alternatives, status } = comparison;
  const described = alternatives.find(({ design }) => design.indicators.npc === result.indicators.npc);
  const sentences = [
    `Each mix of equipment is sized afresh, and they are ranked by the ${objectiveText(objective)}.`,
    described && `The rest of this report describes ${alternativeName(problem, described)}.`,
    "A mix whose best design leaves something out is listed as the smaller mix.",
    alternatives.some(({ strategy }) => strategy) &&
      "With load following a generator gives just what is missing; with cycle charging it also fills the batteries.",
    alternatives.some(({ design }) => design.status === "infeasible") &&
      "Infeasible means that no sizes were found that meet the requirements.",
    Object.keys(alternatives[0]?.design.sizes ?? {}).length > problem.components.length &&
      "Sizes include later additions; the outlay is what is paid at the start.",
    appraisal.baseline &&
      "The baseline of the payback is not sized afresh, so its cost may differ from that of the same mix here.",
    status === "cancelled" && "The comparison was stopped early, so some are missing.",
  ];
  return [
    {
      heading: "Alternatives",
      blocks: [
        { type: "text", text: sentences.filter(Boolean).join(" ") },
        { type: "table", ...comparisonTable(problem, comparison, currency) },
      ],
    },
  ];
}
