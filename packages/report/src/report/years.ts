// The sections on the whole life, and on several futures.
import { indicatorInfo } from "@mg/simulator";
import { scenarioChart } from "../charts/scenarios.js";
import { shortageChart, yearChart } from "../charts/years.js";
import { midSentence } from "../format.js";
import type { Block, Section } from "../page.js";
import { binds, hasReserve, limitsOf, worstPlace } from "../results.js";
import { scenarioTable } from "../tables/scenarios.js";
import { yearTable } from "../tables/years.js";
import { figure } from "./figure.js";
import type { ReportInput } from "./input.js";

export function yearSections({ problem, result }: ReportInput): Section[] {
  if (!result.years) return [];
  const means = result.scenarios ? " The figures are the weighted means of the scenarios." : "";
  const shortage = hasReserve(problem) ? " Shortage is power or reserve that is called for and not there." : "";
  const blocks: Block[] = [
    { type: "text", text: `Each year is simulated, with the demand, equipment and prices that it has.${means}` },
    figure("Demand in each year, by who serves it", (width) => yearChart(problem, result, { width, height: 240 })),
  ];
  if (result.indicators.shortageFraction > 0)
    blocks.push(figure("Shortage in each year", (width) => shortageChart(problem, result, { width, height: 200 })));
  const replaced = Object.values(result.usage).some(({ replacements }) => replacements > 0)
    ? " What is replaced just as a year starts is paid for at the end of the year before."
    : "";
  const caption = `Year by year. Renewables include what is stored or curtailed.${shortage}${replaced}`;
  return [{ heading: "The years", blocks: [...blocks, { type: "table", caption, ...yearTable(problem, result) }] }];
}

export function scenarioSections({ result, currency }: ReportInput): Section[] {
  if (!result.scenarios) return [];
  const limits = limitsOf(result);
  const binding = limits.filter((limit) => limit.scenario !== undefined && binds(limit));
  const places = binding.map(
    (limit) => `The limit on the ${midSentence(indicatorInfo[limit.indicator].label)} binds in ${worstPlace(limit)}.`,
  );
  const text = [
    "One design serves every scenario. Costs and other figures elsewhere in this report are their weighted means.",
    ...(limits.length ? ["The requirements apply to each scenario."] : []),
    ...places,
  ];
  const shown = (binding.length ? binding : limits).map(({ indicator }) => indicator);
  const charts = [...new Set(["npc" as const, ...shown])].map((indicator) => {
    const yearly = limits.some((limit) => limit.indicator === indicator && limit.year) ? ", in its worst year" : "";
    return figure(`${indicatorInfo[indicator].label} in each scenario${yearly}`, (width) =>
      scenarioChart(result, { width, currency, indicator }),
    );
  });
  const table: Block = { type: "table", ...scenarioTable(result, currency) };
  return [{ heading: "Several futures", blocks: [{ type: "text", text: text.join(" ") }, table, ...charts] }];
}
