// The description of a network.
import type { Cost } from "../components/kind.js";

/** A place where lines meet, loads draw and sources feed in. `Series` is the type of its own load. */
export interface Bus<Series = ArrayLike<number>> {
  readonly name: string;
  /** Its part of the microgrid's `load`, in proportion to the shares of the other buses. 0 by default. */
  readonly share?: number;
  /** Further demand of its own in each step, kW. */
  readonly load?: Series;
  /** Of its loads, lagging. The network's by default. */
  readonly powerFactor?: number;
  /** km east of any origin. Give `x` and `y`, or `latitude` and `longitude`, or neither. */
  readonly x?: number;
  /** km north of that origin. */
  readonly y?: number;
  /** Degrees north. */
  readonly latitude?: number;
  /** Degrees east. */
  readonly longitude?: number;
}

/** A type of three-phase cable. */
export interface Cable<S = number> {
  readonly name: string;
  /** Of each phase, Ω/km. */
  readonly resistance: number;
  /** Of each phase, Ω/km. 0 by default. */
  readonly reactance?: number;
  /** The current that each phase may carry, A. Without it, its lines have no loading. */
  readonly ampacity?: number;
  /** Years. The project's by default. */
  readonly lifetime?: number;
  /** Prices per km. Without them it costs nothing. */
  readonly cost?: Cost<S>;
}

/** A line between two buses, in either direction. */
export interface Line<Choice = string> {
  /** Its key in the results. `"from-to"` by default. */
  readonly name?: string;
  readonly from: string;
  readonly to: string;
  /** km. By default, the straight distance between the coordinates of its buses. */
  readonly length?: number;
  /** The name of its cable. In a sizing problem, it may be a list of names to choose from. */
  readonly cable: Choice;
}

/** A radial network of balanced three-phase lines. */
export interface Network<S = number, Choice = string> {
  /** kV between phases. */
  readonly voltage: number;
  /** The bus held at 1 per unit, where batteries, generators and deferrable loads are. */
  readonly main: string;
  /** Of loads, lagging. 1 by default. */
  readonly powerFactor?: number;
  readonly buses: readonly Bus[];
  readonly cables: readonly Cable<S>[];
  /** They must form a tree that reaches every bus. */
  readonly lines: readonly Line<Choice>[];
}
