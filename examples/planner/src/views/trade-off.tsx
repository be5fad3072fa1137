// The Pareto front. Picking one of its designs fixes every size at that design's.
import { formatIndicator, formatNumber } from "@mg/report";
import { indicatorInfo, type IndicatorName, kindOf, nameOf } from "@mg/simulator";
import type { Design, Front } from "@mg/sizing";
import { signal } from "@preact/signals";
import type { JSX } from "preact";
import { withoutKeys } from "../forms/messages.js";
import { tidy } from "../project/numbers.js";
import { withValue } from "../project/paths.js";
import { own } from "../project/work.js";
import { settled } from "../state/answer.js";
import { studyLane } from "../state/lanes.js";
import { useTask } from "../state/use-task.js";
import { change, work } from "../state/work.js";
import { FrontPlot } from "./front-plot.js";

const offered: IndicatorName[] = ["renewableFraction", "co2", "fuel", "sheddingFraction", "generatorHours", "npc"];
const wanted = signal(offered[0]);

/** Three digits, rounded so that the value itself is still within the limit. */
function limitFor(value: number, bound: "min" | "max"): number {
  const unit = 10 ** (Math.floor(Math.log10(Math.abs(value) || 1)) - 2);
  return tidy((bound === "min" ? Math.floor(value / unit) : Math.ceil(value / unit)) * unit);
}

/** Where the design breaks the project's limit on the front's axis, that limit gives way to it. */
function pick({ sizes, indicators }: Design, { against: { indicator, direction } }: Front): void {
  const { project } = work.value;
  const bound = direction === "maximize" ? "min" : "max";
  const value = indicators[indicator];
  const limit = project.constraints?.[indicator]?.[bound] ?? (indicator === "sheddingFraction" ? 0 : value);
  const breaks = bound === "min" ? value < limit : value > limit;
  change({
    held: sizes,
    project: breaks ? withValue(project, ["constraints", indicator, bound], limitFor(value, bound)) : project,
  });
}

function Points({ front, current }: { front: Front; current: Design }): JSX.Element {
  const { components, currency } = work.value.project;
  const indicators = [...new Set([front.against.indicator, front.objective.indicator, "coe" as const])];
  return (
    <div class="scroll" tabindex={0} role="region" aria-label="Designs on the front">
      <table class="points-table">
        <thead>
          <tr>
            <th>Design</th>
            {indicators.map((name) => (
              <th key={name}>{indicatorInfo[name].label}</th>
            ))}
            {components.map((component, index) => (
              <th key={index}>{`${nameOf(component)}, ${kindOf(component).sizeUnit}`}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {front.points.map((point, index) => {
            const picked = JSON.stringify(point.sizes) === JSON.stringify(current.sizes);
            return (
              <tr key={index}>
                <td>
                  <button
                    aria-label={`${picked ? "Shown:" : "Pick"} design ${index + 1}`}
                    aria-pressed={picked}
                    onClick={() => pick(point, front)}
                  >
                    {picked ? "Shown" : "Pick"}
                  </button>
                </td>
                {indicators.map((name) => (
                  <td key={name}>{formatIndicator(name, point.indicators[name], currency)}</td>
                ))}
                {components.map((component, place) => (
                  <td key={place}>{formatNumber(own(point.sizes, nameOf(component)) ?? 0)}</td>
                ))}
              </tr>
            );
          })}
        </tbody>
      </table>
    </div>
  );
}

export function TradeOff(): JSX.Element {
  const sized = settled.value;
  const choices = offered.filter((name) => name !== (sized?.design.objective.indicator ?? "npc"));
  const against = choices.includes(wanted.value) ? wanted.value : choices[0];
  // The front takes no notice of a limit on its own axis or of sizes fixed by hand, so a pick does not change it.
  const project = sized && withValue(sized.work.project, ["constraints", against], undefined);
  const input = sized && { work: { ...sized.work, project: project!, held: {} }, against };
  const { value: front, failure, busy, progress } = useTask(studyLane, "front", input);
  return (
    <div class="stack">
      <div class="row apart">
        <div>
          <h3>What it costs to do better</h3>
          <p class="soft">
            Each dot is the best design for its target; click one to pick it. The ring is the design above.
          </p>
        </div>
        <label class="row inline">
          Against
          <select
            value={against}
            onChange={({ currentTarget }) => (wanted.value = currentTarget.value as IndicatorName)}
          >
            {choices.map((name) => (
              <option key={name} value={name}>
                {indicatorInfo[name].label}
              </option>
            ))}
          </select>
        </label>
      </div>
      <progress aria-label="Finding the front" value={progress} style={{ visibility: busy ? "visible" : "hidden" }} />
      {!busy && (failure || front?.points.length === 0) && (
        <p class="note fault">{withoutKeys((failure ?? front)!.message)}</p>
      )}
      <div class="stack" inert={busy}>
        <FrontPlot
          front={front}
          current={sized?.design}
          currency={project?.currency}
          onPick={(point) => pick(point, front!)}
        />
        {sized && !!front?.points.length && <Points front={front} current={sized.design} />}
      </div>
    </div>
  );
}
