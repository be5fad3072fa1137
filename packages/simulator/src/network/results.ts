// What a simulation says of a network.
import type { Costs } from "../costs.js";

/** A bus over the whole simulation. Voltages are per unit. */
export interface BusResult {
  readonly name: string;
  /** km from the main bus, along the lines. */
  readonly distance: number;
  /** km east and north of the main bus, where both have coordinates. */
  readonly position?: readonly [number, number];
  readonly minVoltage: number;
  readonly maxVoltage: number;
  /** In the step in which the network's voltage is lowest. */
  readonly voltageAtLowest: number;
  /** In the step in which it is highest. */
  readonly voltageAtHighest: number;
}

/** A line over the whole simulation. */
export interface LineResult {
  readonly name: string;
  /** The end nearer to the main bus. */
  readonly from: string;
  readonly to: string;
  readonly cable: string;
  /** km. */
  readonly length: number;
  /** A. */
  readonly maxCurrent: number;
  /** `maxCurrent` over the ampacity; 0 for a cable that has none. */
  readonly maxLoading: number;
  /** kWh a year. */
  readonly losses: number;
}

/** How much of one cable is hung. */
export interface CableResult {
  readonly name: string;
  /** km. */
  readonly length: number;
  readonly costs: Costs;
}

/** Where and when an extreme is first reached. */
export interface NetworkExtreme {
  /** The name of the bus, or for loading that of the line. */
  readonly place: string;
  /** The position in the series, from 0. */
  readonly step: number;
  /** From 1. */
  readonly year: number;
  /** In a design for several scenarios, the name of the one. */
  readonly scenario?: string;
}

/** The network, bus by bus and line by line, in the order of the description. */
export interface NetworkResult {
  readonly buses: BusResult[];
  readonly lines: LineResult[];
  /** Those that some line uses. */
  readonly cables: CableResult[];
  /** The place and time of each of these indicators. */
  readonly extremes: Record<"minVoltage" | "maxVoltage" | "maxLoading", NetworkExtreme>;
}
