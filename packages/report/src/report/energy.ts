import { indicatorInfo, type IndicatorName, nameOf } from "@mg/simulator";
import type { SizingProblem } from "@mg/sizing";
import { futuresOf } from "@mg/sizing/internal";
import { heatMap } from "../charts/heat-map.js";
import { dispatchChart, energyMixChart } from "../charts/operation.js";
import { formatIndicator } from "../format.js";
import type { Block, Section } from "../page.js";
import { hasReserve, partsWith, sizeIn } from "../results.js";
import { clockOf, formatDay } from "../timeline.js";
import { usageBlocks } from "./equipment.js";
import { figure } from "./figure.js";
import type { ReportInput } from "./input.js";
import { weeksOf } from "./weeks.js";

function scenarioOf(problem: SizingProblem, scenario: string): SizingProblem {
  const future = futuresOf(problem).find(({ name }) => name === scenario);
  if (future) return future.problem;
  throw new RangeError(`scenario is ${JSON.stringify(scenario)}, but must name one of the problem's scenarios.`);
}

/** Whether an indicator says anything of this microgrid. */
function applies(name: IndicatorName, problem: SizingProblem): boolean {
  if (name === "shortageFraction") return hasReserve(problem);
  if (name === "converterLosses") return partsWith(problem, "converter").length > 0;
  return problem.network !== undefined || !["lineLosses", "minVoltage", "maxVoltage", "maxLoading"].includes(name);
}

export function energySection(input: ReportInput): Section {
  const { operation, result, currency, year = 1 } = input;
  // A scenario may have more or fewer steps than the problem.
  const problem = input.scenario === undefined ? input.problem : scenarioOf(input.problem, input.scenario);
  const timing = { ...input.calendar, timestep: problem.project.timestep };
  const clock = clockOf(timing);
  const weeks = weeksOf(problem, operation, timing).map(({ name, reason, from, to }) =>
    figure(`${name}, ${formatDay(clock(from))} to ${formatDay(clock(to) - 1)}: ${reason}`, (width) =>
      dispatchChart(problem, operation, { ...timing, width, from, to, height: 240 }),
    ),
  );
  const charges = problem.components.flatMap((component): Block[] => {
    const { energy } = operation.components[nameOf(component)];
    const size = sizeIn(component, result, year);
    if (!energy || !size) return [];
    const label = `Charge of ${nameOf(component)}`;
    const charge = energy.map((stored) => (100 * stored) / size);
    return [
      figure(`${label}, as a share of its size, by date and hour`, (width) =>
        heatMap(charge, { ...timing, width, label, unit: "%", range: [0, 100], height: 222 }),
      ),
    ];
  });
  const names = (Object.keys(indicatorInfo) as IndicatorName[]).filter((name) => applies(name, problem));
  const shown = [result.years && `year ${year}`, input.scenario !== undefined && `the scenario "${input.scenario}"`];
  const subject = shown.some(Boolean) ? `The charts show ${shown.filter(Boolean).join(" of ")}. ` : "";
  const lost = operation.converterLosses || operation.lineLosses;
  return {
    heading: "Energy",
    blocks: [
      {
        type: "text",
        text:
          `${subject}The line is the load, or demand, and the colours under it show what supplies it. Energy above the line ` +
          `charges the batteries,${lost ? " is lost on the way," : ""} or is surplus that cannot be used. ` +
          `The charts of a week show the charging${lost ? " and the losses" : ""} below zero.`,
      },
      figure("Energy mix by month", (width) => energyMixChart(problem, operation, { ...timing, width, height: 240 })),
      ...weeks,
      ...charges,
      ...usageBlocks(input),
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
