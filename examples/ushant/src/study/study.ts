import { cpus } from "node:os";
import { simulate, type Indicators } from "@mg/simulator";
import { validationMicrogrid, type Scenario } from "../scenarios.js";
import type { UshantYear } from "../year.js";
import { assessScenario, type ScenarioResults } from "./assess.js";
import { differentiationExample, type Differentiation } from "./differentiation.js";
import { execute, type ExecutionOptions } from "./execute.js";
import { planScenario } from "./plan.js";
import { methodNames } from "./tasks.js";

export interface StudyOptions extends ExecutionOptions {
  readonly scenarios: readonly Scenario[];
  /** A coarse grid and few runs. */
  readonly quick: boolean;
}

/** Everything that the study finds. Only `machine` and each `performance` change from one run to the next. */
export interface Study {
  readonly year: Pick<UshantYear, "kind" | "description">;
  readonly quick: boolean;
  readonly optimizations: number;
  readonly scenarios: readonly ScenarioResults[];
  readonly validation: Indicators;
  readonly differentiation: readonly Differentiation[];
  readonly warnings: readonly { readonly code: string; readonly message: string }[];
  readonly machine: {
    readonly processor: string;
    readonly node: string;
    readonly workers: number;
    readonly seconds: number;
    /** Summed over threads. */
    readonly processorSeconds: number;
    /** The process's peak resident memory until the report is drawn. */
    readonly peakBytes: number;
  };
}

function warningsOf(results: ScenarioResults): Study["warnings"] {
  const lost = methodNames.flatMap((method) => {
    const { runs, accepted } = results[method];
    if (accepted === runs.length) return [];
    const error = runs.find((run) => run.error !== undefined)?.error ?? "";
    const message = `${runs.length - accepted} of ${runs.length} ${method} runs failed or shed too much. ${error}`;
    return [{ code: "runs-left-out", message: message.trim() }];
  });
  return [...results.convergence.warnings, ...lost].map(({ code, message }) => ({
    code,
    message: `Scenario ${results.scenario.number}: ${message}`,
  }));
}

/** Redoes the thesis' experiments on a year. */
export async function runStudy(year: UshantYear, options: StudyOptions): Promise<Study> {
  const began = { seconds: process.uptime(), processor: process.cpuUsage() };
  const plans = options.scenarios.map((scenario) => planScenario(scenario, options.quick));
  const executed = await execute(plans, year, options);
  const scenarios = plans.map((plan) => assessScenario(plan, executed, year));
  const { user, system } = process.cpuUsage(began.processor);
  return {
    year: { kind: year.kind, description: year.description },
    quick: options.quick,
    optimizations: [...executed.runs.values()].reduce((total, runs) => total + runs.length, 0),
    scenarios,
    validation: simulate(validationMicrogrid(year)).indicators,
    differentiation: differentiationExample(),
    warnings: scenarios.flatMap(warningsOf),
    machine: {
      processor: cpus()[0]?.model.trim() ?? "unknown processor",
      node: process.version,
      workers: options.workers,
      seconds: process.uptime() - began.seconds,
      processorSeconds: (user + system) / 1e6,
      peakBytes: 1024 * process.resourceUsage().maxRSS,
    },
  };
}
