import type { SizingOptions } from "./results.js";

/** The progress of one of `count` searches, shown as progress of them all. */
export function partOf(
  onProgress: SizingOptions["onProgress"],
  index: number,
  count: number,
): SizingOptions["onProgress"] {
  return (
    onProgress &&
    ((progress) => onProgress({ ...progress, fraction: Math.min(1, (index + progress.fraction) / count) }))
  );
}
