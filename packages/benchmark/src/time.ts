import { callSynchronously, checkCount } from "./check.js";
import { distribution, type Distribution } from "./distribution.js";

/**
 * Times a synchronous task, in seconds. An error that it throws is passed on.
 * @param task - Is given the number of its sample, from 0, to vary a start or a seed with.
 * @param options - `samples` (10) calls are timed, after `warmup` (1) that are not. `clock` gives seconds: by default
 *   the wall clock's; pass the processor's on a busy machine.
 */
export function measureTime(
  task: (sample: number) => unknown,
  options: { readonly samples?: number; readonly warmup?: number; readonly clock?: () => number } = {},
): Distribution {
  const { samples = 10, warmup = 1, clock = () => performance.now() / 1000 } = options;
  checkCount("samples", samples, 1);
  checkCount("warmup", warmup, 0);
  for (let call = 0; call < warmup; call++) callSynchronously(() => task(call % samples));
  return distribution(
    Array.from({ length: samples }, (_, sample) => {
      const began = clock();
      callSynchronously(() => task(sample));
      return clock() - began;
    }),
  );
}
