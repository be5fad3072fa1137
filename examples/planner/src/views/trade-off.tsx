// The Pareto front. Picking one of its designs fixes every size at that design's.
import { formatIndicator } from "@mg/report";
import { indicatorInfo, type IndicatorName, type Indicators, kindOf } from "@mg/simulator";
import type { Design } from "@mg/sizing";
import { signal } from "@preact/signals";
import type { JSX } from "preact";
import { withoutKeys } from "../forms/messages.js";
import { DataTable } from "../parts/table.js";
import { isOwned, purchaseLabel, purchasesIn } from "../project/components.js";
import { tidy } from "../project/numbers.js";
import { withValue } from "../project/paths.js";
import { own } from "../project/work.js";
import { settled } from "../state/answer.js";
import { studyLane } from "../state/lanes.js";
import { useTask } from "../state/use-task.js";
import { work } from "../state/work.js";
import type { Points } from "../worker/designs.js";
import { FrontPlot } from "./front-plot.js";
import { hasSizesOf, pick, PickButton, studied, StudyProgress } from "./study.js";

const offered: IndicatorName[] = ["renewableFraction", "co2", "fuel", "sheddingFraction", "generatorHours", "npc"];
const wanted = signal(offered[0]);

/** Three digits, rounded so that the value itself is still within the limit. */
function limitFor(value: number, bound: "min" | "max"): number {
  const unit = 10 ** (Math.floor(Math.log10(Math.abs(value) || 1)) - 2);
  return tidy((bound === "min" ? Math.floor(value / unit) : Math.ceil(value / unit)) * unit);
}

/** A design's values of an indicator in each scenario, and in each year unless its limit is over the whole life. */
function readings(design: Design, indicator: IndicatorName, isYearly: boolean): number[] {
  return (design.scenarios ?? [design])
    .flatMap((each): { indicators: Partial<Indicators> }[] => (isYearly && each.years) || [each])
    .map(({ indicators }) => indicators[indicator] ?? design.indicators[indicator]);
}

/** Where the design breaks the project's limit on the front's axis, that limit gives way to it. */
function pickPoint(design: Design, { against: { indicator, direction } }: Points): void {
  const { project } = work.value;
  const { constraints = {} } = project;
  const bound = direction === "maximize" ? "min" : "max";
  // A limit on shedding is also one on shortage, unless that has its own.
  const binding = indicator === "sheddingFraction" && !constraints.shortageFraction ? "shortageFraction" : indicator;
  const value = Math[bound](...readings(design, binding, !constraints[indicator]?.over));
  const limit = constraints[indicator]?.[bound] ?? (indicator === "sheddingFraction" ? 0 : value);
  const breaks = bound === "min" ? value < limit : value > limit;
  pick(design, breaks ? withValue(project, ["constraints", indicator, bound], limitFor(value, bound)) : project);
}

function PointsTable({ front, current }: { front: Points; current: Design }): JSX.Element {
  const { project } = work.value;
  const indicators = [...new Set([front.against.indicator, front.objective.indicator, "coe" as const])];
  const purchases = purchasesIn(project).filter(({ component }) => !isOwned(component));
  const columns = [
    ...indicators.map((name) => indicatorInfo[name].label),
    ...purchases.map((each) => `${purchaseLabel(each)}, ${kindOf(each.component).sizeUnit}`),
  ];
  const rows = front.points.map((point) => [
    ...indicators.map((name) => formatIndicator(name, point.indicators[name], project.currency)),
    ...purchases.map(({ name }) => own(point.sizes, name) ?? 0),
  ]);
  const control = (row: number): JSX.Element => {
    const point = front.points[row];
    return (
      <PickButton
        what={`design ${row + 1}`}
        picked={hasSizesOf(point, current)}
        onPick={() => pickPoint(point, front)}
      />
    );
  };
  return <DataTable label="Designs on the front" {...{ columns, rows }} actions={["Design", control]} />;
}

export function TradeOff(): JSX.Element {
  const sized = settled.value;
  const choices = offered.filter((name) => name !== (sized?.design.objective.indicator ?? "npc"));
  const against = choices.includes(wanted.value) ? wanted.value : choices[0];
  // The front takes no notice of a limit on its own axis, so a pick does not change it.
  const given = studied();
  const free =
    given &&
    ["min", "max"].reduce(
      (rest, bound) => withValue(rest, ["project", "constraints", against, bound], undefined),
      given,
    );
  const { value, soFar, failure, busy, progress } = useTask(studyLane, "front", free && { work: free, against });
  const front = soFar ?? value;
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
      <StudyProgress {...{ busy, progress }} found={soFar?.points.length} />
      {!busy && (failure || front?.points.length === 0) && (
        <p class="note fault">{withoutKeys((failure ?? front)!.message!)}</p>
      )}
      <div class="stack" inert={busy && !soFar}>
        <FrontPlot
          front={front}
          current={sized?.design}
          currency={work.value.project.currency}
          onPick={(point) => pickPoint(point, front!)}
        />
        {sized && !!front?.points.length && <PointsTable front={front} current={sized.design} />}
      </div>
    </div>
  );
}
