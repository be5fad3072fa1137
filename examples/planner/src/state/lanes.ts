import { Lane } from "../worker/lane.js";

/** Short tasks only, so that it is always about to be free: first designs, and reading files. */
export const quickLane = new Lane();

/** The final design, and the charts of it. */
export const thoroughLane = new Lane(1500);

/** What takes seconds: Pareto fronts and the report. */
export const studyLane = new Lane(300);
