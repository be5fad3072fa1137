import { spawnSync } from "node:child_process";

/** Runs `task` once. Its processor time includes the threads that compile and collect garbage. */
export function timed(task) {
  const [began, processor] = [performance.now(), process.cpuUsage()];
  const result = task();
  const { user, system } = process.cpuUsage(processor);
  return { result, seconds: (performance.now() - began) / 1000, processorSeconds: (user + system) / 1e6 };
}

const limitSeconds = 60;

/** What a program prints as JSON on its last line, from the fastest of some runs; or `{ failure }`. */
export function fastestOf(rounds, command, parameters) {
  let fastest;
  for (let round = 0; round < rounds; round++) {
    const run = spawnSync(command, parameters.map(String), { encoding: "utf8", timeout: 1000 * limitSeconds });
    if (run.error?.code === "ETIMEDOUT") return { failure: `not done in ${limitSeconds} s` };
    if (run.status !== 0)
      return { failure: `crashed: ${run.error?.message ?? run.stderr.match(/.*Error.*/)?.[0] ?? run.signal}` };
    const outcome = JSON.parse(run.stdout.trim().split("\n").at(-1));
    if (!(fastest?.seconds < outcome.seconds)) fastest = outcome;
  }
  return fastest;
}

/** The same for a script, run by this Node with this process's options. */
export const fastestOfScript = (rounds, path, parameters) =>
  fastestOf(rounds, process.execPath, [...process.execArgv, path, ...parameters]);
