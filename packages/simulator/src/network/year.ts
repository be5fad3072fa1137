// The flows of a year: the losses of each step, and the extremes.
import { add, at, branch, collect, max, min, mul, type Scalar, scan, sqrt, type Vector } from "@mg/autodiff";
import { type Conditions, flowAt } from "./demand.js";
import type { Flow } from "./flow.js";
import type { Feeder, Loads } from "./plain.js";

/** What dispatch and the indicators need of a year's flows. */
export interface YearFlows<S = Scalar, Series = Vector> {
  /** kW in each step. */
  readonly losses: Series;
  /** Per unit; 0 if some step has no solution. */
  readonly minVoltage: S;
  readonly maxVoltage: S;
  readonly maxLoading: S;
}

/** Squares of voltages and of loading, and the losses of the last step in kW. */
export interface Extremes {
  readonly lowest: Scalar;
  readonly highest: Scalar;
  readonly loading: Scalar;
  readonly losses: Scalar;
}

export const AT_REST: Extremes = { lowest: 1, highest: 1, loading: 0, losses: 0 };

/** The extremes after one more step. One with no solution has no voltage, and adds nothing else. */
export function extremesAfter(before: Extremes, feeder: Feeder, { voltages, currents, isSolved }: Flow): Extremes {
  const start: Extremes = { ...before, losses: 0 };
  return branch(
    isSolved,
    () =>
      scan(feeder.inner.length, start, ({ lowest, highest, loading, losses }, line): Extremes => ({
        lowest: min(lowest, at(voltages, line)),
        highest: max(highest, at(voltages, line)),
        loading: max(loading, mul(at(currents, line), at(feeder.strain, line))),
        losses: add(losses, mul(at(currents, line), at(feeder.resistance, line))),
      })),
    (): Extremes => ({ ...start, lowest: 0 }),
  );
}

export const yearFlows = ({ lowest, highest, loading }: Extremes, losses: Vector): YearFlows => ({
  losses,
  minVoltage: sqrt(lowest),
  maxVoltage: sqrt(highest),
  maxLoading: sqrt(loading),
});

export function flowsOfYear(conditions: Conditions, feeder: Feeder, loads: Loads): YearFlows {
  const { state, outputs } = collect(loads.shared.length, AT_REST, (before, step) => {
    const after = extremesAfter(before, feeder, flowAt(feeder, loads, conditions, step));
    return { state: after, output: after.losses };
  });
  return yearFlows(state, outputs);
}
