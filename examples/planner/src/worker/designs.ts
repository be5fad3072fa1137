// The tasks that search for designs.
import type { Appraisal, IndicatorName, Warning } from "@mg/simulator";
import type { DataSource, Project } from "@mg/site";
import {
  appraiseDesign,
  compare,
  type Comparison,
  type Design,
  type Front,
  pareto,
  size,
  type SizingOptions,
} from "@mg/sizing";
import type { Work } from "../project/work.js";
import { resolveRoughly, resolveWork } from "./resolve.js";

/** Tells the page the share of the work that is done, and the result so far if that has grown. */
export type Report<Value = never> = (fraction: number, soFar?: Value) => void;

/** A design, and what the page shows beside it. */
export interface Sized {
  readonly design: Design;
  /** Absent where the lines cannot carry the load. */
  readonly appraisal?: Appraisal;
  readonly sources: readonly DataSource[];
  /** About the design, its money and the data. */
  readonly warnings: readonly Warning[];
  /** What the project may have in tables. */
  readonly names: Record<"buses" | "cables", string[]>;
}

function describe({ problem, sources, warnings, baseline, finance }: Project, design: Design): Sized {
  const { buses = [], cables = [] } = problem.network ?? {};
  const appraisal =
    design.indicators.minVoltage > 0 ? appraiseDesign(problem, design, { baseline, finance }) : undefined;
  return {
    design,
    appraisal,
    sources,
    warnings: [...design.warnings, ...(appraisal?.warnings ?? []), ...warnings],
    names: { buses: buses.map(({ name }) => name), cables: cables.map(({ name }) => name) },
  };
}

/** Milliseconds. A shorter search is over before its progress could be seen. */
const UNTOLD = 300;

/** Passes a search's progress on in fiftieths, and its results so far as they come. */
function telling<Value>(report: Report<Value>): SizingOptions & { onUpdate: (soFar: Value) => void } {
  const start = performance.now();
  let reported = 0;
  return {
    onProgress: ({ fraction }) => {
      if (fraction > reported + 0.02 && performance.now() - start > UNTOLD) report((reported = fraction));
    },
    onUpdate: (soFar) => report(reported, soFar),
  };
}

/** A design near the best, for about a tenth of the work. */
export async function draftDesign(work: Work): Promise<Sized> {
  const project = await resolveRoughly(work);
  return describe(project, size(project.problem, { onProgress: ({ rough }) => rough }));
}

/** The design that `mg size` gives for the saved project. */
export async function finalDesign(work: Work, report: Report = () => {}): Promise<Sized> {
  const project = await resolveWork(work);
  return describe(project, size(project.problem, { onProgress: telling(report).onProgress }));
}

/** A design that was found under other terms of finance, or another baseline. */
export async function sameDesign({ work, design }: { work: Work; design: Design }): Promise<Sized> {
  return describe(await resolveWork(work), design);
}

export type Points = Omit<Front, "status" | "message"> & Partial<Pick<Front, "message">>;

export async function front(
  { work, against }: { work: Work; against: IndicatorName },
  report: Report<Points>,
): Promise<Points> {
  return pareto((await resolveWork(work)).problem, { against, ...telling(report) });
}

export type Ranking = Omit<Comparison, "status" | "message">;

export async function alternatives(work: Work, report: Report<Ranking>): Promise<Ranking> {
  return compare((await resolveWork(work)).problem, telling(report));
}
