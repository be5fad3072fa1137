// The tasks that search for designs.
import { appraise, type IndicatorName, type Warning } from "@mg/simulator";
import type { DataSource, Project } from "@mg/site";
import { type Design, type Front, pareto, type SizingProgress, size, withSizes } from "@mg/sizing";
import type { Work } from "../project/work.js";
import { resolveRoughly, resolveWork } from "./resolve.js";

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

/**
 * Stops a search as its first descent ends. The search samples designs, then descends, and its best sizes stay those of
 * a sample until then: a limit in time would make them leap about on a slow machine. More components take longer.
 */
function untilFirstDescent(components: number): (progress: SizingProgress) => boolean {
  const [sampledBy, descendedBy] = [0.01 * components, 0.06 + 0.02 * components];
  let sampled: string | undefined;
  return ({ fraction, sizes }) => {
    if (fraction < sampledBy) return true;
    sampled ??= JSON.stringify(sizes);
    return fraction < descendedBy && JSON.stringify(sizes) === sampled;
  };
}

/** A design near the best, for about a tenth of the work. */
export async function draftDesign(work: Work): Promise<Sized> {
  const project = await resolveRoughly(work);
  return describe(project, size(project.problem, { onProgress: untilFirstDescent(project.problem.components.length) }));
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
