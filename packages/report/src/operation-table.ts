import { nameOf, type Operation } from "@mg/simulator";
import { checkOperation, type OperatedMicrogrid } from "./charts/flows.js";
import type { Table } from "./table.js";
import { type CalendarOptions, clockOf } from "./timeline.js";

/**
 * A row for each step, for `toCsv`: its start, the load, each component's power and stored energy, shedding and
 * curtailment. A source's power is before curtailment, and a battery's is negative while it charges.
 */
export function operationTable(
  microgrid: OperatedMicrogrid,
  operation: Operation,
  calendar: CalendarOptions = {},
): Table {
  checkOperation(microgrid, operation);
  const { timestep = 1 } = microgrid.project;
  const clock = clockOf({ ...calendar, timestep });
  const series: [string, ArrayLike<number>][] = [["load (kW)", microgrid.load]];
  for (const name of microgrid.components.map(nameOf)) {
    const { power, energy } = operation.components[name];
    series.push([`${name} power (kW)`, power]);
    if (energy) series.push([`${name} stored (kWh)`, energy]);
  }
  series.push(["shedding (kW)", operation.shedding], ["curtailment (kW)", operation.curtailment]);
  const end = clock(0) % 60_000 || clock(1) % 60_000 ? 19 : 16;
  return {
    columns: ["time", ...series.map(([heading]) => heading)],
    rows: Array.from(microgrid.load, (_, step) => [
      new Date(clock(step)).toISOString().slice(0, end).replace("T", " "),
      ...series.map(([, values]) => values[step]),
    ]),
  };
}
