// Each mix of equipment at its best sizes. Picking one fixes every size at that design's.
import type { Alternative } from "@mg/sizing";
import type { JSX } from "preact";
import { withoutKeys } from "../forms/messages.js";
import { DataTable } from "../parts/table.js";
import { withStrategy } from "../project/components.js";
import { withValue } from "../project/paths.js";
import type { Work } from "../project/work.js";
import { settled } from "../state/answer.js";
import { chartLane, studyLane } from "../state/lanes.js";
import { useTask } from "../state/use-task.js";
import { work } from "../state/work.js";
import { hasSizesOf, pick, PickButton, studied, StudyProgress } from "./study.js";

/** Both strategies are tried, so the project's own matters only by its set point. */
function withAnyStrategy(given: Work): Work {
  const { dispatch } = given.project;
  return dispatch?.setPoint === undefined ? withValue(given, ["project", "dispatch", "strategy"], undefined) : given;
}

function control({ design, strategy }: Alternative, name: string): JSX.Element | false {
  const { project } = work.value;
  const own = project.dispatch?.strategy ?? "load-following";
  const picked = hasSizesOf(design, settled.value?.design) && (strategy ?? own) === own;
  const onPick = (): void => pick(design, strategy ? withStrategy(project, strategy) : project);
  return design.status === "converged" && <PickButton what={name} {...{ picked, onPick }} />;
}

export function Alternatives(): JSX.Element {
  const given = studied();
  const { value, soFar, failure, busy, progress } = useTask(studyLane, "alternatives", given && withAnyStrategy(given));
  const ranking = busy ? soFar : value;
  const { value: table, failure: fault } = useTask(
    chartLane,
    "rankingTable",
    ranking && { work: { ...settled.value!.work, held: {} }, ranking },
  );
  const hasAdditions = work.value.project.components.some(({ additions }) => additions);
  const trouble = busy ? undefined : (failure ?? fault);
  return (
    <div class="stack">
      <div>
        <h3>Each mix at its best</h3>
        <p class="soft">
          Every sensible mix of your equipment is sized afresh, and the best comes first.
          {hasAdditions && " Sizes include later purchases; the outlay is what is paid at the start."}
        </p>
      </div>
      <StudyProgress {...{ busy, progress }} found={soFar?.alternatives.length} />
      {trouble && <p class="note fault">{withoutKeys(trouble.message)}</p>}
      {table && !trouble && (
        <div inert={!ranking}>
          <DataTable
            label="Alternatives"
            {...table}
            actions={["Design", (row) => control(table.ranking.alternatives[row], String(table.rows[row][0]))]}
          />
        </div>
      )}
    </div>
  );
}
