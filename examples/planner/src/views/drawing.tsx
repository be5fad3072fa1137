// Charts that a worker draws with @mg/report.
import type { JSX, RefObject } from "preact";
import { useWidth } from "../parts/use-width.js";
import { settled } from "../state/answer.js";
import { thoroughLane } from "../state/lanes.js";
import { type TaskState, useTask } from "../state/use-task.js";
import type { Failure, TaskOutput } from "../worker/protocol.js";

/** The narrowest chart that the report draws. */
const LEAST_WIDTH = 280;

/** Draws the final design at the width of the element that gets `sizer`. */
export function useDrawing<Name extends "months" | "costs" | "sensitivities">(
  task: Name,
): TaskState<TaskOutput<Name>> & { sizer: RefObject<HTMLDivElement | null> } {
  const [sizer, width] = useWidth();
  const sized = settled.value;
  const input =
    sized && width ? { work: sized.work, sizes: sized.design.sizes, width: Math.max(width, LEAST_WIDTH) } : undefined;
  return { ...useTask(thoroughLane, task, input as never), sizer };
}

interface DrawingProps {
  readonly title: string;
  readonly note?: string;
  /** From @mg/report, which escapes every name in it. */
  readonly svg?: string;
  readonly failure?: Failure;
  /** Pixels that are kept free for it. */
  readonly height: number;
  readonly sizer?: RefObject<HTMLDivElement | null>;
}

export function Drawing({ title, note, svg = "", failure, height, sizer }: DrawingProps): JSX.Element {
  return (
    <figure>
      <figcaption>
        <h3>{title}</h3>
        {note && <p class="soft">{note}</p>}
      </figcaption>
      {failure && <p class="note fault">{failure.message}</p>}
      <div ref={sizer} class="drawing" style={{ minHeight: `${height}px` }} dangerouslySetInnerHTML={{ __html: svg }} />
    </figure>
  );
}
