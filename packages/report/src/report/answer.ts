// The first page: what to build, what it costs, and what to beware of.
import { type Component, indicatorInfo, kindOf, nameOf } from "@mg/simulator";
import type { Design, Limit } from "@mg/sizing";
import { formatIndicator, formatMoney, formatNumber, formatShare, midSentence, priceText, unitOf } from "../format.js";
import type { Block, Highlight, Section } from "../page.js";
import { boughtOf, isOwned, sizeIn, worstPlace } from "../results.js";
import { businessHighlights } from "../tables/business.js";
import { businessSummary } from "./business.js";
import { equipmentBlocks } from "./equipment.js";
import { designOf, type ReportInput } from "./input.js";
import { sourceName, warningText } from "./sources.js";

/** The kinds whose label does not read well after "60 kW of". */
const IN_A_SENTENCE: Partial<Record<Component["type"], string>> = {
  renewable: "other renewables",
  battery: "batteries",
  generator: "generator capacity",
  converter: "converter capacity",
};

export const counted = (count: number, noun: string): string =>
  `${formatNumber(count)} ${noun}${count === 1 ? "" : "s"}`;

export const limitText = ({ indicator, bound, limit }: Limit, currency?: string): string =>
  `${bound === "min" ? "at least" : "at most"} ${formatIndicator(indicator, limit, currency)}`;

export const objectiveText = ({ indicator, direction }: Design["objective"]): string =>
  `${direction === "minimize" ? "lowest" : "highest"} ${midSentence(indicatorInfo[indicator].label)}`;

export const listed = (items: readonly string[]): string =>
  items.length > 1 ? `${items.slice(0, -1).join(", ")} and ${items.at(-1)}` : items.join("");

export const baselineName = ({ appraisal }: ReportInput): string =>
  appraisal.baseline?.name ?? `${listed(Object.keys(appraisal.baseline?.sizes ?? {}))} alone`;

function failure({ limits, message }: Design, currency?: string): string {
  const missed = limits.flatMap((limit) => {
    const { indicator, met, value, reachable = value } = limit;
    const asked = `${indicatorInfo[indicator].label} must be ${limitText(limit, currency)}`;
    return met ? [] : `${asked}, but the nearest found is ${formatIndicator(indicator, reachable, currency)}.`;
  });
  return missed.length ? `No design was found that meets every requirement. ${missed.join(" ")}` : message;
}

function notices(input: ReportInput): Block[] {
  const design = designOf(input);
  const synthetic = input.sources?.filter((source) => source.synthetic) ?? [];
  const made = [
    ...new Set(
      synthetic.map((source) => (source.part?.count !== undefined ? "demand from customers" : sourceName(source))),
    ),
  ];
  const texts = [
    design?.status === "infeasible" &&
      `${failure(design, input.currency)} This report describes the nearest design, not a solution.`,
    design?.status === "cancelled" && "The search was stopped early. This is the best design found by then.",
    made.length > 0 &&
      `Synthetic data. These inputs were generated, not measured: ${made.join("; ")}. ` +
        "Confirm the design on measured data before committing money to it.",
  ];
  return texts.flatMap((text) => (text ? [{ type: "notice", text }] : []));
}

function summary(input: ReportInput): string {
  const { problem, result, appraisal, currency } = input;
  const design = designOf(input);
  const built = problem.components.filter((component) => sizeIn(component, result, 1) > 0);
  const parts = built.map((part) => {
    const isNamed = built.some((other) => other !== part && other.type === part.type);
    const remarks = [isNamed && nameOf(part), isOwned(part) && "owned"].filter(Boolean).join(", ");
    const kind = IN_A_SENTENCE[part.type] ?? midSentence(kindOf(part).label);
    return `${formatNumber(sizeIn(part, result, 1))} ${kindOf(part).sizeUnit} of ${kind}${remarks && ` (${remarks})`}`;
  });
  const times = problem.components
    .flatMap((component) => boughtOf(component, result))
    .flatMap(({ year, size }) => (year && size ? [year] : []));
  const years = [...new Set(times)].sort((a, b) => a - b).map(String);
  const later = years.length ? ` at the start, and more after year${years.length > 1 ? "s" : ""} ${listed(years)}` : "";
  const means = result.scenarios ? ` These are weighted means of ${counted(result.scenarios.length, "scenario")}.` : "";
  const subject =
    design?.status === "converged" ? `The design found with the ${objectiveText(design.objective)}` : "This design";
  const { npc, sheddingFraction } = result.indicators;
  const served = sheddingFraction > 0 ? formatShare(1 - sheddingFraction, 4) : "all";
  const saving = appraisal.saving ?? 0;
  const comparison =
    Math.abs(saving) > 1e-6 * Math.abs(npc)
      ? `, which is ${formatMoney(Math.abs(saving), currency)} ${saving > 0 ? "less" : "more"} than ${baselineName(input)}`
      : "";
  return (
    `${subject} has ${listed(parts) || "no equipment"}${later}. It serves ${served} of the demand. ` +
    `Over ${counted(problem.project.lifetime, "year")} it costs ${formatMoney(npc, currency)} in today's money${comparison}.${means}`
  );
}

export function payback(input: ReportInput): Highlight {
  const { payback: year, irr, baseline } = input.appraisal;
  if (!baseline) return { label: "Payback", value: "Not applicable", note: "There is no generator to compare with" };
  const label = `Payback against ${baselineName(input)}`;
  if (year === null) return { label, value: "None", note: "Not within the project's life" };
  if (year === 0) return { label, value: "Not applicable", note: "It needs no extra investment" };
  const note =
    irr === null ? undefined : `The savings return ${formatShare(irr)} a year. That is not the project's own return`;
  return { label, value: counted(year, "year"), note };
}

function highlights(input: ReportInput): Highlight[] {
  const { result, problem, currency } = input;
  const { npc, coe, renewableFraction, co2, sheddingFraction, servedEnergy } = result.indicators;
  const { finance } = input.appraisal;
  const { lifetime, discountRate } = problem.project;
  return [
    {
      label: "Initial investment",
      value: formatMoney(input.appraisal.cashFlow[0].investment, currency),
      note: "Paid at the start",
    },
    {
      label: indicatorInfo.npc.label,
      value: formatMoney(npc, currency),
      note: `${counted(lifetime, "year")}, discounted at ${formatShare(discountRate)}`,
    },
    {
      label: indicatorInfo.coe.label,
      value: `${priceText(coe)} ${unitOf("coe", currency)}`,
      note: "For each kWh served",
    },
    // Figures against a baseline are kept apart from the project's own.
    ...(finance ? businessHighlights(finance, currency).slice(0, 4) : [payback(input)]),
    {
      label: indicatorInfo.renewableFraction.label,
      value: formatShare(renewableFraction),
      note: `${formatNumber(co2 / 1000)} tonnes of CO₂ a year`,
    },
    {
      label: "Demand served",
      value: formatShare(1 - sheddingFraction, 4),
      note: `${formatNumber(servedEnergy)} kWh a year`,
    },
  ];
}

export function answerSection(input: ReportInput): Section {
  const { result, currency } = input;
  const { finance } = input.appraisal;
  const limits = designOf(input)?.limits ?? [];
  const warnings = [
    ...new Set(
      [...(input.warnings ?? []), ...result.warnings, ...(input.appraisal?.warnings ?? [])].map(({ message }) =>
        warningText(message, input.sources),
      ),
    ),
  ];
  const blocks: Block[] = [
    ...notices(input),
    { type: "text", text: summary(input) },
    ...(finance ? [{ type: "text", text: businessSummary(finance, currency) } as const] : []),
    { type: "highlights", items: highlights(input) },
    ...equipmentBlocks(input),
  ];
  const isPlaced = limits.some(worstPlace);
  if (limits.length)
    blocks.push({
      type: "table",
      caption: "Requirements",
      columns: ["Indicator", "Required", "This design", ...(isPlaced ? ["Worst in"] : []), "Met"],
      rows: limits.map((limit) => [
        indicatorInfo[limit.indicator].label,
        limitText(limit, currency),
        formatIndicator(limit.indicator, limit.value, currency),
        ...(isPlaced ? [worstPlace(limit) || "The whole life"] : []),
        limit.met ? "Yes" : "No",
      ]),
    });
  if (warnings.length) blocks.push({ type: "heading", text: "Points to check" }, { type: "list", items: warnings });
  return { heading: "Summary", blocks };
}
