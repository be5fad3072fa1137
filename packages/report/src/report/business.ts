// The project's own money: who pays for it, what it charges, and what it earns.
import type { BusinessCase } from "@mg/simulator";
import { equityChart, grantChart } from "../charts/business.js";
import { formatMoney, formatShare, moneyUnit } from "../format.js";
import type { Block, Section } from "../page.js";
import { accountsTable, businessHighlights, grantTable, rateText, tariffText } from "../tables/business.js";
import { figure } from "./figure.js";
import type { ReportInput } from "./input.js";

const years = (count: number): string => `${count} year${count === 1 ? "" : "s"}`;

/** The business case in a sentence. */
export function businessSummary({ tariff, equityIrr, reason, terms }: BusinessCase, currency?: string): string {
  const grant = terms.grant ? `a grant of ${formatShare(terms.grant)} of the outlay` : "no grant";
  if (tariff === null) return `A return on equity of ${formatShare(terms.equityReturn!)} was asked for. ${reason}`;
  if (equityIrr === null) return `With ${grant}, the tariff is ${tariffText(tariff, currency)}. ${reason}`;
  return `With ${grant}, a tariff of ${tariffText(tariff, currency)} gives the owner a return of ${rateText(equityIrr)} a year.`;
}

function fundingTable({ funding, accounts, terms: { loan } }: BusinessCase, currency?: string): Block {
  const later = accounts.slice(1).reduce((sum, { equityCashFlow }) => sum - Math.min(0, equityCashFlow), 0);
  const row = (label: string, amount: number, note = ""): string[] => [
    label,
    formatMoney(Math.round(amount)),
    funding.outlay ? formatShare(amount / funding.outlay) : "",
    note,
  ];
  return {
    type: "table",
    caption: "Who pays the outlay at the start",
    columns: ["Source", `Amount (${moneyUnit(currency)})`, "Share", "Terms"],
    rows: [
      ...(funding.grant ? [row("Grant", funding.grant, "Not repaid")] : []),
      ...(loan
        ? [row("Loan", funding.loan, `${formatShare(loan.rate)} over ${years(loan.years)}, in equal payments`)]
        : []),
      row(
        "Owner's equity",
        funding.equity,
        later >= 1 ? `The owner pays in ${formatMoney(later)} more in later years` : "",
      ),
      row("Outlay", funding.outlay),
    ],
    total: true,
  };
}

function assumed({ terms: { collection = 1, inflation = 0, tax } }: BusinessCase, hasScenarios: boolean): string[] {
  return [
    `One tariff applies to every kWh served, and ${collection < 1 ? `${formatShare(collection)} of the` : "all"} bills are paid.`,
    inflation
      ? `The tariff and every cost change by ${formatShare(inflation)} a year with inflation. Returns and the loan's rate include it.`
      : "There is no inflation.",
    tax
      ? `Tax is ${formatShare(tax.rate)} of revenue less running costs, interest and depreciation. What is paid for equipment, net of the grant, is written off over ${years(tax.depreciationYears)}, and losses carry forward.`
      : "No tax is paid.",
    "The owner keeps what the equipment is still worth at the end.",
    ...(hasScenarios ? ["The energy sold and the costs are the weighted means of the scenarios."] : []),
  ];
}

export function businessSections({ appraisal: { finance }, problem, currency }: ReportInput): Section[] {
  if (!finance) return [];
  const rate = rateText(finance.byGrant.equityReturn);
  const blocks: Block[] = [
    {
      type: "text",
      text: `These are the project's own earnings, from selling energy. ${businessSummary(finance, currency)}`,
    },
    ...finance.warnings.flatMap(({ message }): Block[] =>
      message === finance.reason ? [] : [{ type: "notice", text: message }],
    ),
    { type: "highlights", items: businessHighlights(finance, currency) },
    fundingTable(finance, currency),
    { type: "list", items: assumed(finance, problem.scenarios !== undefined) },
  ];
  if (finance.accounts.length)
    blocks.push(
      figure("The owner's cash flow, in the money of each year", (width) =>
        equityChart(finance, { width, currency, height: 240 }),
      ),
      {
        type: "table",
        caption: `Yearly accounts (${moneyUnit(currency)} of each year). Debt cover is revenue less running costs and tax, over the loan payment.`,
        ...accountsTable(finance),
      },
    );
  if (finance.byGrant.points.some(({ tariff }) => tariff !== null))
    blocks.push(
      figure(`Tariff against grant, for this design and a return on equity of ${rate}`, (width) =>
        grantChart(finance, { width, currency, height: 220 }),
      ),
      { type: "table", caption: `Tariff for a return of ${rate}, by grant`, ...grantTable(finance, currency) },
    );
  return [{ heading: "Business case", blocks }];
}
