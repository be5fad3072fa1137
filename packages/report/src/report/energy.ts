import { indicatorInfo, type IndicatorName, nameOf } from "@mg/simulator";
import { heatMap } from "../charts/heat-map.js";
import { dispatchChart, energyMixChart } from "../charts/operation.js";
import { formatIndicator } from "../format.js";
import type { Block, Section } from "../page.js";
import { clockOf, formatDay } from "../timeline.js";
import { figure } from "./figure.js";
import { type ReportInput, sizeOf } from "./input.js";
import { weeksOf } from "./weeks.js";

export function energySection(input: ReportInput): Section {
  const { problem, operation, result, currency } = input;
  const timing = { ...input.calendar, timestep: problem.project.timestep };
  const clock = clockOf(timing);
  const weeks = weeksOf(problem, operation, timing).map(({ name, reason, from, to }) =>
    figure(`${name}, ${formatDay(clock(from))} to ${formatDay(clock(to) - 1)}: ${reason}`, (width) =>
      dispatchChart(problem, operation, { ...timing, width, from, to, height: 240 }),
    ),
  );
  const charges = problem.components.flatMap((component): Block[] => {
    const { energy } = operation.components[nameOf(component)];
    const size = sizeOf(input, component);
    if (!energy || !size) return [];
    const label = `Charge of ${nameOf(component)}`;
    const charge = energy.map((stored) => (100 * stored) / size);
    return [
      figure(`${label}, as a share of its capacity, by date and hour`, (width) =>
        heatMap(charge, { ...timing, width, label, unit: "%", range: [0, 100], height: 222 }),
      ),
    ];
  });
  const names = Object.keys(indicatorInfo) as IndicatorName[];
  return {
    heading: "Energy",
    blocks: [
      {
        type: "text",
        text: "The line is the load, or demand, and the colours under it show what supplies it. Energy above the line charges the batteries, or is surplus that cannot be used. The charts of a week also show the charging below zero.",
      },
      figure("Energy mix by month", (width) => energyMixChart(problem, operation, { ...timing, width, height: 240 })),
      ...weeks,
      ...charges,
      {
        type: "table",
        caption: "All indicators. Energy that is shed is demand that is not served.",
        columns: ["Indicator", "Value"],
        rows: names.map((name) => [
          indicatorInfo[name].label,
          formatIndicator(name, result.indicators[name], currency),
        ]),
      },
    ],
  };
}
