import { comparisonTable, type Table } from "@mg/report/text";
import { type Alternative, appraiseDesign } from "@mg/sizing";
import type { Work } from "../project/work.js";
import type { Ranking } from "./designs.js";
import { resolveWork } from "./resolve.js";

/** The alternatives as a table. They are priced apart from their search, so that a new grant needs no new search. */
export async function rankingTable({
  work,
  ranking,
}: {
  work: Work;
  ranking: Ranking;
}): Promise<Table & { ranking: Ranking }> {
  const { problem, finance, currency } = await resolveWork(work);
  const priced = (each: Alternative): Alternative =>
    finance && each.design.status === "converged"
      ? { ...each, finance: appraiseDesign({ ...problem, dispatch: each.dispatch }, each.design, { finance }).finance }
      : each;
  const alternatives = ranking.alternatives.map(priced);
  const comparison = { ...ranking, status: "converged", message: "", finance, alternatives } as const;
  return { ranking, ...comparisonTable(problem, comparison, currency) };
}
