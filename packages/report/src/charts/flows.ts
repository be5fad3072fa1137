// The layers of a simulation's steps, gathered into periods.
import type { Operation } from "@mg/simulator";
import { type FlowLayer, layersOf, type OperatedMicrogrid } from "../flows.js";
import type { LegendEntry } from "./legend.js";

export interface Layer extends LegendEntry {
  /** For each period, the sum over its steps of the power, kW. */
  readonly sums: number[];
}

export interface Flows {
  /** From the bottom up. Layers that hold nothing are left out. */
  readonly above: Layer[];
  /** Negative. */
  readonly below: Layer[];
  readonly load: number[];
}

/**
 * The flows in each period, from one of `edges` to the next, counted in steps; a step that straddles an edge is shared.
 * @param place - Where battery charging and losses go. If `"above"`, they are taken off the supply and laid on top, so
 *   that the layers under them add up to the load.
 */
export function flowsOf(
  microgrid: OperatedMicrogrid,
  operation: Operation,
  edges: readonly number[],
  place: "above" | "below",
): Flows {
  const { load, supply, intake, surplus } = layersOf(microgrid, operation, place === "above");
  const gather = (power: (step: number) => number): number[] =>
    edges.slice(1).map((to, period) => {
      const from = edges[period];
      let sum = 0;
      for (let t = Math.floor(from); t < to; t++) sum += power(t) * (Math.min(t + 1, to) - Math.max(t, from));
      return sum;
    });
  const loads = gather((t) => load[t]);
  const negligible = 1e-12 * loads.reduce((sum, value) => sum + value, 0);
  const gathered = (layers: readonly FlowLayer[], sign = 1): Layer[] =>
    layers
      .map(({ power, ...entry }) => ({ ...entry, sums: gather((t) => sign * power(t)) }))
      .filter(({ sums }) => sums.some((sum) => Math.abs(sum) > negligible));
  return place === "above"
    ? { above: gathered([...supply, ...intake, surplus]), below: [], load: loads }
    : { above: gathered([...supply, surplus]), below: gathered(intake, -1), load: loads };
}
