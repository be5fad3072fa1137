// What would change the answer: sensitivities, a Pareto front, a sweep.
import { indicatorInfo, type IndicatorName, kindOf, nameOf } from "@mg/simulator";
import type { Design, Front, LimitSensitivity, Sweep } from "@mg/sizing";
import { sensitivityChart } from "../charts/money.js";
import { frontChart, sweepChart, sweptAcross } from "../charts/studies.js";
import {
  formatIndicator,
  formatNumber,
  formatSetting,
  indicatorHeading,
  isPercentage,
  midSentence,
  shownValue,
  unitOf,
} from "../format.js";
import type { Block, Section } from "../page.js";
import { sizeIn } from "../results.js";
import type { Table } from "../table.js";
import { limitText, objectiveText } from "./answer.js";
import { hasAdditions } from "./equipment.js";
import { figure } from "./figure.js";
import { designOf, type ReportInput } from "./input.js";

function limitPrice(limit: LimitSensitivity, objective: IndicatorName, currency?: string): string {
  const { label, unit } = indicatorInfo[limit.indicator];
  // A slope holds only near the limit, so a share moves by a small step.
  const points = ["sheddingFraction", "shortageFraction"].includes(limit.indicator) ? 0.01 : 1;
  const [step, words] = isPercentage(limit.indicator)
    ? [points / 100, `${points} percentage point`]
    : unit === "per kWh"
      ? [0.001, formatIndicator(limit.indicator, 0.001, currency)]
      : [1, `1 ${unitOf(limit.indicator, currency)}`];
  const change = limit.derivative * step * (limit.bound === "max" ? 1 : -1);
  const amount = formatIndicator(objective, Number(Math.abs(change).toPrecision(2)), currency);
  return (
    `${label} ${limitText(limit, currency)}: easing this by ${words} would ${change > 0 ? "raise" : "lower"} ` +
    `the ${midSentence(indicatorInfo[objective].label)} by an estimated ${amount}.`
  );
}

export function sensitivitySections(input: ReportInput): Section[] {
  const { sensitivity, currency } = input;
  if (!sensitivity) return [];
  const objective = designOf(input)?.objective.indicator;
  const blocks: Block[] = [
    {
      type: "text",
      text: "Each bar raises one price or rate by a tenth of its value and keeps the sizes as they are. The ten largest effects are shown. They are exact for prices, and approximate for rates.",
    },
    figure("Change in net present cost when an input rises by 10%", (width) =>
      sensitivityChart(sensitivity, { width, currency }),
    ),
  ];
  if (objective && sensitivity.limits.length) {
    const items = sensitivity.limits.map((limit) => limitPrice(limit, objective, currency));
    blocks.push({ type: "heading", text: "What the requirements cost" }, { type: "list", items });
  }
  return [{ heading: "Sensitivities", blocks }];
}

function designTable(
  input: ReportInput,
  designs: readonly Design[],
  first: IndicatorName[],
): Table & { caption?: string } {
  const { problem, currency } = input;
  const names = [...new Set<IndicatorName>([...first, "npc", "coe", "renewableFraction"])];
  return {
    ...(hasAdditions(input) && { caption: "Sizes include later additions." }),
    columns: [
      ...names.map((name) => indicatorHeading(name, currency)),
      ...problem.components.map((component) => `${nameOf(component)} (${kindOf(component).sizeUnit})`),
    ],
    rows: designs.map((design) => [
      ...names.map((name) => formatNumber(shownValue(name, design.indicators[name]), name === "coe" ? 3 : 4)),
      ...problem.components.map((component) => sizeIn(component, design)),
    ]),
  };
}

export function frontSection(input: ReportInput, front: Front): Section {
  const { objective, against, points } = front;
  const traded = midSentence(indicatorInfo[against.indicator].label);
  const caption = `${indicatorInfo[objective.indicator].label} against ${traded}`;
  const text = `Each point is the design found with the ${objectiveText(objective)} for its ${traded}. None is better than another on both counts.`;
  const blocks: Block[] = [
    { type: "text", text },
    figure(caption, (width) => frontChart(front, { width, currency: input.currency })),
    { type: "table", ...designTable(input, points, [against.indicator, objective.indicator]) },
  ];
  return { heading: "Trade-off", blocks: points.length ? blocks : [{ type: "notice", text: front.message }] };
}

export function sweepSection(input: ReportInput, sweep: Sweep<number | string>): Section {
  const heading = input.problem.scenarios ? "Other inputs" : "Scenarios";
  if (sweep.points.every(({ design }) => design.status === "infeasible"))
    return { heading, blocks: [{ type: "notice", text: sweep.message }] };
  const paths = Object.keys(sweep.points[0].values);
  const designs = sweep.points.map(({ design }) => design);
  const { objective } = designs[0];
  const table = designTable(input, designs, [objective.indicator]);
  const rows = sweep.points.map(({ values, design }, i) => [
    ...paths.map((path) => formatSetting(values[path])),
    ...table.rows[i].map((cell) => (design.status === "infeasible" ? "–" : cell)),
  ]);
  const dash = designs.some(({ status }) => status === "infeasible")
    ? " A dash means that no design meets the requirements."
    : "";
  const caption = `The ${objectiveText(objective)} against ${midSentence(sweptAcross(sweep) ?? paths[0])}`;
  return {
    heading,
    blocks: [
      {
        type: "text",
        text: `The microgrid is sized afresh for each row.${dash}`,
      },
      figure(caption, (width) => sweepChart(sweep, { width, currency: input.currency })),
      { type: "table", ...table, columns: [...paths, ...table.columns], rows },
    ],
  };
}
