// What sizing gives. Every figure is from the exact model at the sizes given, unless it is labelled an estimate.
import type { IndicatorName, Simulation } from "@mg/simulator";

/** One side of a constraint. */
export interface Limit {
  readonly indicator: IndicatorName;
  readonly bound: "min" | "max";
  /** The value asked for, in the indicator's unit. */
  readonly limit: number;
  /** Present where it limits the figure for the whole life, and not that of every year. */
  readonly over?: "life";
}

/** How a design stands against a limit. */
export interface LimitResult extends Limit {
  /** The design's value, in the scenario and the year in which it is worst. */
  readonly value: number;
  readonly met: boolean;
  /** With scenarios, the name of the one that binds: it comes nearest to the limit, or passes it furthest. */
  readonly scenario?: string;
  /** Where each year is simulated and the limit holds in each, the one that binds, from 1. */
  readonly year?: number;
  /** Where no design is feasible: the nearest value found while the other limits hold, or failing that without them. */
  readonly reachable?: number;
}

/** What is optimised. */
export interface Objective {
  readonly indicator: IndicatorName;
  readonly direction: "minimize" | "maximize";
}

/** How a search ended. `"converged"` is a very good design, not a proof that it is the best. */
export type SizingStatus = "converged" | "infeasible" | "cancelled";

/** How a design does in one scenario. */
export interface ScenarioResult extends Omit<Simulation, "operation" | "warnings"> {
  readonly name: string;
  /** The weights add up to 1. */
  readonly weight: number;
}

/**
 * The result of `size`: the best design found, or where none is feasible, the one nearest to the limits.
 * With scenarios, its indicators, costs, usage and years are their weighted means.
 */
export interface Design extends Omit<Simulation, "operation"> {
  readonly status: SizingStatus;
  /** The status in words. Where no design is feasible it names each limit, what was asked and what can be reached. */
  readonly message: string;
  /** Every component's size by name, and each addition's as in `solar@5`: kW, or kWh for a battery. These are exactly the sizes evaluated. */
  readonly sizes: Record<string, number>;
  /** With a network, the cable of every line, by the line's name. */
  readonly cables?: Record<string, string>;
  readonly objective: Objective;
  /** Every limit that applied, those on shedding and shortage that go without saying included. */
  readonly limits: LimitResult[];
  /** Designs simulated, with or without derivatives. */
  readonly evaluations: number;
  /** Present if the problem has scenarios, and in their order. */
  readonly scenarios?: ScenarioResult[];
}

/** How far a search has come. */
export interface SizingProgress {
  /** Roughly the share of the work that is done, from 0 to 1. It never falls. */
  readonly fraction: number;
  /** The best sizes so far, by name, for the design being worked on. */
  readonly sizes: Record<string, number>;
  /** Whether those sizes meet every limit. */
  readonly feasible: boolean;
  /** Whether they are still only the best of some random designs. Stop once it is false for a quick draft. */
  readonly rough: boolean;
}

/** Options of `size`, `pareto` and `sweep`. */
export interface SizingOptions {
  /** Seed of the random search, a whole number. 1 by default. */
  readonly seed?: number;
  /** Called every few milliseconds of work. Return `false` to cancel, and get the best found so far. */
  readonly onProgress?: (progress: SizingProgress) => unknown;
}

/** Options of `pareto`. */
export interface ParetoOptions extends SizingOptions {
  /** The indicator to trade against the problem's objective, such as `"renewableFraction"`. */
  readonly against: IndicatorName;
  /** How many points to try, 2 or more. 11 by default. */
  readonly points?: number;
  /** The first limit on that indicator. By default, its value in the best design that ignores it; for a measure of service, that design may shed 10%. */
  readonly from?: number;
  /** The last limit on that indicator. By default, the best value that can be reached. */
  readonly to?: number;
  /** Called with the front so far, each time a design is finished. */
  readonly onUpdate?: (soFar: Omit<Front, "status" | "message">) => void;
}

/** The result of `pareto`. */
export interface Front {
  readonly status: SizingStatus;
  readonly message: string;
  readonly objective: Objective;
  readonly against: Objective;
  /** Feasible designs, from the best objective to the worst. None is dominated by another, and none repeats. */
  readonly points: Design[];
}

/** Options of `sweep`. To vary a choice, such as `"dispatch.strategy"`, `Value` is `number | string`. */
export interface SweepOptions<Value extends number | string = number> extends SizingOptions {
  /**
   * The values to try for each input; several inputs make a grid. An input is named by its path, which starts with a
   * component's name or a field of the problem: `"diesel.fuel.price"`, `"project.discountRate"`,
   * `"constraints.renewableFraction.min"`. A component's field alone, such as `"fuel.price"`, is set on every
   * component that has it. The values for a series, such as `"load"`, multiply it.
   */
  readonly vary: Readonly<Record<string, ArrayLike<Value>>>;
}

/** One combination of a sweep's values. */
export interface SweepPoint<Value extends number | string = number> {
  /** By path. */
  readonly values: Record<string, Value>;
  /** The same as `size` gives for the problem with these values. */
  readonly design: Design;
}

/** The result of `sweep`. */
export interface Sweep<Value extends number | string = number> {
  /** `"infeasible"` only if every point is. */
  readonly status: SizingStatus;
  readonly message: string;
  /** In the order of the grid, the last input changing fastest. */
  readonly points: SweepPoint<Value>[];
}

/** How the net present cost changes with one input, at fixed sizes. */
export interface InputSensitivity {
  /** As in a sweep, such as `"diesel.fuel.price"`. */
  readonly path: string;
  /** For people, such as `"diesel: fuel price"`. */
  readonly label: string;
  readonly value: number;
  /** Change in cost for each unit of the input. A price that defaults to this one moves with it. */
  readonly derivative: number;
  /** Percentage change in cost for a rise of 1% in the input. */
  readonly elasticity: number;
}

/** What a binding limit costs. */
export interface LimitSensitivity extends Limit {
  /** Change in the best objective for each unit by which the limit is raised, the sizes following. */
  readonly derivative: number;
  /** It comes from the relaxed model's Lagrange multiplier, or where that cannot tell, from sizing again with a looser limit. */
  readonly estimate: true;
}

/** The result of `sensitivity`. */
export interface Sensitivity {
  /** With scenarios, their weighted mean. */
  readonly npc: number;
  /** Every stated price and rate, largest elasticity first. With several generators, `"fuel.price"` moves all theirs. */
  readonly inputs: InputSensitivity[];
  /** The limits that bind, but for those that no gradient can see, such as the longest shedding. */
  readonly limits: LimitSensitivity[];
}
