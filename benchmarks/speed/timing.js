import { measureTime } from "@mg/benchmark";

/** Seconds for one call of `task`, which is given a count from 0: the median over `samples` runs of `calls` calls. */
export function secondsPerCall(task, calls, samples = 15) {
  const run = () => {
    for (let i = 0; i < calls; i++) task(i);
  };
  return measureTime(run, { samples, warmup: 3 }).median / calls;
}

/** Seconds for a single call, with nothing warmed. */
export const secondsOnce = (task) => measureTime(task, { samples: 1, warmup: 0 }).median;
