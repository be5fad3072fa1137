import { formatDuration, formatNumber } from "../output/format.js";
import type { Study } from "../study/study.js";

/** What a reader must know before any figure. */
export function caveats({ year, quick, warnings }: Study): string[] {
  return [
    ...(year.kind === "measured"
      ? []
      : [`${year.description} The thesis' figures beside ours are for the measured year.`]),
    ...(quick
      ? ["A quick study, with a coarse grid and few runs. Its statistics are not comparable with the thesis'."]
      : []),
    ...warnings.map(({ message }) => message),
  ];
}

/** What the study took. */
export function effort({ optimizations, machine }: Study): string {
  const { seconds, processorSeconds, workers, peakBytes } = machine;
  return (
    `${formatNumber(optimizations)} optimisations in ${formatDuration(seconds)} ` +
    `(${formatDuration(processorSeconds)} of processor time) on ${workers} ${workers === 1 ? "worker" : "workers"}, ` +
    `in ${formatNumber(peakBytes / 1e6)} MB.`
  );
}
