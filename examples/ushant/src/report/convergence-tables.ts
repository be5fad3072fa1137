import type { RelativeErrors, Tally } from "@mg/benchmark";
import type { Cell } from "@mg/report";
import { published } from "../data/published.js";
import type { PublishedErrors } from "../data/published-types.js";
import type { Study } from "../study/study.js";
import { percent, type Column, type StudyTable } from "./table.js";

const statistics = [
  ["min", "Min"],
  ["median", "Median"],
  ["p95", "95%"],
  ["p99", "99%"],
  ["max", "Max"],
] as const;

const errorColumns = statistics.flatMap(([, label]): Column[] => [
  [`${label}, ours`, 2],
  [`${label}, thesis`, 2],
]);

const errorCells = (ours: RelativeErrors | null, thesis: PublishedErrors): Cell[] =>
  statistics.flatMap(([key], index) => [percent(ours?.[key]), thesis[index]]);

export function exactErrorTable({ scenarios }: Study): StudyTable {
  return {
    name: "error-exact",
    caption: "δ in %: runs on the exact model, against the best of them. Thesis' tables 6, 11, 16, 21",
    columns: [["Scenario"], ...errorColumns],
    rows: scenarios.map(({ scenario: { number }, convergence }) => [
      number,
      ...errorCells(convergence.exact.error, published[number].delta),
    ]),
  };
}

const relaxedKinds = {
  relaxedError: {
    name: "error-relaxed",
    caption: "δ_rlx in %: relaxed costs, against the best of them. Thesis' tables 7, 12, 17, 22",
    thesis: "deltaRelaxed",
  },
  exactError: {
    name: "error-relaxed-to-exact",
    caption:
      "δ_ori→rlx in %: exact costs at the relaxed optima, against the best exact cost. Thesis' tables 8, 13, 18, 23",
    thesis: "deltaOriginal",
  },
} as const;

export function relaxedErrorTable({ scenarios }: Study, kind: keyof typeof relaxedKinds): StudyTable {
  const { name, caption, thesis } = relaxedKinds[kind];
  return {
    name,
    caption,
    columns: [["Scenario"], ["ε", 2], ...errorColumns],
    rows: scenarios.flatMap(({ scenario: { number }, convergence }) =>
      convergence.relaxed.map((set) => [
        number,
        set.relaxation,
        ...errorCells(set[kind], published[number][thesis][set.relaxation]),
      ]),
    ),
  };
}

export function runsTable({ scenarios }: Study): StudyTable {
  const row = (number: number, relaxation: number, tally: Tally): Cell[] => {
    const { converged = 0, stalled = 0, "evaluation-limit": exhausted = 0 } = tally.statuses;
    const ends = [converged, stalled, exhausted, tally.runs - converged - stalled - exhausted];
    const rejected = [percent(tally.rejectedShare), published[number].rejected[relaxation] ?? null];
    return [number, relaxation, tally.runs, ...ends, tally.failed, ...rejected];
  };
  return {
    name: "runs",
    caption: "How the runs ended, and the share rejected for shedding over 0.101%. ε = 0 is the exact model",
    columns: [
      ["Scenario"],
      ["ε", 2],
      ...["Runs", "Converged", "Stalled", "Out of budget", "Other end", "Failed"].map((heading): Column => [
        heading,
        0,
      ]),
      ["Rejected (%), ours", 2],
      ["Rejected (%), thesis", 2],
    ],
    rows: scenarios.flatMap(({ scenario: { number }, convergence }) => [
      row(number, 0, convergence.exact),
      ...convergence.relaxed.map((set) => row(number, set.relaxation, set)),
    ]),
  };
}
