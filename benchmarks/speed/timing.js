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

/**
 * What is compared takes turns, and each is given its fastest round. On a shared machine a neighbour slows a program by
 * half for seconds on end, so two times of one round need not be from the same conditions.
 */
export const ROUNDS = 9;

/** The least that each of these timings gives in its turns. */
export function fastestOf(timings) {
  const rounds = Array.from({ length: ROUNDS }, () => timings.map((timing) => timing()));
  return timings.map((_, i) => Math.min(...rounds.map((round) => round[i])));
}
