import type { Warning } from "../read/types.js";
import type { Zone } from "./zones.js";

/** Equal steps on a clock without summer time. */
export interface Grid {
  /** When the first step starts. */
  readonly start: number;
  /** Milliseconds. */
  readonly step: number;
  /** Hours ahead of UTC. Undefined for the site's own standard time. */
  readonly offset?: number;
  /** False for a typical year, or dates without a year, which stand in `commonYear` or `leapYear`. */
  readonly yearKnown: boolean;
}

/** Where in time a file's rows belong. */
export interface Timeline extends Grid {
  readonly length: number;
  /** The step that each row fills; of several, the one at its stamp. */
  readonly slots: Int32Array;
  /** How many steps each row lasts, where that is not always one. */
  readonly spans?: Int32Array;
  /** What the stamps were taken to mark; absent without stamps. */
  readonly marks?: "start" | "end" | "instant";
  /** Whether summer time was taken out of the stamps. */
  readonly summer?: boolean;
  /** Milliseconds from the start of a step to the moment that its irradiance stands for. */
  readonly sampledAfter: number;
  readonly warnings: readonly Warning[];
}

/** What the project knows that may place a file's rows. */
export interface Surroundings {
  /** The site's zone. */
  readonly zone?: Zone;
  /** The step, in hours, for a file with neither stamps nor a year's worth of rows. */
  readonly timestep?: number;
}
