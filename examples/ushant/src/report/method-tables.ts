// Tables that set the gradient method beside the swarm.
import type { Accuracy } from "@mg/benchmark";
import type { Cell } from "@mg/report";
import { published } from "../data/published.js";
import type { PublishedAccuracy, PublishedDesign } from "../data/published-types.js";
import { asPublished } from "../output/design-lines.js";
import { componentNames } from "../scenarios.js";
import type { MethodResults } from "../study/assess.js";
import type { Study } from "../study/study.js";
import { percent, type Column, type StudyTable } from "./table.js";

const methodLabels = { gradient: "Gradient", pso: "Swarm" };
const leadingColumns: Column[] = [["Scenario"], ["Method"], ["Source"]];

/** For each scenario and method, our row and then the thesis'. */
function pairedRows(
  { scenarios }: Study,
  cells: (results: MethodResults, number: number, method: keyof typeof methodLabels) => [ours: Cell[], thesis: Cell[]],
): Cell[][] {
  return scenarios.flatMap(({ scenario: { number }, ...results }) =>
    (["gradient", "pso"] as const).flatMap((method) =>
      cells(results[method], number, method).map((row, index) => [
        number,
        methodLabels[method],
        index === 0 ? "ours" : "thesis",
        ...row,
      ]),
    ),
  );
}

function designRows(study: Study, cells: (design: PublishedDesign, thesis: PublishedDesign) => Cell[]): Cell[][] {
  return pairedRows(study, ({ best }, number, method) => {
    const thesis = published[number].best[method];
    const theirs = cells(thesis, thesis);
    return [best ? cells(asPublished(best), thesis) : theirs.map(() => null), theirs];
  });
}

export function designsTable(study: Study): StudyTable {
  const comparable = study.year.kind === "measured";
  return {
    name: "designs",
    caption: "The best design of each method. Thesis' table 26",
    columns: [
      ...leadingColumns,
      ["Solar (kW)", 0],
      ["Wind (kW)", 0],
      ["Battery (kWh)", 0],
      ["Diesel (kW)", 0],
      ["Net present cost ($)", 0],
      ["Above thesis (%)", 3],
    ],
    rows: designRows(study, (design, thesis) => [
      ...componentNames.map((name) => design.sizes[name] ?? 0),
      design.npc,
      comparable && design !== thesis ? percent(design.npc / thesis.npc - 1) : null,
    ]),
  };
}

export function indicatorsTable(study: Study): StudyTable {
  return {
    name: "indicators",
    caption: "Indicators of those designs. Thesis' table 27",
    columns: [
      ...leadingColumns,
      ["Cost of energy ($/kWh)", 3],
      ["Renewable (%)", 2],
      ["Shed (%)", 3],
      ["Largest shedding (kW)", 0],
      ["Longest shedding (h)", 0],
    ],
    rows: designRows(study, (design) => [
      design.coe,
      design.renewablePercent,
      design.sheddingPercent,
      design.maxShedding,
      design.maxSheddingDuration,
    ]),
  };
}

const ourAccuracy = (ours: Accuracy | null): Cell[] => [
  ours?.count ?? 0,
  ours?.sd ?? null,
  ours?.mae ?? null,
  percent(ours?.rle),
  percent(ours?.mre),
  ours?.rmse ?? null,
  percent(ours?.efficiency),
];

const thesisAccuracy = ({ sd, mae, mrePercent, rmse, etaPercent }: PublishedAccuracy): Cell[] => [
  30,
  sd,
  mae,
  null,
  mrePercent,
  rmse,
  etaPercent,
];

export function accuracyTable(study: Study, against: "againstOwnBest" | "againstBestOfBoth"): StudyTable {
  const own = against === "againstOwnBest";
  return {
    name: own ? "accuracy-own-best" : "accuracy-best-of-both",
    caption: `Repeated runs against ${own ? "their own best" : "the best of both methods"}. Thesis' tables 9, 14, 19, 24`,
    columns: [
      ...leadingColumns,
      ["Runs", 0],
      ["SD ($)", 0],
      ["MAE ($)", 0],
      ["RLE (%)", 2],
      ["MRE (%)", 3],
      ["RMSE ($)", 0],
      ["η (%)", 3],
    ],
    rows: pairedRows(study, (results, number, method) => {
      // In the thesis the swarm always holds the best of both, so its two rows are one.
      const key = method === "pso" ? "pso" : own ? "gradientAgainstOwnBest" : "gradientAgainstBestOfBoth";
      return [ourAccuracy(results[against]), thesisAccuracy(published[number].accuracy[key])];
    }),
  };
}

export function timesTable(study: Study): StudyTable {
  return {
    name: "times",
    caption: "Time and memory of one run. Thesis' tables 10, 15, 20, 25 and 28",
    columns: [
      ...leadingColumns,
      ...["Min", "Median", "Mean", "Max"].map((label): Column => [`${label} (ms)`, 1]),
      ["Allocated (MB)", 1],
      ["Heap growth (MB)", 1],
    ],
    rows: pairedRows(study, ({ performance: { seconds, memory } }, number, method) => [
      [
        ...[seconds.min, seconds.median, seconds.mean, seconds.max].map((time) => 1000 * time),
        memory && memory.allocated / 1e6,
        memory && memory.peak / 1e6,
      ],
      [...published[number].seconds[method].map((time) => Math.round(1e6 * time) / 1000), null, null],
    ]),
  };
}
