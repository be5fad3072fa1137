// A simulation's steps, gathered into the layers of a stacked chart.
import { type KindInfo, kindOf, nameOf, type Operation } from "@mg/simulator";
import { componentColors, type ComponentLabel, NEUTRAL, SHEDDING } from "../colors.js";
import type { LegendEntry } from "./legend.js";

/** What the charts of operation need of a microgrid. A `Microgrid` or a `SizingProblem` will do. */
export interface OperatedMicrogrid {
  readonly project: { readonly timestep?: number };
  /** kW. */
  readonly load: ArrayLike<number>;
  readonly components: readonly ComponentLabel[];
}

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

export function checkOperation({ load, components }: OperatedMicrogrid, operation: Operation): void {
  const has = (component: ComponentLabel): boolean => Object.hasOwn(operation.components, nameOf(component));
  if (operation?.shedding?.length !== load.length || !components.every(has))
    throw new RangeError("operation must come from simulate(microgrid, { series: true }), for the same microgrid.");
}

/**
 * The flows in each period, from one of `edges` to the next, counted in steps; a step that straddles an edge is shared.
 * Curtailment is taken off the sources in proportion to their power, and what is left of it off the generators.
 * @param charging - Where battery charging goes. If `"above"`, it is taken off in the same way and laid on top, so that
 *   the layers under it add up to the load.
 */
export function flowsOf(
  microgrid: OperatedMicrogrid,
  operation: Operation,
  edges: readonly number[],
  charging: "above" | "below",
): Flows {
  checkOperation(microgrid, operation);
  const { load, components } = microgrid;
  const colors = componentColors(components);
  const gather = (power: (step: number) => number): number[] =>
    edges.slice(1).map((to, period) => {
      const from = edges[period];
      let sum = 0;
      for (let t = Math.floor(from); t < to; t++) sum += power(t) * (Math.min(t + 1, to) - Math.max(t, from));
      return sum;
    });
  const group = (role: KindInfo["role"]): { label: string; color: string; power: number[] }[] =>
    components
      .filter((component) => kindOf(component).role === role)
      .map(nameOf)
      .map((label) => ({ label, color: colors[label], power: operation.components[label].power }));
  const sources = group("source");
  const batteries = group("storage");
  const generators = group("dispatchable");
  const total = (units: typeof sources, t: number): number => units.reduce((sum, { power }) => sum + power[t], 0);
  const used = (units: typeof sources, less: (step: number) => number): Layer[] =>
    units.map(({ label, color, power }) => ({
      label,
      color,
      sums: gather((t) => power[t] && power[t] * Math.max(0, 1 - less(t) / total(units, t))),
    }));

  const loads = gather((t) => load[t]);
  const negligible = 1e-12 * loads.reduce((sum, value) => sum + value, 0);
  const holdsSome = ({ sums }: Layer): boolean => sums.some((sum) => Math.abs(sum) > negligible);
  const sign = charging === "above" ? 1 : -1;
  const charges = batteries.map(({ label, color, power }) => ({
    label: `${label}, charging`,
    color,
    opacity: 0.45,
    sums: gather((t) => sign * Math.max(0, -power[t])),
  }));
  const charged = (t: number): number => batteries.reduce((sum, { power }) => sum + Math.max(0, -power[t]), 0);
  const surplus = (t: number): number => operation.curtailment[t] + (charging === "above" ? charged(t) : 0);
  const above = [
    ...used(sources, surplus),
    ...batteries.map(({ label, color, power }) => ({ label, color, sums: gather((t) => Math.max(0, power[t])) })),
    ...used(generators, (t) => Math.max(0, surplus(t) - total(sources, t))),
    { label: "Not served", color: SHEDDING, sums: gather((t) => operation.shedding[t]) },
    ...(charging === "above" ? charges : []),
    { label: "Surplus, curtailed", color: NEUTRAL, opacity: 0.25, sums: gather((t) => operation.curtailment[t]) },
  ];
  return { above: above.filter(holdsSome), below: charging === "below" ? charges.filter(holdsSome) : [], load: loads };
}
