// The business case, for the terminal.
import { accountsTable, businessHighlights, formatIndicator, formatNumber, grantTable } from "@mg/report/text";
import type { BusinessCase } from "@mg/simulator";
import { columns, tableLines } from "./columns.js";
import type { Paragraph } from "./terminal.js";

export function describeBusiness(finance: BusinessCase, currency?: string): Paragraph[] {
  const { funding, accounts, byGrant } = finance;
  const [outlay, grant, loan, equity] = [funding.outlay, funding.grant, funding.loan, funding.equity].map(Math.round);
  const shares = `Grant ${formatNumber(grant)}, loan ${formatNumber(loan)}, equity ${formatNumber(equity)}`;
  const figures = [
    ...businessHighlights(finance, currency).map(({ label, value, note = "" }) => [label, value, note]),
    ["Outlay at the start", formatIndicator("npc", outlay, currency), shares],
  ];
  const money = `in the ${currency ?? "money"} of each year`;
  const rate = `${formatNumber(100 * byGrant.equityReturn)}%`;
  return [
    ["Business case", ...columns(figures, 3)],
    ...(accounts.length ? [[`Yearly accounts, ${money}`, ...tableLines(accountsTable(finance))]] : []),
    [`Tariff against grant, for a return of ${rate}`, ...tableLines(grantTable(finance, currency))],
  ];
}
