// From the description of a network to its feeder.
import { distanceBetween } from "./places.js";
import type { Feeder } from "./plain.js";
import { growTree } from "./tree.js";
import type { Bus, Cable, Line, Network } from "./types.js";

/** What the description says of each bus and line, in the feeder's order. */
export interface Topology {
  /** kV. */
  readonly voltage: number;
  readonly buses: readonly Bus[];
  /** Each with its length in km, and its position in the description. */
  readonly lines: readonly (Omit<Line, "cable"> & { readonly length: number; readonly index: number })[];
  readonly inner: Float64Array;
}

export function topologyOf(network: Network<unknown, unknown>): Topology {
  const byName = new Map(network.buses.map((bus) => [bus.name, bus]));
  const tree = growTree(network.main, network.lines).reverse();
  const fed = tree.slice(0, -1);
  return {
    voltage: network.voltage,
    buses: tree.map(({ bus }) => byName.get(bus)!),
    lines: fed.map(({ line: index }) => {
      const { name, from, to, length } = network.lines[index];
      return { name, from, to, length: length ?? distanceBetween(byName.get(from)!, byName.get(to)!)!, index };
    }),
    inner: Float64Array.from(fed, ({ parent }) => fed.length - parent),
  };
}

/** The amperes in each phase at a current of 1. */
export const amperesOf = ({ voltage }: Topology): number => 1 / (Math.sqrt(3) * voltage);

/** For each bus, the sum of `amount` over the lines on the way to the main bus. */
export function alongPaths({ inner }: Topology, amount: (line: number) => number): Float64Array {
  const totals = new Float64Array(inner.length + 1);
  for (let line = inner.length - 1; line >= 0; line--) totals[line] = totals[inner[line]] + amount(line);
  return totals;
}

/** @param cables - That of each line, in the feeder's order. */
export function feederOf(topology: Topology, cables: readonly Cable<unknown>[]): Feeder {
  const { voltage, lines, inner } = topology;
  const [resistance, reactance, strain] = [0, 1, 2].map(() => new Float64Array(lines.length));
  cables.forEach((cable, line) => {
    const perOhmPerKm = lines[line].length / (1000 * voltage * voltage);
    resistance[line] = cable.resistance * perOhmPerKm;
    reactance[line] = (cable.reactance ?? 0) * perOhmPerKm;
    strain[line] = (amperesOf(topology) / (cable.ampacity ?? Infinity)) ** 2;
  });
  const remoteness = alongPaths(topology, (line) => Math.sqrt(resistance[line] ** 2 + reactance[line] ** 2));
  return { inner, resistance, reactance, strain, remoteness };
}
