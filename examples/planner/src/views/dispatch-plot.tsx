// Stacked power over time, with the batteries' charge beneath it.
import { formatNumber } from "@mg/report";
import { Fragment, type JSX } from "preact";
import { useMemo } from "preact/hooks";
import uPlot from "uplot";
import { axis, Plot, themeColor } from "../parts/plot.js";
import type { Flows, Layer } from "../worker/flows.js";
import { formatTime, meanOf, timeOf, type Window } from "./periods.js";

const DAY = 86_400;
const stepped = uPlot.paths.stepped!({ align: 1 });

interface DispatchPlotProps {
  readonly flows?: Flows;
  /** The first step of each period shown, and the end of the last. */
  readonly edges: readonly number[];
  readonly onZoom: (window: Window) => void;
  /** The period under the pointer, if any. */
  readonly onPoint: (period: Window | undefined) => void;
}

function tickLabel(time: number, interval: number): string {
  if (time % DAY) return formatTime(time, { hour: "2-digit", minute: "2-digit" });
  if (interval >= 360 * DAY) return formatTime(time, { year: "numeric" });
  return formatTime(time, interval >= 28 * DAY ? { month: "short" } : { day: "numeric", month: "short" });
}

/** Each layer's outer edge is filled to zero, so the outermost is drawn first and the rest cover it. */
function pile(
  layers: readonly Layer[],
  sign: number,
  means: (series: Float32Array) => number[],
): { layer: Layer; edge: number[] }[] {
  let edge: number[] = [];
  return layers
    .map((layer) => ({
      layer,
      edge: (edge = means(layer.power).map((mean, index) => (edge[index] ?? 0) + sign * mean)),
    }))
    .reverse();
}

/** A layer that is see-through would show the one that it covers, so it is mixed with the paper instead. */
function opaque({ color, opacity = 1 }: Layer): string {
  return opacity < 1 ? `color-mix(in srgb, ${color} ${100 * opacity}%, ${themeColor("paper")})` : color;
}

function tabulate(
  flows: Flows,
  edges: readonly number[],
): { layers: Layer[]; power: uPlot.AlignedData; charge: uPlot.AlignedData } {
  const times = edges.map((step) => timeOf(step, flows));
  const periods = edges.slice(1).map((to, index): Window => [edges[index], to]);
  // A step curve needs its last value twice.
  const means = (series: Float32Array): number[] =>
    [...periods, periods.at(-1)!].map((period) => meanOf(series, period));
  const layers = [...pile(flows.above, 1, means), ...pile(flows.below, -1, means)];
  return {
    layers: layers.map(({ layer }) => layer),
    power: [times, ...layers.map(({ edge }) => edge), means(flows.load)],
    charge: [times, flows.charge ? means(flows.charge) : times.map(() => null)],
  };
}

export function DispatchPlot({ flows, edges, onZoom, onPoint }: DispatchPlotProps): JSX.Element {
  const table = useMemo(() => flows && tabulate(flows, edges), [flows, edges.join()]);
  const options = (
    series: uPlot.Series[],
    range: uPlot.Scale["range"],
    axes: uPlot.Axis[],
  ): Omit<uPlot.Options, "width" | "height"> => {
    const { power } = table!;
    const periodAt = (chart: uPlot, left: number): number =>
      Math.max(
        0,
        Math.min(
          edges.length - 2,
          Array.from(power[0]).findLastIndex((time) => time <= chart.posToVal(left, "x")),
        ),
      );
    return {
      tzDate: (time) => uPlot.tzDate(new Date(1000 * time), "Etc/UTC"),
      padding: [8, 18, axes[0].show === false ? 8 : 0, 0],
      scales: { y: { range } },
      axes,
      series: [{}, ...series.map((one) => ({ paths: stepped, points: { show: false }, ...one }))],
      cursor: { y: false, points: { show: false }, drag: { setScale: false, dist: 4 } },
      hooks: {
        setCursor: [
          (chart) => {
            const index = periodAt(chart, chart.cursor.left!);
            onPoint(chart.cursor.left! < 0 ? undefined : [edges[index], edges[index + 1]]);
          },
        ],
        setSelect: [
          (chart) => {
            const { left, width } = chart.select;
            if (width > 0) onZoom([edges[periodAt(chart, left)], edges[periodAt(chart, left + width) + 1]]);
          },
        ],
      },
    };
  };
  const powerOptions = (): ReturnType<typeof options> =>
    options(
      [
        ...table!.layers.map((layer) => ({ fill: opaque(layer), width: 0 })),
        { stroke: themeColor("ink"), width: 1.25 },
      ],
      (_, least, most) => [Math.min(0, 1.05 * least), 1.03 * most || 1],
      [axis({ show: false }), axis({ size: 52, values: (_, ticks) => ticks.map((tick) => formatNumber(tick)) })],
    );
  const chargeOptions = (): ReturnType<typeof options> => {
    const color = flows!.charge ? flows!.below[0].color : "#888888";
    return options(
      [{ stroke: color, fill: `${color}30`, width: 1 }],
      [0, 1],
      [
        axis({
          size: 32,
          gap: 11,
          space: 76,
          grid: { show: false },
          values: (_, ticks, __, ___, interval) => ticks.map((tick) => tickLabel(tick, interval)),
        }),
        axis({ size: 52, splits: [0, 1], values: ["Empty", "Full"] }),
      ],
    );
  };
  return (
    <Fragment>
      <Plot
        label="Power by source over time, in kW. The figures are in the list below."
        height={280}
        data={table?.power}
        options={powerOptions}
      />
      <Plot label="Charge of the batteries over time" height={88} data={table?.charge} options={chargeOptions} />
    </Fragment>
  );
}
