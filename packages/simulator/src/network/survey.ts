// The flows of a year of plain numbers, with what each bus and each line goes through.
import {
  add,
  and,
  at,
  branch,
  collect,
  compile,
  gt,
  isTraced,
  lt,
  mul,
  not,
  put,
  type Scalar,
  scan,
  select,
  vector,
  type Vector,
} from "@mg/autodiff";
import { type Conditions, flowAt } from "./demand.js";
import type { Flow } from "./flow.js";
import type { Feeder, Loads } from "./plain.js";
import { AT_REST, extremesAfter, yearFlows, type YearFlows } from "./year.js";

/** For each line or the bus that it feeds, the furthest that a square goes, and the first step in which it does. */
export interface Records<Series = ArrayLike<number>> {
  readonly values: Series;
  readonly steps: Series;
}

/** The steps that have no solution are left out. */
export interface Ledger<Series = ArrayLike<number>> {
  readonly lowest: Records<Series>;
  readonly highest: Records<Series>;
  readonly current: Records<Series>;
  /** The sum over the steps of the squared current, each times its weight. */
  readonly heat: Series;
}

export interface Survey extends YearFlows<number, ArrayLike<number>>, Ledger {
  /** The first step that has no solution, or -1. */
  readonly failure: number;
}

function recorded(
  records: Records<Vector>,
  beats: typeof gt,
  line: Scalar,
  value: Scalar,
  step: Scalar,
): Records<Vector> {
  return branch(
    beats(value, at(records.values, line)),
    () => ({ values: put(records.values, line, value), steps: put(records.steps, line, step) }),
    () => records,
  );
}

function entered(ledger: Ledger<Vector>, { voltages, currents }: Flow, step: Scalar, weight: Scalar): Ledger<Vector> {
  return scan(currents.length, ledger, ({ lowest, highest, current, heat }, line) => ({
    lowest: recorded(lowest, lt, line, at(voltages, line), step),
    highest: recorded(highest, gt, line, at(voltages, line), step),
    current: recorded(current, gt, line, at(currents, line), step),
    heat: put(heat, line, add(at(heat, line), mul(weight, at(currents, line)))),
  }));
}

function surveyYear(feeder: Feeder, conditions: Conditions, loads: Loads, weights: Float64Array): unknown {
  const filled = (value: number): Vector => vector(feeder.inner.length, value);
  const from = (value: number): Records<Vector> => ({ values: filled(value), steps: filled(0) });
  const ledger: Ledger<Vector> = { lowest: from(Infinity), highest: from(0), current: from(0), heat: filled(0) };
  const { state, outputs } = collect(
    loads.shared.length,
    { extremes: AT_REST, ledger, failure: -1 },
    (before, step) => {
      const flow = flowAt(feeder, loads, conditions, step);
      const extremes = extremesAfter(before.extremes, feeder, flow);
      const ledger = branch(
        flow.isSolved,
        () => entered(before.ledger, flow, step, at(weights, step)),
        () => before.ledger,
      );
      const failure = select(and(not(flow.isSolved), lt(before.failure, 0)), step, before.failure);
      return { state: { extremes, ledger, failure }, output: extremes.losses };
    },
  );
  return { ...yearFlows(state.extremes, outputs), ...state.ledger, failure: state.failure };
}

const compiled = /* @__PURE__ */ compile(surveyYear, { check: false });

/** Inside a transform the function runs as it is written, and gives vectors. Traced ones cannot be read, and stay. */
function withLists(result: unknown): unknown {
  const { losses, failure } = result as Survey;
  if (Array.isArray(losses) || isTraced(failure)) return result;
  const listed = (part: unknown): unknown => {
    if (typeof part !== "object") return part;
    if (Symbol.iterator in part!) return [...(part as Vector)];
    return Object.fromEntries(Object.entries(part!).map(([key, each]) => [key, listed(each)]));
  };
  return listed(result);
}

/** @param weights - Of each step in `heat`; 1 by default. */
export function survey(
  feeder: Feeder,
  conditions: Conditions<number>,
  loads: Loads,
  weights: Float64Array = new Float64Array(loads.shared.length).fill(1),
): Survey {
  return withLists(compiled(feeder, conditions, loads, weights)) as Survey;
}
