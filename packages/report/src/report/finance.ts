import { indicatorInfo, type IndicatorName, kindOf, nameOf } from "@mg/simulator";
import { cashFlowChart, COST_KINDS, costChart, costRows, paybackChart } from "../charts/money.js";
import { capitalized, formatIndicator, formatMoney, formatNumber, moneyUnit } from "../format.js";
import type { Block, Section } from "../page.js";
import { baselineName, listed, payback } from "./answer.js";
import { figure } from "./figure.js";
import type { ReportInput } from "./input.js";

const KIND_HEADINGS = COST_KINDS.map(({ label }) => label);

export function costSection({ result, currency }: ReportInput): Section {
  const entries = [...costRows(result), ["Total", result.totals] as const];
  return {
    heading: "Costs",
    blocks: [
      {
        type: "text",
        text: "Every payment over the project's life, discounted to today. Salvage is what the equipment is still worth at the end, and is subtracted.",
      },
      figure("Present cost by component and kind", (width) => costChart(result, { width, currency })),
      {
        type: "table",
        caption: `Present cost (${moneyUnit(currency)})`,
        columns: ["Component", ...KIND_HEADINGS, "Net"],
        rows: entries.map(([name, costs]) => [
          name,
          ...COST_KINDS.map(({ kind, sign }) => sign * costs[kind]),
          costs.total,
        ]),
        total: true,
      },
    ],
  };
}

const COMPARED: readonly IndicatorName[] = ["npc", "coe", "fuel", "co2", "sheddingFraction"];

/** What the baseline has, to follow its name. */
function contents({ problem, appraisal }: ReportInput): string {
  const { name, sizes } = appraisal.baseline!;
  const [size, ...others] = Object.values(sizes);
  if (name === undefined) return size && !others.length ? `, rated at ${formatNumber(size)} kW` : "";
  const parts = Object.entries(sizes).flatMap(([key, own]) => {
    const [, label, year] = /^(.*?)(?:@(\d+))?$/s.exec(key)!;
    const component = problem.components.find((each) => nameOf(each) === label);
    const amount = `${formatNumber(own)} ${component ? kindOf(component).sizeUnit : "kW"}`;
    return own ? [`${label} (${amount}${year ? `, after year ${year}` : ""})`] : [];
  });
  return `, which has ${listed(parts) || "no equipment"}`;
}

function comparison(input: ReportInput): Block[] {
  const { appraisal, result, currency } = input;
  const { baseline } = appraisal;
  if (!baseline) return [{ type: "text", text: "The project has no generator, so there is no payback to show." }];
  const name = baselineName(input);
  const rating = contents(input);
  const investments = [appraisal, baseline].map(({ cashFlow }) => formatMoney(cashFlow[0].investment, currency));
  const indicators = COMPARED.map((key) => [
    indicatorInfo[key].label,
    ...[result, baseline].map((side) => formatIndicator(key, side.indicators[key], currency)),
  ]);
  return [
    {
      type: "text",
      text: `The design is compared with ${name}${rating}. It pays back in the first year by which its fuel and other savings have made up for its extra investment, without discounting. These figures compare two ways to serve one demand, and count no revenue.`,
    },
    ...(appraisal.finance ? [{ type: "highlights", items: [payback(input)] } as const] : []),
    {
      type: "table",
      columns: ["Measure", "This design", capitalized(name)],
      rows: [["Initial investment", ...investments], ...indicators],
    },
    figure(`Cumulative cost against ${name}`, (width) => paybackChart(appraisal, { width, currency, height: 240 })),
  ];
}

export function cashFlowSection(input: ReportInput): Section {
  const { appraisal, currency } = input;
  const payments = figure("Payments in each year, undiscounted", (width) =>
    cashFlowChart(appraisal, { width, currency, height: 240 }),
  );
  return {
    heading: "Cash flow and payback",
    blocks: [...comparison(input), payments],
  };
}

export function cashFlowAppendix(input: ReportInput): Section {
  const { cashFlow, baseline } = input.appraisal;
  const amounts = cashFlow.map((entry, year) => [
    ...COST_KINDS.map(({ kind, sign }) => sign * entry[kind]),
    entry.amount,
    entry.presentValue,
    ...(baseline ? [baseline.cashFlow[year].amount] : []),
  ]);
  const totals = amounts[0].map((_, column) => amounts.reduce((sum, row) => sum + row[column], 0));
  const table: Block = {
    type: "table",
    caption: `Payments (${moneyUnit(input.currency)}). Only the present value is discounted.`,
    columns: [
      "Year",
      ...KIND_HEADINGS,
      "Net",
      "Present value",
      ...(baseline ? [capitalized(baselineName(input))] : []),
    ],
    rows: [...amounts.map((row, year) => [year, ...row]), ["Total", ...totals]],
    total: true,
  };
  return { heading: "Cash flow by year", blocks: [table] };
}
