// What a simulation gives.
import type { Costs } from "./costs.js";
import type { NetworkResult } from "./network/results.js";

export type { Costs };

/**
 * How a microgrid performs. Totals are scaled to a year of 8,760 hours, whatever the length of the series.
 * Where the years differ, totals are their means, maxima the largest, and fractions those of the totals.
 */
export interface Indicators<S = number> {
  /** Net present cost over the project. */
  readonly npc: S;
  /** Cost of energy, per kWh served. `Infinity` if nothing is served. */
  readonly coe: S;
  /** kWh a year. */
  readonly servedEnergy: S;
  /** Demand that is not served, kWh a year. */
  readonly sheddingEnergy: S;
  /** Share of the demand that is not served. */
  readonly sheddingFraction: S;
  /** kW. */
  readonly maxShedding: S;
  /** The longest unbroken shedding, hours. */
  readonly maxSheddingDuration: S;
  /** Surplus that is thrown away, kWh a year. */
  readonly curtailedEnergy: S;
  /** kW. */
  readonly maxCurtailment: S;
  /** 1 less fossil generation over served energy, and at least 0. */
  readonly renewableFraction: S;
  /** Hours a year, summed over generators. */
  readonly generatorHours: S;
  /** Litres a year. */
  readonly fuel: S;
  /** kg a year. */
  readonly co2: S;
  /** Full cycles a year, of all batteries taken as one. */
  readonly batteryCycles: S;
  /** The power and reserve that were called for and not there, over the demand. At least `sheddingFraction`. */
  readonly shortageFraction: S;
  /** Starts a year, summed over generators. */
  readonly generatorStarts: S;
  /** kWh a year. */
  readonly converterLosses: S;
  /** kWh a year. 0 with no network. */
  readonly lineLosses: S;
  /** The lowest voltage of any bus, per unit. 1 with no network. */
  readonly minVoltage: S;
  /** The highest voltage of any bus, per unit. 1 with no network. */
  readonly maxVoltage: S;
  /** The highest current of any line, over its ampacity. 0 with no network. */
  readonly maxLoading: S;
}

/** The indicators that one year has: all but the costs over the project. */
export type YearIndicators<S = number> = Omit<Indicators<S>, "npc" | "coe">;

/** The key of an indicator. */
export type IndicatorName = keyof Indicators;

/** The label and unit of each indicator, for showing it to people. */
export const indicatorInfo: Readonly<Record<IndicatorName, { readonly label: string; readonly unit: string }>> = {
  npc: { label: "Net present cost", unit: "money" },
  coe: { label: "Cost of energy", unit: "per kWh" },
  servedEnergy: { label: "Energy served", unit: "kWh/year" },
  sheddingEnergy: { label: "Energy shed", unit: "kWh/year" },
  sheddingFraction: { label: "Share of demand shed", unit: "share" },
  maxShedding: { label: "Largest shedding", unit: "kW" },
  maxSheddingDuration: { label: "Longest shedding", unit: "hours" },
  curtailedEnergy: { label: "Energy curtailed", unit: "kWh/year" },
  maxCurtailment: { label: "Largest curtailment", unit: "kW" },
  renewableFraction: { label: "Renewable share", unit: "share" },
  generatorHours: { label: "Generator running time", unit: "hours/year" },
  fuel: { label: "Fuel burnt", unit: "L/year" },
  co2: { label: "CO₂ emitted", unit: "kg/year" },
  batteryCycles: { label: "Battery cycles", unit: "cycles/year" },
  shortageFraction: { label: "Shortage of power and reserve", unit: "share" },
  generatorStarts: { label: "Generator starts", unit: "starts/year" },
  converterLosses: { label: "Converter losses", unit: "kWh/year" },
  lineLosses: { label: "Line losses", unit: "kWh/year" },
  minVoltage: { label: "Lowest voltage", unit: "per unit" },
  maxVoltage: { label: "Highest voltage", unit: "per unit" },
  maxLoading: { label: "Highest line loading", unit: "share" },
};

/** How much one component is used, summed over its purchases. What does not apply to its kind is 0. */
export interface Usage<S = number> {
  /**
   * kWh a year: a source's before curtailment, a generator's output, the mean of a battery's charge and discharge, or
   * what passes a converter's AC side in either direction.
   */
  readonly energy: S;
  /** A generator's running hours a year. */
  readonly hours: S;
  /** Litres a year. */
  readonly fuel: S;
  /** A battery's full cycles a year. */
  readonly cycles: S;
  /** How many times it is replaced during the project. */
  readonly replacements: S;
  /** A generator's starts a year. */
  readonly starts: S;
  /** A converter's losses, kWh a year. */
  readonly losses: S;
  /** A converter's largest power on the AC side, kW. */
  readonly peak: S;
}

/** One year of a project whose years are each simulated. */
export interface YearResult<S = number> {
  /** From 1 to the project's lifetime. */
  readonly year: number;
  readonly indicators: YearIndicators<S>;
  /** kWh. */
  readonly demand: S;
  /** By component name. Its `replacements` are those of this year. */
  readonly usage: Record<string, Usage<S>>;
}

/** One component, step by step. */
export interface ComponentOperation<S = number> {
  /** kW. A source's is before curtailment; a battery's is positive when it discharges; a converter's is on its AC side. */
  readonly power: S[];
  /** A battery's stored energy at the end of each step, kWh. */
  readonly energy?: S[];
  /** The most that a battery could take in each step, kW. */
  readonly chargeLimit?: S[];
  /** The most that a battery could give in each step, kW. */
  readonly dischargeLimit?: S[];
  /** A converter's losses, kW. */
  readonly losses?: S[];
}

/**
 * The microgrid, step by step. In each step, the power of sources, batteries and generators, plus shedding, equals the
 * load plus curtailment and the losses of converters and lines.
 */
export interface Operation<S = number> {
  /** Load less renewables, kW. */
  readonly netLoad: S[];
  /** kW. */
  readonly shedding: S[];
  /** kW. */
  readonly curtailment: S[];
  /** By name. */
  readonly components: Record<string, ComponentOperation<S>>;
  /** What the customers ask for, kW. Present where growth, tanks or a network make it differ from the `load` given. */
  readonly load?: S[];
  /** Power and reserve that are called for and not there, kW. Present with any reserve. */
  readonly shortage?: S[];
  /** kW. Present with any converter. */
  readonly converterLosses?: S[];
  /** kW. Present with a network. */
  readonly lineLosses?: S[];
  /** By name: the kW that each load that can wait takes, and the kWh in its tank at the end of each step. */
  readonly deferrable?: Record<string, { readonly power: S[]; readonly energy: S[] }>;
}

/** Something that deserves a look, though the result stands. */
export interface Warning {
  /** For programs, such as `"initial-charge"`. */
  readonly code: string;
  /** For people. */
  readonly message: string;
}

/** The result of `simulate`. */
export interface Simulation<S = number> {
  readonly indicators: Indicators<S>;
  /** By component name. The cables of a network are under `network`. */
  readonly costs: Record<string, Costs<S>>;
  /** For the whole microgrid. The project's fixed cost counts as investment, and its yearly cost as `om`. */
  readonly totals: Costs<S>;
  /** By component name. */
  readonly usage: Record<string, Usage<S>>;
  /** Bus by bus and line by line. Absent with no lines, inside `compile`, and where the flows carry derivatives. */
  readonly network?: NetworkResult;
  /** Always empty inside `compile`, where no value is known. */
  readonly warnings: Warning[];
  /** Present with the option `series`. */
  readonly operation?: Operation<S>;
  /** Present where each year is simulated. */
  readonly years?: YearResult<S>[];
}
