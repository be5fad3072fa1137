// The table that sets the interior-point solver beside SLSQP.
import type { Cell } from "@mg/report";
import type { Optimum } from "../methods.js";
import type { MethodResults } from "../study/assess.js";
import type { Study } from "../study/study.js";
import { percent, type StudyTable } from "./table.js";

function median(values: readonly number[]): number | null {
  const sorted = values.toSorted((a, b) => a - b);
  return sorted.length === 0 ? null : (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

function cellsOf(results: MethodResults, slsqp: MethodResults): Cell[] {
  const { runs, accepted, best, againstBestOfBoth, performance } = results;
  const optima = runs.flatMap(({ outcome }): Optimum[] => (outcome ? [outcome] : []));
  const excesses = runs.flatMap(({ outcome }, index) => {
    const other = slsqp.runs[index].outcome;
    return outcome && other ? [outcome.objective / other.objective - 1] : [];
  });
  return [
    accepted,
    best?.indicators.npc ?? null,
    percent(againstBestOfBoth?.mre),
    results === slsqp ? null : percent(median(excesses)),
    median(optima.map(({ evaluations }) => evaluations)),
    optima.filter(({ status }) => status === "evaluation-limit").length,
    1000 * performance.seconds.median,
  ];
}

export function solversTable({ scenarios }: Study): StudyTable {
  return {
    name: "solvers",
    caption: "Two gradient solvers from the same starts",
    columns: [
      ["Scenario"],
      ["Solver"],
      ["Runs", 0],
      ["Best cost ($)", 0],
      ["MRE (%)", 3],
      ["Relaxed cost above SLSQP's, median (%)", 4],
      ["Evaluations, median", 0],
      ["Runs out of budget", 0],
      ["Median time (ms)", 1],
    ],
    rows: scenarios.flatMap(({ scenario, gradient, interior }) => [
      [scenario.number, "SLSQP", ...cellsOf(gradient, gradient)],
      [scenario.number, "Interior point", ...cellsOf(interior, gradient)],
    ]),
  };
}
