import { accuracy, assessConvergence, isAccepted, type Accuracy, type Convergence, type Run } from "@mg/benchmark";
import { simulate, type Indicators } from "@mg/simulator";
import type { Year } from "@mg/site";
import { acceptance, type Optimum } from "../methods.js";
import { microgridOf, relaxations, sizesAt, type Scenario, type Sizes } from "../scenarios.js";
import type { Executed } from "./execute.js";
import type { Plan } from "./plan.js";
import type { MethodName, Performance } from "./tasks.js";

/** Sizes, and what the exact model gives for them. */
export interface Design {
  readonly sizes: Sizes;
  readonly indicators: Indicators;
}

/** One method's repeated runs, scored on the exact model. Figures are `null` if no run was accepted. */
export interface MethodResults {
  readonly runs: readonly Run<Optimum>[];
  readonly accepted: number;
  readonly best: Design | null;
  readonly againstOwnBest: Accuracy | null;
  /** Against the best run of the thesis' two methods. */
  readonly againstBestOfBoth: Accuracy | null;
  readonly performance: Performance;
}

export interface ScenarioResults extends Readonly<Record<MethodName, MethodResults>> {
  readonly scenario: Scenario;
  readonly convergence: Convergence;
}

export function designOf(year: Year, sizes: Sizes): Design {
  return { sizes, indicators: simulate(microgridOf(year, sizes)).indicators };
}

export function assessScenario(plan: Plan, executed: Executed, year: Year): ScenarioResults {
  const { scenario, comparison, timing } = plan;
  const [exact, ...relaxed] = plan.convergence.map((task) => executed.runs.get(task)!);
  const convergence = assessConvergence(
    { exact, relaxed: relaxed.map((runs, index) => ({ relaxation: relaxations[index], runs })) },
    acceptance,
  );

  const runsOf = (method: MethodName): Run<Optimum>[] => executed.runs.get(comparison[method])!;
  const optimaOf = (method: MethodName): Optimum[] =>
    runsOf(method).flatMap((run) => (isAccepted(run, acceptance) ? [run.outcome] : []));
  const costsOf = (method: MethodName): number[] => optimaOf(method).map(({ exactObjective }) => exactObjective);
  const bestOfBoth = Math.min(...costsOf("gradient"), ...costsOf("pso"));

  function resultsOf(method: MethodName): MethodResults {
    const costs = costsOf(method);
    const best = optimaOf(method).at(costs.indexOf(Math.min(...costs)));
    return {
      runs: runsOf(method),
      accepted: costs.length,
      best: best ? designOf(year, sizesAt(scenario, best.x)) : null,
      againstOwnBest: best ? accuracy(costs) : null,
      againstBestOfBoth: best ? accuracy(costs, { best: bestOfBoth }) : null,
      performance: executed.performance.get(timing[method])!,
    };
  }
  return {
    scenario,
    convergence,
    gradient: resultsOf("gradient"),
    interior: resultsOf("interior"),
    pso: resultsOf("pso"),
  };
}
