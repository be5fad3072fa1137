// The steps of a design in one year of one scenario.
import { type Microgrid, type Operation, simulate, type Simulation } from "@mg/simulator";
import { suggestion } from "@mg/simulator/internal";
import type { Calendar, Project } from "@mg/site";
import { type Design, withSizes } from "@mg/sizing";
import { futuresOf } from "@mg/sizing/internal";
import { UsageError } from "./errors.js";

/** What `mg size` or `mg simulate` finds. */
export type Result = Design | (Simulation & Pick<Design, "scenarios">);

/** Which steps `--csv` and `--report` show. */
export interface Moment {
  readonly year?: number;
  readonly scenario?: string;
}

export interface Operated extends Moment {
  readonly microgrid: Microgrid;
  readonly operation: Operation;
  readonly calendar: Calendar;
}

/** The sizes and cables that a result adds to its problem. */
export const choicesOf = (result: Result): Pick<Design, "sizes" | "cables"> =>
  "sizes" in result ? result : { sizes: {} };

export function checkMoment({ problem }: Project, { year, scenario }: Moment): void {
  const names = problem.scenarios?.map(({ name }) => name) ?? [];
  if (scenario !== undefined && !names.includes(scenario))
    throw new UsageError(
      names.length
        ? `--scenario is ${JSON.stringify(scenario)}, but must be one of ${names.map((name) => JSON.stringify(name)).join(", ")}.${suggestion(scenario, names)}`
        : "--scenario needs a project with scenarios, but this one has none.",
    );
  const futures = futuresOf(problem);
  const { lifetime } = (futures.find(({ name }) => name === scenario) ?? futures[0]).problem.project;
  if (year !== undefined && year > lifetime)
    throw new UsageError(`--year is ${year}, but must be a year of the project, from 1 to ${lifetime}.`);
}

/** By default, year 1 of the first scenario. */
export function operate(project: Project, result: Result, { year, scenario }: Moment): Operated {
  const futures = futuresOf(project.problem);
  const { name, problem } = futures.find((future) => future.name === scenario) ?? futures[0];
  const { sizes, cables } = choicesOf(result);
  const microgrid = withSizes(problem, sizes, cables);
  const { operation } = simulate(microgrid, { series: true, year });
  const calendar = project.calendars?.find((each) => each.scenario === name) ?? project.calendar;
  return { year, scenario: name, microgrid, operation, calendar };
}
