const BAR = 20;
const INTERVAL = 100;

const duration = (seconds: number): string =>
  seconds < 90 ? `${Math.ceil(seconds)} s` : `${Math.round(seconds / 60)} min`;

/**
 * Runs `work` with a progress line on standard error, if that is a terminal. The cursor is never hidden, so Ctrl-C can
 * end the process at once and leave nothing to restore.
 */
export async function withProgress<Result>(
  label: string,
  work: (onProgress: (progress: { readonly fraction: number }) => void) => Result | Promise<Result>,
  stream: NodeJS.WriteStream = process.stderr,
): Promise<Result> {
  if (!stream.isTTY || process.env.TERM === "dumb") return work(() => {});
  const started = performance.now();
  let drawn = -Infinity;
  try {
    return await work(({ fraction }) => {
      const elapsed = performance.now() - started;
      if (elapsed - drawn < INTERVAL) return;
      drawn = elapsed;
      const bar = "#".repeat(Math.round(BAR * fraction)).padEnd(BAR, "-");
      // The first steps include compiling, so they say little about the rest.
      const settled = fraction > 0 && elapsed > (fraction < 0.2 ? 10_000 : 2000);
      const left = settled ? `, about ${duration((elapsed / fraction - elapsed) / 1000)} left` : "";
      const line = `${label} [${bar}] ${Math.floor(100 * fraction)}%${left}`;
      stream.write(`\r${line.slice(0, (stream.columns || 80) - 1)}\u001b[K`);
    });
  } finally {
    stream.write("\r\u001b[K");
  }
}
