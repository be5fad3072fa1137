import type { Run } from "@mg/benchmark";
import type { Year } from "@mg/site";
import { Tinypool } from "tinypool";
import { swarm, type Optimum } from "../methods.js";
import type { Plan } from "./plan.js";
import { runsIn, slice, type Performance, type Task } from "./tasks.js";

/** What the tasks of some plans gave. Runs are in the order of their task. */
export interface Executed {
  readonly runs: ReadonlyMap<Task, Run<Optimum>[]>;
  readonly performance: ReadonlyMap<Task, Performance>;
}

export interface ExecutionOptions {
  readonly workers: number;
  /** Is told the share of the work that is done. */
  readonly onProgress?: (fraction: number) => void;
}

/** A gradient run takes about as long as this many of a swarm's evaluations. It only steers the time left. */
const evaluationsPerGradientRun = 100;

function workIn(task: Task): number {
  if (task.method !== "pso") return runsIn(task);
  return (runsIn(task) * swarm.particles * task.scenario.psoIterations) / evaluationsPerGradientRun;
}

/** Cuts tasks into pieces of under a second, interleaved so that the pace stays even. */
function piecesOf(tasks: readonly Task[]): { task: Task; from: number; piece: Task }[] {
  return tasks
    .flatMap((task) => {
      const length = task.method === "pso" ? 1 : 50;
      const offsets = Array.from({ length: Math.ceil(runsIn(task) / length) }, (_, index) => index * length);
      return offsets.map((from) => ({ task, from, piece: slice(task, from, from + length) }));
    })
    .sort((first, second) => first.from / runsIn(first.task) - second.from / runsIn(second.task));
}

/** Runs plans on a pool of worker threads. Timings come last, one at a time, so that nothing competes with them. */
export async function execute(plans: readonly Plan[], year: Year, options: ExecutionOptions): Promise<Executed> {
  const { workers, onProgress } = options;
  const tasks = plans.flatMap(({ convergence, comparison }) => [...convergence, ...Object.values(comparison)]);
  const timings = plans.flatMap(({ timing }) => Object.values(timing));
  const total = [...tasks.map(workIn), ...timings.map((task) => workers * workIn(task))].reduce((a, b) => a + b);
  let done = 0;
  const advance = (work: number): void => {
    done += work;
    onProgress?.(done / total);
  };

  const filename = new URL("./worker.js", import.meta.url).href;
  const pool = new Tinypool({ filename, minThreads: workers, maxThreads: workers, workerData: year });
  try {
    const runs = new Map(tasks.map((task) => [task, new Array<Run<Optimum>>(runsIn(task))]));
    await Promise.all(
      piecesOf(tasks).map(async ({ task, from, piece }) => {
        const results: Run<Optimum>[] = await pool.run(piece, { name: "optimize" });
        runs.get(task)!.splice(from, results.length, ...results);
        advance(workIn(piece));
      }),
    );
    const performance = new Map<Task, Performance>();
    for (const task of timings) {
      performance.set(task, await pool.run(task, { name: "measure" }));
      advance(workers * workIn(task));
    }
    return { runs, performance };
  } finally {
    await pool.destroy();
  }
}
