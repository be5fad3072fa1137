import { Lane } from "../worker/lane.js";

/** Short tasks only, so that it is always about to be free: first designs, and reading files. */
export const quickLane = new Lane();

/** The final design. */
export const thoroughLane = new Lane(1500);

/** The charts, tables and report of a design, which need not wait for the next one. */
export const chartLane = new Lane(5000);

/** What takes seconds: Pareto fronts and alternatives. */
export const studyLane = new Lane(300);
