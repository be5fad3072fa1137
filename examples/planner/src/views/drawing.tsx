// Charts that a worker draws with @mg/report.
import type { ComponentChildren, JSX, RefObject } from "preact";
import { useWidth } from "../parts/use-width.js";
import { Waiting } from "../parts/waiting.js";
import { searched } from "../project/work.js";
import { type Answer, drawn } from "../state/answer.js";
import { chartLane } from "../state/lanes.js";
import { type TaskState, useTask } from "../state/use-task.js";
import type { Chosen } from "../worker/flows.js";
import type { Appraised } from "../worker/pieces.js";
import type { Failure, TaskInput, TaskName, TaskOutput } from "../worker/protocol.js";

/** The narrowest chart that the report draws. */
const LEAST_WIDTH = 280;

/** For a view of how the design runs, which no change of finance draws again. */
export const chosenOf = ({ work, design: { sizes, cables } }: Answer): Chosen => ({
  work: searched(work),
  sizes,
  cables,
});

export const appraisedOf = ({ work, design, appraisal }: Answer): Appraised | undefined =>
  appraisal && { work, design, appraisal };

/** Draws the design at the width of the element that gets `sizer`. `inputOf` gives nothing for a design that lacks the subject. */
export function useDrawing<Name extends TaskName>(
  task: Name,
  inputOf: (sized: Answer) => Omit<TaskInput<Name>, "width"> | undefined,
): TaskState<TaskOutput<Name>> & { sizer: RefObject<HTMLDivElement | null>; isSized: boolean } {
  const [sizer, width] = useWidth();
  const given = drawn.value && inputOf(drawn.value);
  const input = given && width ? { ...given, width: Math.max(width, LEAST_WIDTH) } : undefined;
  const state = useTask(chartLane, task, input as never);
  // The lines of such a design cannot carry its load, so it has no accounts either.
  const failure =
    drawn.value && !drawn.value.appraisal ? { message: drawn.value.design.message, issues: [] } : state.failure;
  return { ...state, failure, value: given && !failure ? state.value : undefined, sizer, isSized: given !== undefined };
}

interface DrawingProps {
  readonly title: string;
  readonly note?: string;
  /** From @mg/report, which escapes every name in it. */
  readonly svg?: string;
  readonly failure?: Failure;
  /** Pixels that are kept free for it. */
  readonly height?: number;
  readonly sizer?: RefObject<HTMLDivElement | null>;
  /** Controls, beside the title. */
  readonly children?: ComponentChildren;
}

export function Drawing({ title, note, svg, failure, height = 0, sizer, children }: DrawingProps): JSX.Element {
  return (
    <figure>
      <figcaption class="row apart">
        <div>
          <h3>{title}</h3>
          {note && <p class="soft">{note}</p>}
        </div>
        {children && <div class="row">{children}</div>}
      </figcaption>
      {failure && <p class="note fault">{failure.message}</p>}
      <div ref={sizer} class="drawing" style={{ minHeight: `${height}px` }}>
        {svg ? <div dangerouslySetInnerHTML={{ __html: svg }} /> : !failure && <Waiting isSized={!!drawn.value} />}
      </div>
    </figure>
  );
}
