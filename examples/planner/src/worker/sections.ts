// The views that are made of the report's charts and tables.
import {
  accountsTable,
  businessHighlights,
  demandChart,
  demandTable,
  equityChart,
  grantChart,
  grantTable,
  purchaseTable,
  scenarioChart,
  scenarioTable,
  shortageChart,
  toCsv,
  yearChart,
  yearTable,
} from "@mg/report";
import { indicatorInfo } from "@mg/simulator";
import type { DataSource } from "@mg/site";
import { percent } from "../project/numbers.js";
import { type Appraised, gallery, type Piece, type Width } from "./pieces.js";
import { resolveWork } from "./resolve.js";

export async function years(shown: Appraised & Width): Promise<Piece[]> {
  const { design, appraisal } = shown;
  const { problem, currency } = await resolveWork(shown.work);
  const means = design.scenarios ? ", as the mean of the futures" : "";
  return [
    {
      type: "table",
      caption: "What to buy, and when",
      total: true,
      ...purchaseTable(problem, design, { cashFlow: appraisal.cashFlow, currency }),
    },
    gallery(shown, [
      [`Demand in each year, by who serves it${means}`, (width) => yearChart(problem, design, { width, height: 240 })],
      design.indicators.shortageFraction > 0 && [
        "Shortage in each year",
        (width) => shortageChart(problem, design, { width, height: 240 }),
      ],
    ]),
    { type: "table", caption: "Year by year", folded: true, ...yearTable(problem, design) },
  ];
}

export function business(shown: Appraised & Width): Piece[] {
  const finance = shown.appraisal.finance!;
  const { currency } = shown.work.project;
  const hasAccounts = finance.accounts.length > 0;
  const hasTariffs = finance.byGrant.points.some(({ tariff }) => tariff !== null);
  const rate = percent(finance.byGrant.equityReturn);
  const pieces: (Piece | false)[] = [
    { type: "highlights", items: businessHighlights(finance, currency) },
    ...finance.warnings.map(({ message }): Piece => ({ type: "notice", text: message })),
    gallery(shown, [
      hasAccounts && [
        "The owner's cash flow, in the money of each year",
        (width) => equityChart(finance, { width, currency, height: 230 }),
      ],
      hasTariffs && [
        `Tariff against grant, for a return of ${rate}`,
        (width) => grantChart(finance, { width, currency, height: 230 }),
      ],
    ]),
    hasAccounts && {
      type: "table",
      caption: `Yearly accounts${currency ? `, in ${currency} of each year` : ""}`,
      folded: true,
      csv: { name: "accounts", text: toCsv(accountsTable(finance, { exact: true })) },
      ...accountsTable(finance),
    },
    hasTariffs && { type: "table", caption: "Tariff by grant", folded: true, ...grantTable(finance, currency) },
  ];
  return pieces.filter((piece) => piece !== false);
}

export function futures(shown: Appraised & Width): Piece[] {
  const { design } = shown;
  const { currency } = shown.work.project;
  // What is 0 in every future would make an empty chart.
  const limited = design.limits.map(({ indicator }) => indicator).filter((name) => design.indicators[name] !== 0);
  const indicators = [...new Set(["npc" as const, ...limited])].slice(0, 4);
  return [
    {
      type: "text",
      text: "One design serves them all. The figures above are their weighted means, and your limits hold in each.",
    },
    { type: "table", caption: "The design in each future", ...scenarioTable(design, currency) },
    gallery(
      shown,
      indicators.map((indicator) => {
        const isYearly = design.limits.some((limit) => limit.indicator === indicator && limit.year);
        const caption = `${indicatorInfo[indicator].label}${isYearly ? ", in the worst year" : ""}`;
        return [caption, (width) => scenarioChart(design, { width, currency, indicator })];
      }),
    ),
  ];
}

export function demand(shown: Appraised & Width & { readonly sources: readonly DataSource[] }): Piece[] {
  const { sources, appraisal, work } = shown;
  return [
    gallery(shown, [["A typical day of the first year", (width) => demandChart(sources, { width, height: 220 })]]),
    {
      type: "table",
      caption: "Who uses the energy",
      total: true,
      ...demandTable(sources, { finance: appraisal.finance, currency: work.project.currency }),
    },
  ];
}
