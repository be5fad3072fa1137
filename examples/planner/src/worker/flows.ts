// A design's operation, as the layers of the dispatch chart.
import { componentColors } from "@mg/report";
import { type KindInfo, kindOf, nameOf, simulate } from "@mg/simulator";
import type { Calendar } from "@mg/site";
import { withSizes } from "@mg/sizing";
import type { Work } from "../project/work.js";
import { resolveWork } from "./resolve.js";

/** The work, and one design for it. */
export interface Chosen {
  readonly work: Work;
  readonly sizes: Record<string, number>;
}

export interface Layer {
  readonly label: string;
  readonly color: string;
  /** kW in each step. */
  readonly power: Float32Array;
}

export interface Flows {
  readonly calendar: Calendar;
  /** Hours. */
  readonly timestep: number;
  readonly load: Float32Array;
  /** Stacked from zero upwards. */
  readonly above: readonly Layer[];
  /** Stacked from zero downwards. */
  readonly below: readonly Layer[];
  /** The share of the batteries' capacity that is stored, if there is any. */
  readonly charge?: Float32Array;
}

/** Surplus comes off the sources first, and is drawn on top. */
export async function flows({ work, sizes }: Chosen): Promise<Flows> {
  const { problem, calendar } = await resolveWork(work);
  const { operation } = simulate(withSizes(problem, sizes), { series: true });
  const colors = componentColors(problem.components);
  const load = Float32Array.from(problem.load);
  const series = (value: (step: number) => number): Float32Array => load.map((_, step) => value(step));
  const named = (role: KindInfo["role"]): string[] =>
    problem.components.filter((component) => kindOf(component).role === role).map(nameOf);
  const power = (name: string, step: number): number => operation.components[name].power[step];
  const total = (names: string[], step: number): number => names.reduce((sum, name) => sum + power(name, step), 0);
  const layer = (name: string, value: (step: number) => number): Layer => ({
    label: name,
    color: colors[name],
    power: series(value),
  });
  const used = (names: string[], surplus: (step: number) => number): Layer[] => {
    const share = series((step) => Math.max(0, 1 - surplus(step) / total(names, step)) || 0);
    return names.map((name) => layer(name, (step) => power(name, step) * share[step]));
  };

  const sources = named("source");
  const batteries = named("storage");
  const capacity = batteries.reduce((sum, name) => sum + sizes[name], 0);
  const stored = (step: number): number =>
    batteries.reduce((sum, name) => sum + operation.components[name].energy![step], 0);
  return {
    calendar,
    timestep: problem.project.timestep ?? 1,
    load,
    above: [
      ...used(sources, (step) => operation.curtailment[step]),
      ...batteries.map((name) => layer(name, (step) => Math.max(0, power(name, step)))),
      ...used(named("dispatchable"), (step) => Math.max(0, operation.curtailment[step] - total(sources, step))),
      { label: "Not served", color: "#d54a00", power: Float32Array.from(operation.shedding) },
      { label: "Surplus", color: "#8c8c8c40", power: Float32Array.from(operation.curtailment) },
    ],
    below: batteries.map((name) => ({
      label: batteries.length > 1 ? `${name}, charging` : "Charging",
      color: `${colors[name]}80`,
      power: series((step) => Math.max(0, -power(name, step))),
    })),
    charge: capacity > 0 ? series((step) => stored(step) / capacity) : undefined,
  };
}
