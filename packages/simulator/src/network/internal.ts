// What the search for cables needs.
import { toNumber } from "@mg/autodiff";
import { type CompiledModel, modelOf, type ModelOptions } from "../compile-model.js";
import type { InputError } from "../input/error.js";
import type { Microgrid } from "../microgrid.js";
import { prepare } from "../prepare.js";
import type { IndicatorName, YearIndicators } from "../results.js";
import { gridIn, solvedAhead, withFlows } from "./ahead.js";
import { cableCosts } from "./cables.js";
import { collapseOf } from "./failure.js";
import type { Grid } from "./grid.js";
import { surveysOf } from "./memory.js";

export { simulateAnyway } from "../simulate.js";
export { powerOf } from "./demand.js";
export { feederOf } from "./feeder.js";
export { type Excerpt, excerptOf, type Moment } from "./moments.js";
export type { Feeder } from "./plain.js";
export { survey, type Survey } from "./survey.js";
export { lineNameOf } from "./tree.js";
export { type Grid, surveysOf };

export const gridOf = (microgrid: Microgrid): Grid => gridIn(prepare(microgrid, 0));

/** The error for a microgrid whose flow has no solution in some step. */
export function collapseIn(microgrid: Microgrid): InputError | undefined {
  const grid = gridOf(microgrid);
  return collapseOf(grid, surveysOf(grid.feeder, grid.years, grid.loads));
}

/** The present cost of a km of each of the network's cables. */
export function cableCostsOf(microgrid: Microgrid): number[] {
  const { plant, connection } = prepare(microgrid, 0);
  return connection!.description.cables.map((cable) => toNumber(cableCosts(plant, cable, 1).total));
}

/** `compileModel`, given the lines' losses in each step of each year. No size then changes them. */
export function compilerWithLosses(
  microgrid: Microgrid,
  options: ModelOptions<IndicatorName, keyof YearIndicators>,
): (losses: Float64Array[]) => CompiledModel<string> {
  const { solved, ...prepared } = solvedAhead(prepare(microgrid, options.relaxation ?? 0));
  return (losses) => modelOf({ ...prepared, plant: withFlows(prepared.plant, solved!.surveys, losses) }, options);
}
export type { Conditions } from "./demand.js";
