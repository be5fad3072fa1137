// A checked network with everything that its flows depend on, as plain numbers.
import type { Conditions } from "./demand.js";
import type { Topology } from "./feeder.js";
import type { Feeder, Loads } from "./plain.js";
import type { Cable } from "./types.js";

export interface Grid {
  readonly topology: Topology;
  /** That of each line, in the feeder's order. */
  readonly cables: readonly Cable<unknown>[];
  readonly feeder: Feeder;
  readonly loads: Loads;
  /** One for each year that is simulated. */
  readonly years: readonly Conditions<number>[];
  /** The names of the sizes that change the flows. */
  readonly movedBy: readonly string[];
}
