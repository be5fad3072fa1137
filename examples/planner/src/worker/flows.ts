// A design's operation, as the layers of the dispatch chart.
import { type FlowLayer, flowLayers } from "@mg/report/text";
import { kindOf, type Microgrid, nameOf, type Operation, simulate } from "@mg/simulator";
import { purchasesOf } from "@mg/simulator/internal";
import type { Calendar } from "@mg/site";
import { type Design, withSizes } from "@mg/sizing";
import { futuresOf } from "@mg/sizing/internal";
import type { Work } from "../project/work.js";
import { resolveWork } from "./resolve.js";

/** The work, and one design for it. */
export interface Chosen extends Pick<Design, "sizes" | "cables"> {
  readonly work: Work;
}

/** Which steps are shown. By default, those of year 1 of the first scenario. */
export interface Moment {
  readonly year?: number;
  readonly scenario?: string;
}

export interface Layer extends Omit<FlowLayer, "power"> {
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
  /** The share of the batteries' size that is stored, if there is any. */
  readonly charge?: Float32Array;
}

interface Operated extends Moment {
  readonly microgrid: Microgrid;
  readonly operation: Operation;
  readonly calendar: Calendar;
}

export async function operate({ work, sizes, cables, ...moment }: Chosen & Moment): Promise<Operated> {
  const project = await resolveWork(work);
  const futures = futuresOf(project.problem);
  const { name: scenario, problem } = futures.find(({ name }) => name === moment.scenario) ?? futures[0];
  const year = moment.year && Math.min(moment.year, problem.project.lifetime);
  const microgrid = withSizes(problem, sizes, cables);
  const { operation } = simulate(microgrid, { series: true, year });
  const calendar = project.calendars?.find((each) => each.scenario === scenario) ?? project.calendar;
  return { year, scenario, microgrid, operation, calendar };
}

export async function flows(chosen: Chosen & Moment): Promise<Flows> {
  const { microgrid, operation, calendar, year = 1 } = await operate(chosen);
  const { supply, intake, surplus, ...layers } = flowLayers(microgrid, operation);
  const load = Float32Array.from(layers.load);
  const series = (value: (step: number) => number): Float32Array => load.map((_, step) => value(step));
  const listed = (layer: FlowLayer): Layer => ({ ...layer, power: series(layer.power) });
  const batteries = microgrid.components.filter((component) => kindOf(component).role === "storage");
  const capacity = batteries
    .flatMap((battery) => purchasesOf(battery))
    .reduce((sum, purchase) => sum + (purchase.year < year ? purchase.size : 0), 0);
  const energies = batteries.map((battery) => operation.components[nameOf(battery)].energy!);
  return {
    calendar,
    timestep: microgrid.project.timestep ?? 1,
    load,
    above: [...supply, surplus].map(listed),
    below: intake.map(listed),
    charge: capacity > 0 ? series((step) => energies.reduce((sum, each) => sum + each[step], 0) / capacity) : undefined,
  };
}
