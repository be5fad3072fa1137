import { availableParallelism } from "node:os";
import { type SizingProblem, type Sweep, sweep, type SweepOptions, type SweepPoint } from "@mg/sizing";
import { sweepGrid } from "@mg/sizing/internal";
import { builtFile } from "./paths.js";
import type { PointTask } from "./worker.js";

type Value = number | string;

/** Milliseconds of work left below which threads would take about as long to start as they save. */
const WORTH_SHARING = 4000;

export interface ParallelOptions extends Pick<SweepOptions<Value>, "vary" | "seed"> {
  /** By default every core, once the sweep proves long. */
  readonly workers?: number;
  readonly onProgress: (progress: { readonly fraction: number }) => void;
}

/** The same result as `sweep`, on several threads. */
export async function parallelSweep(problem: SizingProblem, options: ParallelOptions): Promise<Sweep<Value>> {
  const { vary, seed, workers, onProgress } = options;
  const grid = sweepGrid(vary);
  const most = workers ?? availableParallelism();

  // The sweep starts on this thread, which checks every point, and is stopped if the rest is worth sharing.
  let started: number | undefined;
  const begun = sweep(problem, {
    vary,
    seed,
    onProgress({ fraction }) {
      onProgress({ fraction });
      started ??= performance.now();
      if (most === 1 || (1 - fraction) * grid.length < 2) return true;
      if (workers !== undefined) return false;
      const elapsed = performance.now() - started;
      return elapsed < WORTH_SHARING / 4 || elapsed * (1 - fraction) < WORTH_SHARING * fraction;
    },
  });
  if (begun.status !== "cancelled") return begun;

  const { Tinypool } = await import("tinypool");
  const rest = grid.slice(begun.points.length);
  const threads = Math.min(most, rest.length);
  const pool = new Tinypool({ filename: builtFile("worker.js").href, minThreads: threads, maxThreads: threads });
  try {
    let done = begun.points.length;
    const sizePoint = async (values: Record<string, Value>): Promise<SweepPoint<Value>> => {
      const point = await pool.run({ problem, values, seed } satisfies PointTask);
      onProgress({ fraction: ++done / grid.length });
      return point;
    };
    const points = [...begun.points, ...(await Promise.all(rest.map(sizePoint)))];
    const feasible = points.filter(({ design }) => design.status === "converged").length;
    const message = `${feasible} of ${points.length} points have a feasible design.`;
    return { status: feasible ? "converged" : "infeasible", message, points };
  } finally {
    await pool.destroy();
  }
}
