import { demandChart } from "../charts/demand.js";
import type { Section } from "../page.js";
import { classesOf, demandTable } from "../tables/demand.js";
import { figure } from "./figure.js";
import type { ReportInput } from "./input.js";

/** Who uses the energy, where the load says so. */
export function demandSections({ sources = [], appraisal: { finance }, currency }: ReportInput): Section[] {
  const classes = classesOf(sources);
  if (!classes.length) return [];
  const generic = classes.some(({ count }) => count !== undefined)
    ? " A class with a count has the energy stated for it, spread over the hours by an assumed shape and not by measurement."
    : "";
  const text = `This is the demand of the first year. The chart shows the mean of all days, so single days peak higher.${generic}`;
  return [
    {
      heading: "Demand",
      blocks: [
        { type: "text", text },
        figure("A typical day by class", (width) => demandChart(sources, { width, height: 240 })),
        { type: "table", ...demandTable(sources, { finance, currency }), total: true },
      ],
    },
  ];
}
