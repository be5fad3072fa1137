import { describeDuration } from "../time.js";
import type { Timeline } from "./grid.js";
import { describeOffset } from "./zones.js";

const conventions = {
  start: "stamps start their steps",
  end: "stamps end their steps",
  instant: "samples inside their steps",
  centre: "samples at mid-step",
  reading: "a counter's readings",
};

/** How rows were placed in time, in a few words. `own` is what a column's stamps mark, where that differs. */
export function describeTiming({ marks, step, offset, summer }: Timeline, own?: keyof typeof conventions): string {
  const zone = offset === undefined ? "the site's standard time" : describeOffset(offset);
  if (marks === undefined)
    return `${own ? conventions[own] : "rows"} ${describeDuration(step)} apart from 1 January, in ${zone}`;
  return `${conventions[own ?? marks]}, in ${zone}${summer ? " plus summer time" : ""}`;
}
