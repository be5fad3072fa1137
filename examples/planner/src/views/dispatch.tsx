import { formatNumber } from "@mg/report";
import { signal } from "@preact/signals";
import type { JSX } from "preact";
import { Icon, Swatch } from "../parts/icon.js";
import { Range } from "../parts/inputs.js";
import { useWidth } from "../parts/use-width.js";
import { Waiting } from "../parts/waiting.js";
import { drawn } from "../state/answer.js";
import { chartLane } from "../state/lanes.js";
import { useTask } from "../state/use-task.js";
import type { Flows } from "../worker/flows.js";
import { DispatchPlot } from "./dispatch-plot.js";
import { chosenOf } from "./drawing.js";
import { momentOf, MomentPicker } from "./moment.js";
import { describeWindow, edgesOf, meanOf, stepsIn, type Window, windowAt } from "./periods.js";

const spans = { Year: Infinity, Month: 30 * 24, Week: 7 * 24, Day: 24 };
const meanNames: Record<number, string> = { 1: "hourly means", 24: "daily means", 168: "weekly means" };

/** In hours, so that it keeps its place when the data changes its step. */
const zoom = signal({ start: 0, hours: spans.Week });
const pointed = signal<Window>();

/** The legend, with each layer's mean power in the period under the pointer, or else in all that is shown. */
function Key({ flows, window }: { flows: Flows; window: Window }): JSX.Element {
  const period = pointed.value && pointed.value[1] <= flows.load.length ? pointed.value : window;
  const layers = [{ label: "Demand", color: "var(--ink)", power: flows.load }, ...flows.above, ...flows.below];
  const amount = (power: number): string => formatNumber(power < 0.005 ? 0 : power, power < 10 ? 2 : 3);
  return (
    <div>
      <p class="soft clip">Mean power, {describeWindow(period, flows)}</p>
      <dl class="key">
        {layers.map(({ label, power, ...look }, index) => (
          <div key={index}>
            <dt class={index ? undefined : "line"}>
              <Swatch {...look} /> <span>{label}</span>
            </dt>
            <dd>{amount(meanOf(power, period))} kW</dd>
          </div>
        ))}
        {flows.charge && (
          <div>
            <dt>Stored</dt>
            <dd>{Math.round(100 * meanOf(flows.charge, period))}%</dd>
          </div>
        )}
      </dl>
    </div>
  );
}

function Controls({
  flows,
  window: [from, to],
  show,
}: {
  flows: Flows;
  window: Window;
  show: (window: Window) => void;
}): JSX.Element {
  const [steps, day, total] = [to - from, stepsIn(24, flows), flows.load.length];
  const moveTo = (start: number): void => show(windowAt(start, steps, flows));
  return (
    <div class="pan">
      <button class="quiet" aria-label="Earlier" disabled={from === 0} onClick={() => moveTo(from - steps)}>
        <Icon name="back" />
      </button>
      {steps < total ? (
        <Range
          label="Dates shown"
          min={0}
          max={total - steps}
          step={Math.min(day, steps)}
          value={from}
          spoken={describeWindow([from, to], flows)}
          onValue={moveTo}
        />
      ) : (
        <span class="soft clip">Choose a shorter span to zoom.</span>
      )}
      <button class="quiet" aria-label="Later" disabled={to === total} onClick={() => moveTo(to)}>
        <Icon name="forward" />
      </button>
    </div>
  );
}

export function Dispatch(): JSX.Element {
  const [frame, width] = useWidth();
  const sized = drawn.value;
  const { value: flows, failure } = useTask(chartLane, "flows", sized && { ...chosenOf(sized), ...momentOf(sized) });
  const { start, hours } = zoom.value;
  const window: Window = flows ? windowAt(start / flows.timestep, stepsIn(hours, flows), flows) : [0, 1];
  const show = ([from, to]: Window): void => {
    pointed.value = undefined;
    zoom.value = { start: from * flows!.timestep, hours: (to - from) * flows!.timestep };
  };
  const edges = flows ? edgesOf(window, flows, width) : [];
  const [first, second] = edges;
  const period = flows && second - first > 1 ? (second - first) * flows.timestep : undefined;
  const averaged = period && (meanNames[period] ?? `means of ${formatNumber(period)} h`);
  return (
    <div ref={frame}>
      <div class="row apart">
        <h3>
          Who supplies the demand <span class="soft">kW{averaged && `, ${averaged}`}</span>
        </h3>
        <div class="row">
          <MomentPicker />
          <div class="segments" role="group" aria-label="Span shown">
            {Object.entries(spans).map(([label, span]) => (
              <button
                key={label}
                aria-pressed={hours === span}
                onClick={() => (zoom.value = { start: 24 * Math.floor(start / 24), hours: span })}
              >
                {span === Infinity && flows && flows.load.length * flows.timestep > 367 * 24 ? "All" : label}
              </button>
            ))}
          </div>
        </div>
      </div>
      {failure && <p class="note fault">{failure.message}</p>}
      {!flows && !failure && <Waiting isSized={!!sized} />}
      {flows && <DispatchPlot flows={flows} edges={edges} onZoom={show} onPoint={(under) => (pointed.value = under)} />}
      {flows && <Controls {...{ flows, window, show }} />}
      {flows && <Key flows={flows} window={window} />}
    </div>
  );
}
