import { kindOf, nameOf, type Operation } from "@mg/simulator";
import { checkOperation, type OperatedMicrogrid } from "./flows.js";
import type { Table } from "./table.js";
import { type CalendarOptions, clockOf } from "./timeline.js";

/**
 * A row for each step, for `toCsv`: its start, the load, each component's power and stored energy, shedding and
 * curtailment. A source's power is before curtailment, and a battery's is negative while it charges.
 * Then, where the microgrid has them: each converter's power and losses, the shortage, the lines' losses, and the
 * power and level of each load that can wait. The load includes that power, and growth.
 */
export function operationTable(
  microgrid: OperatedMicrogrid,
  operation: Operation,
  calendar: CalendarOptions = {},
): Table {
  checkOperation(microgrid, operation);
  const { timestep = 1 } = microgrid.project;
  const clock = clockOf({ ...calendar, timestep });
  const series: [string, ArrayLike<number>][] = [["load (kW)", operation.load ?? microgrid.load]];
  const converters = microgrid.components.filter((part) => kindOf(part).role === "converter").map(nameOf);
  for (const name of microgrid.components.map(nameOf).filter((each) => !converters.includes(each))) {
    const { power, energy } = operation.components[name];
    series.push([`${name} power (kW)`, power]);
    if (energy) series.push([`${name} stored (kWh)`, energy]);
  }
  series.push(["shedding (kW)", operation.shedding], ["curtailment (kW)", operation.curtailment]);
  for (const name of converters) {
    const { power, losses } = operation.components[name];
    series.push([`${name} AC power (kW)`, power], [`${name} losses (kW)`, losses!]);
  }
  if (operation.shortage) series.push(["shortage (kW)", operation.shortage]);
  if (operation.lineLosses) series.push(["line losses (kW)", operation.lineLosses]);
  for (const [name, { power, energy }] of Object.entries(operation.deferrable ?? {}))
    series.push([`${name} load (kW)`, power], [`${name} tank (kWh)`, energy]);
  const end = clock(0) % 60_000 || clock(1) % 60_000 ? 19 : 16;
  return {
    columns: ["time", ...series.map(([heading]) => heading)],
    rows: Array.from(microgrid.load, (_, step) => [
      new Date(clock(step)).toISOString().slice(0, end).replace("T", " "),
      ...series.map(([, values]) => values[step]),
    ]),
  };
}
