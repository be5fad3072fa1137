// The tasks that draw with @mg/report. They are loaded when first asked for, since charts are most of the code.

import { cashFlowChart, costChart, energyMixChart, htmlReport, paybackChart, sensitivityChart } from "@mg/report";
import { appraise, simulate } from "@mg/simulator";
import { type Design, type Sensitivity, sensitivity, withSizes } from "@mg/sizing";
import type { Work } from "../project/work.js";
import type { Chosen } from "./flows.js";
import { resolveWork } from "./resolve.js";

/** A design, and the width of each of its charts in pixels. */
export interface Drawn extends Chosen {
  readonly width: number;
}

export async function months({ work, sizes, width }: Drawn): Promise<string> {
  const { problem, calendar } = await resolveWork(work);
  const { operation } = simulate(withSizes(problem, sizes), { series: true });
  return energyMixChart(problem, operation, { width, height: 340, ...calendar });
}

export async function costs({ work, sizes, width }: Drawn): Promise<Record<"costs" | "cashFlow" | "payback", string>> {
  const { problem, currency } = await resolveWork(work);
  const microgrid = withSizes(problem, sizes);
  const appraisal = appraise(microgrid);
  const options = { width, currency, height: 250 };
  return {
    costs: costChart(simulate(microgrid), options),
    cashFlow: cashFlowChart(appraisal, options),
    payback: paybackChart(appraisal, options),
  };
}

export async function sensitivities({ work, sizes, width }: Drawn): Promise<Sensitivity & { chart: string }> {
  const { problem, currency } = await resolveWork(work);
  const result = sensitivity(problem, sizes);
  return { ...result, chart: sensitivityChart(result, { width, currency }) };
}

export async function report({ work, design }: { work: Work; design: Design }): Promise<string> {
  const project = await resolveWork(work);
  const microgrid = withSizes(project.problem, design.sizes);
  return htmlReport({
    ...project,
    result: design,
    operation: simulate(microgrid, { series: true }).operation,
    appraisal: appraise(microgrid),
    sensitivity: sensitivity(project.problem, design.sizes),
  });
}
