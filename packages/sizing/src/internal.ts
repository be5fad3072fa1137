// What the other @mg packages need of this one. It is no part of the public API, and may change in any release.
export { futuresOf } from "./futures.js";
export { problemSchema } from "./problem.js";
export { sweepGrid } from "./sweep.js";
