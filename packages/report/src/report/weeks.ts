// Which weeks of a simulation to show.
import { kindOf, nameOf, type Operation } from "@mg/simulator";
import type { OperatedMicrogrid } from "../flows.js";
import { type CalendarOptions, clockOf, DAY, periodStart, stepsBefore } from "../timeline.js";

export interface Week {
  readonly name: string;
  readonly reason: string;
  readonly from: number;
  readonly to: number;
}

/** Of all runs of seven days from a midnight, the most typical and the worst. A short series is shown whole. */
export function weeksOf(microgrid: OperatedMicrogrid, operation: Operation, calendar: CalendarOptions = {}): Week[] {
  const { components, project } = microgrid;
  const { load = microgrid.load } = operation;
  const { timestep = 1 } = project;
  const length = Math.ceil(168 / timestep - 1e-9);
  const timing = { ...calendar, timestep };
  const clock = clockOf(timing);
  const starts: number[] = [];
  for (let midnight = periodStart(clock(0) - 1, "day", 1); ; midnight += DAY) {
    const step = Math.round(stepsBefore(midnight, timing));
    if (step + length > load.length) break;
    // A week that spans a 29 February which is left out would be drawn with a hole.
    if (clock(step + length) - clock(step) < 8 * DAY) starts.push(step);
  }
  if (starts.length < 2) return [{ name: "The whole period", reason: "every step", from: 0, to: load.length }];

  const weekly = (series: readonly ArrayLike<number>[]): number[] =>
    starts.map((from) => {
      let sum = 0;
      for (const values of series) for (let t = from; t < from + length; t++) sum += values[t];
      return sum;
    });
  const generators = components.filter((component) => kindOf(component).role === "dispatchable");
  const generated = weekly(generators.map((generator) => operation.components[nameOf(generator)].power));
  const net = weekly([operation.netLoad]);
  const greatest = (scores: readonly number[]): { from: number; to: number } => {
    const from = starts[scores.reduce((best, score, i) => (score > scores[best] ? i : best), 0)];
    return { from, to: from + length };
  };

  const measures = [weekly([load]), net, generated];
  const means = measures.map((sums) => sums.reduce((a, b) => a + b) / sums.length);
  const closeness = starts.map((_, i) => -Math.hypot(...measures.map((sums, k) => sums[i] - means[k])));
  const hardships = [
    { sums: weekly([operation.shedding]), reason: "the most demand not served" },
    { sums: generated, reason: "the most energy from generators" },
  ];
  const worst = hardships.find(({ sums }) => sums.some((sum) => sum > 1e-9 * means[0])) ?? {
    sums: net,
    reason: "the least renewable energy for its demand",
  };
  return [
    { name: "A typical week", reason: "nearest to the average in demand and supply", ...greatest(closeness) },
    { name: "The worst week", reason: worst.reason, ...greatest(worst.sums) },
  ];
}
