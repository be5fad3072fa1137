// A uPlot chart in the page's own colours and type.
import { signal } from "@preact/signals";
import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import uPlot from "uplot";
import { useWidth } from "./use-width.js";

/** Counts the changes that a canvas cannot follow by itself: of the colour scheme, and of the fonts loaded. */
const looks = signal(0);
matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => looks.value++);
document.fonts.addEventListener("loadingdone", () => looks.value++);

export const themeColor = (name: string): string =>
  getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);

export function axis(options: uPlot.Axis): uPlot.Axis {
  const font = "12px Inter, system-ui, sans-serif";
  const grid = { stroke: themeColor("rule"), width: 1 };
  return { stroke: themeColor("soft"), font, labelFont: font, grid, ticks: { show: false }, ...options };
}

interface PlotProps {
  /** What it shows, for those who cannot see it. */
  readonly label: string;
  readonly height: number;
  /** The chart is made again when `data` is another object, and its options are taken then. */
  readonly data?: uPlot.AlignedData;
  readonly options: () => Omit<uPlot.Options, "width" | "height">;
}

export function Plot({ label, height, data, options }: PlotProps): JSX.Element {
  const [frame, width] = useWidth();
  const host = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    if (!data || !width) return;
    const chart = new uPlot({ legend: { show: false }, ...options(), width, height }, data, host.current!);
    return () => chart.destroy();
  }, [data, width, height, looks.value]);
  return (
    <div ref={frame} class="plot" role="img" aria-label={label} style={{ height: `${height}px` }}>
      <div ref={host} />
    </div>
  );
}
