// The business case in figures and tables, for a page or a terminal.
import type { BusinessCase, YearAccount } from "@mg/simulator";
import { formatIndicator, formatMoney, formatNumber, formatShare, unitOf, priceText } from "../format.js";
import type { Highlight } from "../page.js";
import type { Cell, Table } from "../table.js";

export const tariffText = (tariff: number, currency?: string): string => formatIndicator("coe", tariff, currency);

/** Two decimals. What falls short of 1 never reads "1.00". */
export function coverText(cover: number | null): string {
  return cover === null ? "–" : (cover < 1 - 1e-9 ? Math.min(cover, 0.99) : cover).toFixed(2);
}

export const rateText = (rate: number | null): string =>
  rate === null ? "None" : formatShare(Number(rate.toFixed(9)));

/** The figures that a funder looks for first: tariff, returns, debt cover, and cost for each connection. */
export function businessHighlights(finance: BusinessCase, currency?: string): Highlight[] {
  const { terms, tariff, equityIrr, projectIrr, minDebtCover, costPerConnection, funding } = finance;
  const source = terms.tariff === undefined ? `For a return of ${rateText(terms.equityReturn!)}` : "As given";
  const items = [
    {
      label: "Tariff",
      value: tariff === null ? "None" : tariffText(tariff, currency),
      note: `${source}, in today's money`,
    },
    {
      label: "Return on equity",
      value: rateText(equityIrr),
      note: `Nominal, on the owner's ${formatMoney(Math.round(funding.equity), currency)}${terms.tax ? ", after tax" : ""}`,
    },
    minDebtCover !== null && {
      label: "Least debt cover",
      value: coverText(minDebtCover),
      note: "Earnings over the loan's payment",
    },
    costPerConnection !== null && {
      label: "Cost for each connection",
      value: formatMoney(costPerConnection, currency),
      note: `The outlay over ${formatNumber(terms.connections!)} connection${terms.connections === 1 ? "" : "s"}`,
    },
    costPerConnection !== null &&
      funding.grant > 0 && {
        label: "Grant for each connection",
        value: formatMoney(funding.grant / terms.connections!, currency),
        note: `${formatShare(terms.grant!)} of the outlay`,
      },
    { label: "Return on the whole outlay", value: rateText(projectIrr), note: "With no grant, loan or tax" },
  ];
  return items.filter((item) => item !== false);
}

const ACCOUNT_COLUMNS: Record<string, (year: YearAccount) => number | null> = {
  "Served (kWh)": (year) => year.servedEnergy,
  Revenue: (year) => year.revenue,
  "Grant and loan": (year) => year.grant + year.borrowed,
  "Running costs": (year) => year.runningCosts,
  "Bought, less salvage": (year) => year.purchases - year.salvage,
  "Loan payment": (year) => year.loanPayment,
  Tax: (year) => year.tax,
  "To the owner": (year) => year.equityCashFlow,
  "Debt cover": (year) => year.debtCover,
};

/**
 * A row for each year, in the money of that year. What goes to the owner is the two receipts less the four payments.
 * With `exact`, as for CSV, numbers are in full, and interest and depreciation follow.
 */
export function accountsTable({ accounts }: BusinessCase, { exact = false }: { exact?: boolean } = {}): Table {
  const fields = Object.entries(ACCOUNT_COLUMNS);
  if (exact) fields.push(["Interest", (year) => year.interest], ["Depreciation", (year) => year.depreciation]);
  const shown = fields.filter(([, of]) => exact || accounts.some((year) => of(year)));
  const cell = (heading: string, value: number | null): Cell =>
    exact ? value : heading === "Debt cover" ? coverText(value) : formatNumber(Math.round(value!) + 0);
  return {
    columns: ["Year", ...shown.map(([heading]) => heading)],
    rows: accounts.map((year) => [year.year, ...shown.map(([heading, of]) => cell(heading, of(year)))]),
  };
}

/** A row for each grant, with the tariff that then gives the return `finance.byGrant.equityReturn`. */
export function grantTable({ byGrant, funding }: BusinessCase, currency?: string): Table {
  const hasLoan = byGrant.points.some(({ minDebtCover }) => minDebtCover !== null);
  return {
    columns: [
      "Grant",
      currency ? `Amount (${currency})` : "Amount",
      `Tariff (${unitOf("coe", currency)})`,
      ...(hasLoan ? ["Least debt cover"] : []),
    ],
    rows: byGrant.points.map(({ grant, tariff, minDebtCover }) => [
      formatShare(grant),
      formatNumber(grant * funding.outlay),
      priceText(tariff),
      ...(hasLoan ? [coverText(minDebtCover)] : []),
    ]),
  };
}
