// A network's results in words, for the terminal.
import { cableTable, formatNumber } from "@mg/report/text";
import type { NetworkExtreme, NetworkResult, Simulation } from "@mg/simulator";
import type { Design, SizingProblem } from "@mg/sizing";
import { columns, tableLines } from "./columns.js";
import type { Paragraph } from "./terminal.js";

/** More chosen lines than this are left to --lines and --json. */
const MOST_LISTED = 60;

function extremeRows({ buses, lines, extremes }: NetworkResult, hasYears: boolean): string[][] {
  const row = (label: string, value: number, { place, step, year, scenario }: NetworkExtreme): string[] => [
    label,
    `${(100 * value).toFixed(1)}%`,
    [place, `step ${formatNumber(step + 1)}`, hasYears && `year ${year}`, scenario].filter(Boolean).join(", "),
  ];
  const highest = Math.max(...buses.map(({ maxVoltage }) => maxVoltage));
  const loading = Math.max(...lines.map(({ maxLoading }) => maxLoading));
  return [
    row("Lowest voltage", Math.min(...buses.map(({ minVoltage }) => minVoltage)), extremes.minVoltage),
    ...(highest > 1 ? [row("Highest voltage", highest, extremes.maxVoltage)] : []),
    ...(loading > 0 ? [row("Highest loading", loading, extremes.maxLoading)] : []),
  ];
}

export function describeNetwork(
  problem: SizingProblem,
  result: Design | Simulation,
  currency: string | undefined,
): Paragraph[] {
  const { network, years } = result;
  if (!network?.lines.length) return [];
  const { columns: headings, rows } = cableTable(network, currency);
  const cables = rows.map((row) => row.map((cell) => (typeof cell === "number" ? formatNumber(cell) : String(cell))));
  const chosen = network.lines.filter((_, i) => Array.isArray(problem.network!.lines[i].cable));
  const listed = chosen
    .slice(0, MOST_LISTED)
    .map(({ name, cable, length }) => [name, cable, `${formatNumber(1000 * length)} m`]);
  const more =
    chosen.length > MOST_LISTED
      ? [`  and ${formatNumber(chosen.length - MOST_LISTED)} more; --lines writes them all`]
      : [];
  return [
    ["Network", ...columns(extremeRows(network, years !== undefined), 3)],
    ["Cables", ...tableLines({ columns: headings, rows: cables }, 1)],
    ...(chosen.length ? [["Cables chosen", ...columns(listed, 2), ...more]] : []),
  ];
}
