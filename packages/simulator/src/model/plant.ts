// A microgrid as the model sees it: checked, with defaults filled in, and each component reduced to one of four roles.
// It is plain data. When compiled, its strings and absent fields are structure, and its numbers and series are inputs.
// So what a microgrid does not use is left absent here, and the compiled model has no code for it.
import type { Scalar } from "@mg/autodiff";
import type { Feeder, Loads, SolvedFlows } from "../network/plain.js";
import type { Costs } from "../results.js";

/** Prices per unit of size. */
export interface Prices {
  readonly investment: Scalar;
  readonly replacement: Scalar;
  readonly salvage: Scalar;
  /** Per year. */
  readonly om: Scalar;
  /** The yearly change of the first three. */
  readonly trend?: Scalar;
}

/** Something bought at the time `year`, which works from the year after and wears on its own. */
export interface Purchase {
  readonly year: Scalar;
  readonly size: Scalar;
  /** The share of its life that is used when it starts to work. */
  readonly wear: Scalar;
}

/** What every unit has. */
export interface Asset {
  /** They work as one unit of their summed size. A generator has just one. */
  readonly purchases: readonly Purchase[];
  readonly prices: Prices;
}

/** A source that cannot be dispatched. */
export interface Source extends Asset {
  readonly role: "source";
  readonly lifetime: Scalar;
  readonly derating: Scalar;
  /** kW per kW, for each step. */
  readonly output: Float64Array;
  /** The sum of `output`. */
  readonly totalOutput: Scalar;
  readonly reserve?: Scalar;
  readonly degradation?: Scalar;
  /** The place of its converter among the converters, as text. A kind gives its name, which `prepare` replaces. */
  readonly converter?: string;
  /** The number of its bus in the feeder, unless that is the main bus. */
  readonly bus?: number;
}

export interface Storage extends Asset {
  readonly role: "storage";
  readonly lifetime: Scalar;
  readonly cycleLife?: Scalar;
  readonly chargeRate?: Scalar;
  readonly dischargeRate?: Scalar;
  readonly lossFactor: Scalar;
  readonly minCharge: Scalar;
  readonly initialCharge: Scalar;
  readonly fade?: Scalar;
  /** As for a source. */
  readonly converter?: string;
}

export interface Conversion extends Asset {
  readonly role: "converter";
  readonly lifetime: Scalar;
  readonly efficiency: Scalar;
  /** As for a source. */
  readonly bus?: number;
}

export interface Dispatchable extends Asset {
  readonly role: "dispatchable";
  readonly omPerHour: Scalar;
  readonly lifetimeHours: Scalar;
  readonly minLoad?: Scalar;
  readonly fuel: Readonly<Record<"intercept" | "slope" | "price" | "co2" | "renewableShare", Scalar>> & {
    readonly escalation?: Scalar;
  };
}

export type Unit = Source | Storage | Conversion | Dispatchable;

/** A load that can wait. */
export interface Tank {
  /** kW, for each step. */
  readonly draw: Float64Array;
  readonly storage: Scalar;
  readonly maxPower: Scalar;
}

export interface Plant<U extends Unit = Unit> {
  readonly years: Scalar;
  /** Whether each year is simulated. Otherwise one stands for all. */
  readonly eachYear: boolean;
  /** Of demand, after each year. The last repeats. */
  readonly growth?: readonly Scalar[];
  readonly discountRate: Scalar;
  readonly fixedCost: Scalar;
  readonly yearlyCost: Scalar;
  readonly timestep: Scalar;
  /** With the loads that buses have of their own. */
  readonly load: Float64Array;
  readonly tanks: readonly Tank[];
  /** The sum of `load` and of the tanks' draws. */
  readonly totalLoad: Scalar;
  readonly strategy: "load-following" | "cycle-charging";
  readonly commitment: "in-order" | "cheapest";
  readonly setPoint?: Scalar;
  readonly reserve?: { readonly load: Scalar; readonly fixed: Scalar };
  readonly relaxation: Scalar;
  /** Whether it is relaxed, and starting a generator can charge a battery. Only then are there wide ramps. */
  readonly hasWideRamps: boolean;
  readonly units: readonly U[];
  /** What its flows are solved from, or those flows where they are known already. */
  readonly network?: { readonly feeder: Feeder; readonly loads: Loads } | SolvedFlows;
  readonly cableCosts?: Costs<Scalar>;
}

/** A unit as it stands in one year. A generator's fuel has that year's price. */
export type Standing<U extends Unit = Unit> = U & {
  /** The sum of the purchases made so far. */
  readonly size: Scalar;
  /** What degradation or fade leaves of that size. */
  readonly working: Scalar;
};

/** The plant as it stands in one year. */
export interface PlantInYear extends Plant<Standing> {
  /** What the series of demand are multiplied by, where they grow. */
  readonly demandFactor?: Scalar;
  /** When the year starts. */
  readonly time: Scalar;
}

export function withRole<U extends Unit, Role extends Unit["role"]>(
  plant: Plant<U>,
  role: Role,
): Extract<U, { role: Role }>[] {
  return plant.units.filter((unit): unit is Extract<U, { role: Role }> => unit.role === role);
}

export function toSeries(values: ArrayLike<number>): Float64Array {
  if (values instanceof Float64Array) return values;
  // The constructor is ten times slower than this loop on an array whose numbers the engine has boxed.
  const series = new Float64Array(values.length);
  for (let step = 0; step < series.length; step++) series[step] = values[step];
  return series;
}

export function totalOf(series: Float64Array): number {
  let total = 0;
  for (let step = 0; step < series.length; step++) total += series[step];
  return total;
}
