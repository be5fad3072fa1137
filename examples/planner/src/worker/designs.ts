// The tasks that search for designs.
import { appraise, type IndicatorName, type Warning } from "@mg/simulator";
import type { DataSource, Project } from "@mg/site";
import { type Design, type Front, pareto, size, withSizes } from "@mg/sizing";
import type { Work } from "../project/work.js";
import { resolveRoughly, resolveWork } from "./resolve.js";

/** Milliseconds of search for a draft. */
const DRAFT_TIME = 25;

/** A design, and what the page shows beside it. */
export interface Sized {
  readonly design: Design;
  /** Against the first generator alone, if there is one. */
  readonly comparison?: {
    readonly name: string;
    readonly npc: number;
    readonly coe: number;
    readonly payback: number | null;
  };
  readonly sources: readonly DataSource[];
  /** About the data and the design. */
  readonly warnings: readonly Warning[];
}

function describe({ problem, sources, warnings }: Project, design: Design): Sized {
  const { baseline, payback } = appraise(withSizes(problem, design.sizes));
  const comparison = baseline ? { ...baseline.indicators, name: Object.keys(baseline.sizes)[0], payback } : undefined;
  return { design, comparison, sources, warnings: [...design.warnings, ...warnings] };
}

/** The best design that a moment's search finds. */
export async function draftDesign(work: Work): Promise<Sized> {
  const project = await resolveRoughly(work);
  // The clock starts at the first report, so that compiling a new model does not use up the time.
  let deadline: number | undefined;
  const onProgress = (): boolean => performance.now() < (deadline ??= performance.now() + DRAFT_TIME);
  return describe(project, size(project.problem, { onProgress }));
}

/** The design that `mg size` gives for the saved project. */
export async function finalDesign(work: Work): Promise<Sized> {
  const project = await resolveWork(work);
  return describe(project, size(project.problem));
}

export async function front(
  { work, against }: { work: Work; against: IndicatorName },
  report: (fraction: number) => void,
): Promise<Front> {
  const { problem } = await resolveWork(work);
  let reported = 0;
  return pareto(problem, {
    against,
    onProgress({ fraction }) {
      if (fraction > reported + 0.02) report((reported = fraction));
    },
  });
}
