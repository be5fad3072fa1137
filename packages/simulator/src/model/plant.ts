// A microgrid as the model sees it: checked, with defaults filled in, and each component reduced to one of three roles.
// It is plain data. When compiled, its strings and absent fields are structure, and its numbers and series are inputs.
import type { Scalar } from "@mg/autodiff";

/** Prices per unit of size. */
export interface Prices {
  readonly investment: Scalar;
  readonly replacement: Scalar;
  readonly salvage: Scalar;
  /** Per year. */
  readonly om: Scalar;
}

/** A source that cannot be dispatched. */
export interface Source {
  readonly role: "source";
  readonly size: Scalar;
  readonly prices: Prices;
  readonly lifetime: Scalar;
  readonly derating: Scalar;
  /** kW per kW, for each step. */
  readonly output: Float64Array;
  /** The sum of `output`. */
  readonly totalOutput: Scalar;
}

export interface Storage {
  readonly role: "storage";
  readonly size: Scalar;
  readonly prices: Prices;
  readonly lifetime: Scalar;
  readonly cycleLife: Scalar | undefined;
  readonly chargeRate: Scalar | undefined;
  readonly dischargeRate: Scalar | undefined;
  readonly lossFactor: Scalar;
  readonly minCharge: Scalar;
  readonly initialCharge: Scalar;
}

export interface Dispatchable {
  readonly role: "dispatchable";
  readonly size: Scalar;
  readonly prices: Prices;
  readonly omPerHour: Scalar;
  readonly lifetimeHours: Scalar;
  readonly minLoad: Scalar;
  readonly fuel: Readonly<Record<"intercept" | "slope" | "price" | "co2" | "renewableShare", Scalar>>;
}

export type Unit = Source | Storage | Dispatchable;

export interface Plant {
  readonly years: Scalar;
  readonly discountRate: Scalar;
  readonly fixedCost: Scalar;
  readonly timestep: Scalar;
  readonly load: Float64Array;
  /** The sum of `load`. */
  readonly totalLoad: Scalar;
  readonly strategy: "load-following" | "cycle-charging";
  readonly setPoint: Scalar | undefined;
  readonly relaxation: Scalar;
  readonly units: readonly Unit[];
}

export function withRole<Role extends Unit["role"]>(plant: Plant, role: Role): Extract<Unit, { role: Role }>[] {
  return plant.units.filter((unit): unit is Extract<Unit, { role: Role }> => unit.role === role);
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
