// A network's results as tables, for a page or for CSV.
import type { NetworkResult } from "@mg/simulator";
import { moneyUnit } from "../format.js";
import type { Table } from "../table.js";

/** A row for each cable, with its length and cost, and a last row for their total. */
export function cableTable({ cables, lines }: NetworkResult, currency?: string): Table {
  const rows = cables.map(({ name, length, costs }) => [
    lines.filter(({ cable }) => cable === name).length,
    length,
    costs.investment,
    costs.total,
  ]);
  const money = moneyUnit(currency);
  return {
    columns: ["Cable", "Lines", "Length (km)", `Investment (${money})`, `Net present cost (${money})`],
    rows: [
      ...rows.map((row, i) => [cables[i].name, ...row]),
      ["Total", ...[0, 1, 2, 3].map((column) => rows.reduce((sum, row) => sum + row[column], 0))],
    ],
  };
}

/** A row for each line, for `toCsv`: its cable, current and losses, and the voltages at the bus that it feeds. */
export function lineTable({ buses, lines }: NetworkResult): Table {
  const byName = new Map(buses.map((bus) => [bus.name, bus]));
  return {
    columns: [
      ...["line", "from", "to", "cable", "length (km)", "max current (A)", "max loading", "losses (kWh/year)"],
      ...["min voltage at to (per unit)", "max voltage at to (per unit)"],
    ],
    rows: lines.map(({ name, from, to, cable, length, maxCurrent, maxLoading, losses }) => {
      const { minVoltage, maxVoltage } = byName.get(to)!;
      return [name, from, to, cable, length, maxCurrent, maxLoading, losses, minVoltage, maxVoltage];
    }),
  };
}
