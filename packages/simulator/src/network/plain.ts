// A network as the model sees it. It is numbers and typed arrays, so that one compiled module serves every network.
// Power is in kW and voltage per unit, so a current of 1 carries 1 kVA at the nominal voltage.

/**
 * Lines are numbered from the ends inwards, so each comes before the one that feeds it. A bus has the number of the line
 * that feeds it, and the main bus comes last.
 */
export interface Feeder {
  /** For each line, the bus at its inner end. */
  readonly inner: Float64Array;
  readonly resistance: Float64Array;
  readonly reactance: Float64Array;
  /** For each line, the square of its loading at a current of 1. */
  readonly strain: Float64Array;
  /** For each bus, the sum of the impedances on the way to the main bus. */
  readonly remoteness: Float64Array;
}

/** The loads of a network, with buses in the feeder's order. */
export interface Loads {
  /** The load that the buses share, kW. */
  readonly shared: Float64Array;
  /** For each bus, its part of that. */
  readonly shares: Float64Array;
  /** For each bus, the kvar that go with a kW. */
  readonly reactiveRatios: Float64Array;
  /** The buses' own loads, if any has one: step by step, a row of `width` values, and for each bus its column. */
  readonly own?: { readonly rows: Float64Array; readonly width: number; readonly columns: Float64Array };
}

/** Flows that were solved ahead, with an entry for each year that is simulated. */
export interface SolvedFlows {
  /** kW in each step, year after year. */
  readonly losses: Float64Array;
  readonly minVoltage: Float64Array;
  readonly maxVoltage: Float64Array;
  readonly maxLoading: Float64Array;
}
