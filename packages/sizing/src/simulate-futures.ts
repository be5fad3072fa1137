import { simulate, type Simulation } from "@mg/simulator";
import { meanResult } from "./design.js";
import { checkProblem, futuresOf } from "./futures.js";
import type { SizingProblem } from "./problem.js";
import type { Design } from "./results.js";
import { ofSimulations } from "./warnings.js";
import { withSizes } from "./with-sizes.js";

/** Simulates a problem whose sizes are all numbers. With scenarios, it has each one's figures and their means. */
export function simulateFutures(problem: SizingProblem): Simulation & Pick<Design, "scenarios"> {
  checkProblem(problem);
  const futures = futuresOf(problem);
  const microgrids = futures.map((future) => withSizes(future.problem));
  const simulations = microgrids.map((microgrid) => simulate(microgrid));
  return { ...meanResult(futures, simulations), warnings: ofSimulations(futures, microgrids, simulations) };
}
