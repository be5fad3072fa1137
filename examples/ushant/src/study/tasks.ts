// The pieces of work that a worker does. Each result depends on its task alone, never on who runs it or when.
import { measureMemory, measureTime, runFromStarts, type Distribution, type MemoryUse, type Run } from "@mg/benchmark";
import type { Year } from "@mg/site";
import { methodsFor, type Methods, type Optimum } from "../methods.js";
import type { Scenario } from "../scenarios.js";

export type MethodName = keyof Methods;
export const methodNames: readonly MethodName[] = ["gradient", "interior", "pso"];

/** Runs of one method: from a start each for a gradient solver, with a seed each for the swarm. */
export type Task = { readonly scenario: Scenario } & (
  | {
      readonly method: "gradient" | "interior";
      readonly relaxation: number;
      readonly starts: readonly (readonly number[])[];
    }
  | { readonly method: "pso"; readonly seeds: readonly number[] }
);

/** What one run costs, once the models are compiled. */
export interface Performance {
  /** By the wall clock. */
  readonly seconds: Distribution;
  readonly memory: MemoryUse | null;
}

export interface Worker {
  optimize(task: Task): Run<Optimum>[];
  measure(task: Task): Performance;
}

export const runsIn = (task: Task): number => (task.method === "pso" ? task.seeds : task.starts).length;

/** The task for some of a task's runs. */
export function slice(task: Task, from: number, to: number): Task {
  if (task.method === "pso") return { ...task, seeds: task.seeds.slice(from, to) };
  return { ...task, starts: task.starts.slice(from, to) };
}

export function createWorker(year: Year): Worker {
  const compiled = new Map<number, Methods>();

  function runner(task: Task): (index: number) => Optimum {
    const methods = compiled.get(task.scenario.number) ?? methodsFor(task.scenario, year);
    compiled.set(task.scenario.number, methods);
    if (task.method === "pso") return (index) => methods.pso(task.seeds[index]);
    return (index) => methods[task.method](task.starts[index], task.relaxation);
  }

  return {
    optimize(task) {
      const run = runner(task);
      // A swarm draws its own starts.
      return runFromStarts((_, index) => run(index), task.method === "pso" ? task.seeds.map(() => []) : task.starts);
    },
    measure(task) {
      const run = runner(task);
      return { seconds: measureTime(run, { samples: runsIn(task) }), memory: measureMemory(() => run(0)) };
    },
  };
}
