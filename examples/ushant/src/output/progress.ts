import { formatDuration } from "./format.js";

const barWidth = 30;

/** Shows progress and the time left on standard error: one line redrawn on a terminal, else a line each tenth. */
export function progressDisplay(): { update(fraction: number): void; clear(): void } {
  const { stderr } = process;
  const began = process.uptime();
  let tenths = 0;
  const clear = (): void => {
    if (stderr.isTTY) stderr.write("\r\x1b[K");
  };
  function update(fraction: number): void {
    const elapsed = process.uptime() - began;
    const left = Math.max(1, Math.round((elapsed * (1 - fraction)) / fraction));
    // The first pieces of work include compiling, and say little of the pace.
    const text = `${Math.floor(100 * fraction)}%${fraction < 0.02 ? "" : `, about ${formatDuration(left)} left`}`;
    if (stderr.isTTY) {
      clear();
      stderr.write(`${"█".repeat(Math.round(barWidth * fraction)).padEnd(barWidth, "░")} ${text}`);
    } else if (Math.floor(10 * fraction) > tenths && fraction < 0.999) {
      tenths = Math.floor(10 * fraction);
      stderr.write(`${text}\n`);
    }
  }
  return { update, clear };
}
