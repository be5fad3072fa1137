// The tasks that draw with @mg/report. They are loaded when first asked for, since charts are most of the code.
import { cashFlowChart, costChart, energyMixChart, htmlReport, paybackChart, sensitivityChart } from "@mg/report";
import { type Sensitivity, sensitivity } from "@mg/sizing";
import { type Chosen, type Moment, operate } from "./flows.js";
import type { Appraised, Width } from "./pieces.js";
import { resolveWork } from "./resolve.js";

export { feeder } from "./feeder.js";
export { business, demand, futures, years } from "./sections.js";

export async function months({ width, ...chosen }: Chosen & Moment & Width): Promise<string> {
  const { microgrid, operation, calendar } = await operate(chosen);
  return energyMixChart(microgrid, operation, { width, height: 340, ...calendar });
}

export function costs({
  work,
  design,
  appraisal,
  width,
}: Appraised & Width): Record<"costs" | "cashFlow" | "payback", string> {
  const options = { width, currency: work.project.currency, height: 250 };
  return {
    costs: costChart(design, options),
    cashFlow: cashFlowChart(appraisal, options),
    payback: paybackChart(appraisal, options),
  };
}

export async function sensitivities({
  work,
  sizes,
  cables,
  width,
  currency,
}: Chosen & Width & { currency?: string }): Promise<Sensitivity & { chart: string }> {
  const result = sensitivity((await resolveWork(work)).problem, sizes, cables);
  return { ...result, chart: sensitivityChart(result, { width, currency }) };
}

export async function report({ work, design, appraisal }: Appraised): Promise<string> {
  const project = await resolveWork(work);
  const { sizes, cables } = design;
  const { operation, scenario, calendar } = await operate({ work, sizes, cables });
  const studies = { appraisal, sensitivity: sensitivity(project.problem, sizes, cables) };
  return htmlReport({ ...project, result: design, operation, scenario, calendar, ...studies });
}
