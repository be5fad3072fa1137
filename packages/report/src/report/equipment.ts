// What is installed, and how it is used.
import { kindOf, nameOf } from "@mg/simulator";
import { formatNumber, moneyUnit } from "../format.js";
import type { Block } from "../page.js";
import { boughtOf, isOwned } from "../results.js";
import type { Cell } from "../table.js";
import { converterTable, generatorTable } from "../tables/plant.js";
import { purchaseTable } from "../tables/years.js";
import type { ReportInput } from "./input.js";

export const hasAdditions = ({ problem }: ReportInput): boolean =>
  problem.components.some(({ additions }) => additions?.length);

/** The sizes that are given with fewer digits than they have. */
function roundedSizes({ problem, result }: ReportInput): string[][] {
  return problem.components.flatMap((component) =>
    boughtOf(component, result)
      .filter(({ size }) => formatNumber(size) !== formatNumber(size, 17))
      .map(({ year, size }) => [
        nameOf(component) + (year ? `, after year ${year}` : ""),
        `${size} ${kindOf(component).sizeUnit}`,
      ]),
  );
}

export function exactSizeBlocks(input: ReportInput): Block[] {
  const rows = roundedSizes(input);
  const caption = "Exact sizes, as simulated. A size that is rounded down may miss a requirement.";
  return rows.length ? [{ type: "table", caption, columns: ["Component", "Size"], rows }] : [];
}

export function equipmentBlocks(input: ReportInput): Block[] {
  const { problem, result, appraisal, currency } = input;
  const isPhased = hasAdditions(input);
  const components = problem.components.map((component) => {
    const name = nameOf(component);
    const { label, sizeUnit } = kindOf(component);
    const size = `${formatNumber(boughtOf(component, result)[0].size)} ${sizeUnit}`;
    const { energy, replacements } = result.usage[name];
    return [
      name,
      isOwned(component) ? `${label}, owned` : label,
      size,
      energy,
      replacements,
      result.costs[name].investment,
    ];
  });
  const sum = (label: string, amount = 0): Cell[][] => (amount ? [[label, null, null, null, null, amount]] : []);
  const cables = problem.network ? result.costs.network.investment : 0;
  const { investment } = result.totals;
  const fixed = Object.values(result.costs).reduce((rest, costs) => rest - costs.investment, investment);
  const notes = [
    "Equipment. Output includes what is stored or curtailed.",
    roundedSizes(input).length > 0 && "The exact sizes are with the assumptions.",
  ];
  const equipment: Extract<Block, { type: "table" }> = {
    type: "table",
    caption: notes.filter(Boolean).join(" "),
    columns: [
      ...["Component", "Kind", isPhased ? "Size at the start" : "Size", "Output (kWh/year)", "Replacements"],
      `Investment (${moneyUnit(currency)})`,
    ],
    rows: [
      ...components,
      ...sum("Cables", cables),
      ...sum("Fixed cost", fixed > 1e-9 * investment ? fixed : 0),
      ["Total", null, null, null, null, investment],
    ],
    total: true,
  };
  if (!isPhased) return [equipment];
  const schedule = purchaseTable(problem, result, { cashFlow: appraisal.cashFlow, currency });
  const caption = "Schedule of purchases. Investment is not discounted, and replacements are left out.";
  // The schedule has the money. A second total, of discounted purchases, would only puzzle.
  const rows = components.map((row) => row.slice(0, -1));
  return [
    { type: "table", caption, ...schedule, total: true },
    { ...equipment, columns: equipment.columns.slice(0, -1), rows, total: false },
  ];
}

export function usageBlocks({ problem, result }: ReportInput): Block[] {
  const means = result.years ? ", in the mean year" : "";
  return [
    { caption: `Generators${means}`, ...generatorTable(problem, result) },
    {
      caption: `Converters${means}${means && ". The peak is the highest of any year."}`,
      ...converterTable(problem, result),
    },
  ]
    .filter(({ rows }) => rows.length)
    .map((table) => ({ type: "table", ...table }));
}
