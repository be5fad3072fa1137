// What the buses draw and are fed in each step.
import { add, at, max, min, mul, put, type Scalar, sub, sum, vector } from "@mg/autodiff";
import { toSeries } from "../model/plant.js";
import type { Topology } from "./feeder.js";
import { type Flow, solveFlow } from "./flow.js";
import type { Feeder, Loads } from "./plain.js";

/** A source, or a converter with its sources, at a bus other than the main one. */
export interface Feed<S = Scalar> {
  readonly bus: number;
  /** Each gives its rating times its output. */
  readonly sources: readonly { readonly rating: S; readonly output: Float64Array }[];
  readonly converter?: { readonly size: S; readonly efficiency: S };
}

/** What sets the flows of one year. */
export interface Conditions<S = Scalar> {
  /** The factor on every load. */
  readonly growth: S;
  readonly feeds: readonly Feed<S>[];
}

function ownLoadsOf({ buses }: Topology, steps: number): Loads["own"] {
  const loaded = [...buses.keys()].filter((bus) => buses[bus].load);
  if (!loaded.length) return undefined;
  // Column 0 stays 0, for the buses that have no load of their own.
  const width = loaded.length + 1;
  const [rows, columns] = [new Float64Array(steps * width), new Float64Array(buses.length)];
  loaded.forEach((bus, i) => {
    const load = buses[bus].load!;
    columns[bus] = i + 1;
    for (let step = 0; step < steps; step++) rows[step * width + i + 1] = load[step];
  });
  return { rows, width, columns };
}

/** Where no bus has a share, the shared load is at the main bus. */
export function loadsOf(topology: Topology, load: ArrayLike<number>, usualFactor = 1): Loads {
  const { buses } = topology;
  const total = buses.reduce((shares, { share = 0 }) => shares + share, 0);
  return {
    shared: toSeries(load),
    shares: Float64Array.from(buses, ({ share = 0 }, bus) => (total ? share / total : +(bus === buses.length - 1))),
    reactiveRatios: Float64Array.from(
      buses,
      ({ powerFactor = usualFactor }) => Math.sqrt(1 - powerFactor ** 2) / powerFactor,
    ),
    own: ownLoadsOf(topology, load.length),
  };
}

/** The whole output of a feed, kW. */
export function powerOf({ sources, converter }: Feed, step: Scalar): Scalar {
  const output = sum(sources.map(({ rating, output }) => mul(rating, at(output, step))));
  return converter ? min(converter.size, mul(converter.efficiency, output)) : output;
}

/** The flow for the whole demand and the whole output of one step. */
export function flowAt(feeder: Feeder, loads: Loads, { growth, feeds }: Conditions, step: Scalar): Flow {
  const { shared, shares, reactiveRatios, own } = loads;
  const demand = vector(shares.length, (bus) => {
    const part = mul(at(shares, bus), at(shared, step));
    return mul(growth, own ? add(part, at(own.rows, add(mul(step, own.width), at(own.columns, bus)))) : part);
  });
  const reactive = vector(shares.length, (bus) => mul(at(demand, bus), at(reactiveRatios, bus)));
  const powers = feeds.map((feed) => powerOf(feed, step));
  const active = feeds.reduce((net, { bus }, i) => put(net, bus, sub(at(net, bus), powers[i])), demand);
  // Newton's method finds the upper solution from above. Only an output far too large for its lines needs more than 1.
  const rise = sum(feeds.map(({ bus }, i) => mul(powers[i], at(feeder.remoteness, bus))));
  return solveFlow(feeder, { active, reactive }, max(1, mul(4, rise)));
}
