/** A number with grouped thousands and a fixed count of decimals. */
export function formatNumber(value: number, decimals = 0): string {
  const digits = { minimumFractionDigits: decimals, maximumFractionDigits: decimals };
  return value.toLocaleString("en-GB", { ...digits, signDisplay: "negative" });
}

/** A length of time, in the unit that suits it. */
export function formatDuration(seconds: number): string {
  if (seconds < 0.9995) return `${formatNumber(1000 * seconds, seconds < 0.01 ? 1 : 0)} ms`;
  if (seconds < 59.5) return `${formatNumber(seconds, seconds < 10 && !Number.isInteger(seconds) ? 1 : 0)} s`;
  return `${Math.floor(Math.round(seconds) / 60)} min ${Math.round(seconds) % 60} s`;
}
