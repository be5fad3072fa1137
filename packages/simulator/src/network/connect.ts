// From a checked network to its part in the plant.
import { add, type Scalar } from "@mg/autodiff";
import { zip } from "../model/numerics.js";
import { type Plant, totalOf } from "../model/plant.js";
import type { Costs } from "../results.js";
import { cableCosts, NO_COSTS } from "./cables.js";
import { loadsOf } from "./demand.js";
import { feederOf, type Topology, topologyOf } from "./feeder.js";
import type { Feeder, Loads } from "./plain.js";
import type { Cable, Network } from "./types.js";

/** A checked network. */
export interface Connection {
  readonly description: Network<Scalar>;
  readonly topology: Topology;
  /** That of each line, in the feeder's order. */
  readonly cables: readonly Cable<Scalar>[];
  readonly feeder: Feeder;
  readonly loads: Loads;
  /** The cables that some line uses, with their km. */
  readonly hung: readonly { readonly cable: Cable<Scalar>; readonly length: number; readonly costs: Costs<Scalar> }[];
}

/** The load of the microgrid and those of the buses together. */
function wholeLoad({ shared, own }: Loads): Float64Array {
  return own
    ? shared.map((load, step) => load + totalOf(own.rows.subarray(step * own.width, (step + 1) * own.width)))
    : shared;
}

/** @param busNames - For each unit, the bus that it names. */
export function connect(
  plant: Plant,
  description: Network<Scalar>,
  busNames: readonly (string | undefined)[],
): { plant: Plant; connection: Connection } {
  const topology = topologyOf(description);
  const byName = new Map(description.cables.map((cable) => [cable.name, cable]));
  const cables = topology.lines.map(({ index }) => byName.get(description.lines[index].cable)!);
  const lengths = new Map<Cable<Scalar>, number>();
  cables.forEach((cable, line) => lengths.set(cable, (lengths.get(cable) ?? 0) + topology.lines[line].length));
  const hung = description.cables
    .filter((cable) => lengths.has(cable))
    .map((cable) => ({ cable, length: lengths.get(cable)!, costs: cableCosts(plant, cable, lengths.get(cable)!) }));
  const [feeder, loads] = [feederOf(topology, cables), loadsOf(topology, plant.load, description.powerFactor)];
  const load = wholeLoad(loads);
  const remote = new Map(topology.buses.slice(0, -1).map(({ name }, bus) => [name, bus]));
  return {
    plant: {
      ...plant,
      load,
      totalLoad: plant.tanks.reduce((total, { draw }) => total + totalOf(draw), totalOf(load)),
      units: plant.units.map((unit, i) =>
        remote.has(busNames[i]!) ? { ...unit, bus: remote.get(busNames[i]!) } : unit,
      ),
      network: cables.length ? { feeder, loads } : undefined,
      cableCosts: hung.reduce<Costs<Scalar>>((total, { costs }) => zip(total, costs, add), NO_COSTS),
    },
    connection: { description, topology, cables, feeder, loads, hung },
  };
}
