import { formatNumber } from "@mg/report";
import { indicatorInfo, type IndicatorName } from "@mg/simulator";
import type { Design } from "@mg/sizing";
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import type uPlot from "uplot";
import { unitLabel } from "../forms/schema.js";
import { axis, Plot, themeColor } from "../parts/plot.js";
import { percent, shortMoney } from "../project/numbers.js";
import type { Points } from "../worker/designs.js";

interface FrontPlotProps {
  readonly front?: Points;
  /** The design on screen, which is ringed. */
  readonly current?: Design;
  readonly currency?: string;
  readonly onPick: (point: Design) => void;
}

function indicatorAxis(name: IndicatorName, currency: string | undefined, options: uPlot.Axis): uPlot.Axis {
  const { label, unit } = indicatorInfo[name];
  const format = (value: number): string =>
    unit === "share" ? percent(value) : value < 1e4 ? formatNumber(value) : shortMoney(value);
  const heading = unit === "share" ? label : `${label} (${unitLabel(unit, currency)})`;
  return axis({ label: heading, labelSize: 20, values: (_, ticks) => ticks.map(format), ...options });
}

function padded(values: number[]): [number, number] {
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const margin = 0.05 * (most - least || Math.abs(most) || 1);
  return [least - margin, most + margin];
}

/** The front as a line of dots. A click picks the dot nearest to the pointer. */
export function FrontPlot({ front, current, currency, onPick }: FrontPlotProps): JSX.Element {
  const across = ({ indicators }: Design): number => indicators[front!.against.indicator];
  const upward = ({ indicators }: Design): number => indicators[front!.objective.indicator];
  const isFinite = (design: Design): boolean => Number.isFinite(across(design) + upward(design));
  const points = (front?.points ?? []).filter(isFinite).toSorted((a, b) => across(a) - across(b));
  const data = useMemo<uPlot.AlignedData | undefined>(
    () => (points.length ? [points.map(across), points.map(upward)] : undefined),
    [front, current],
  );
  const options = (): Omit<uPlot.Options, "width" | "height"> => {
    const shown = current && isFinite(current) ? [...points, current] : points;
    const nearest = (chart: uPlot): number => {
      const distances = points.map((point) =>
        Math.hypot(
          chart.valToPos(across(point), "x") - chart.cursor.left!,
          chart.valToPos(upward(point), "y") - chart.cursor.top!,
        ),
      );
      return distances.indexOf(Math.min(...distances));
    };
    const ring = (chart: uPlot): void => {
      if (shown === points) return;
      const { ctx: pen } = chart;
      pen.beginPath();
      pen.arc(
        chart.valToPos(across(current!), "x", true),
        chart.valToPos(upward(current!), "y", true),
        9 * devicePixelRatio,
        0,
        2 * Math.PI,
      );
      Object.assign(pen, { strokeStyle: themeColor("ink"), lineWidth: 2 * devicePixelRatio });
      pen.stroke();
    };
    const color = themeColor("accent");
    return {
      padding: [12, 16, 0, 0],
      scales: { x: { time: false, range: padded(shown.map(across)) }, y: { range: padded(shown.map(upward)) } },
      axes: [
        indicatorAxis(front!.against.indicator, currency, { size: 28, space: 70 }),
        indicatorAxis(front!.objective.indicator, currency, { size: 56, space: 44 }),
      ],
      series: [{}, { stroke: color, width: 2, points: { show: true, size: 9, fill: color } }],
      cursor: { x: false, y: false, drag: { x: false }, points: { size: 15 }, dataIdx: nearest },
      hooks: {
        draw: [ring],
        ready: [(chart) => chart.over.addEventListener("click", () => onPick(points[nearest(chart)]))],
      },
    };
  };
  return (
    <Plot label="The Pareto front. Its designs are in the table below." height={300} data={data} options={options} />
  );
}
