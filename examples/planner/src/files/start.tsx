// The button that offers the starting points.
import { Fragment, type JSX } from "preact";
import { useState } from "preact/hooks";
import { Dialog } from "../parts/dialog.js";
import { Icon } from "../parts/icon.js";
import { island } from "../project/island.js";
import { freshWork } from "../project/work.js";
import { quickLane } from "../state/lanes.js";
import { type View, view } from "../state/view.js";
import { notice, open } from "../state/work.js";
import type { TaskInput } from "../worker/protocol.js";

interface Start {
  readonly title: string;
  readonly note: string;
  /** One of those of `mg init`. */
  readonly template?: TaskInput<"startingPoint">;
  /** Where work on it begins. */
  readonly first: View;
}

const starts: readonly Start[] = [
  {
    title: "A new village",
    note: "From a survey of its customers to the tariff, with growth, a grant and a loan.",
    template: "village",
    first: "Demand",
  },
  {
    title: "A diesel island",
    note: "It owns three generators, and asks what solar and a battery would save.",
    template: "island",
    first: "Dispatch",
  },
  { title: "The example island", note: "Solar, wind, a battery and diesel, all bought new.", first: "Dispatch" },
];

async function begin({ template, first }: Start): Promise<void> {
  const outcome = template ? await quickLane.run("startingPoint", template) : { value: island, failure: undefined };
  if (outcome?.failure) notice.value = outcome.failure.message;
  if (!outcome?.value) return;
  await open(freshWork(outcome.value));
  view.value = first;
}

export function StartButton(): JSX.Element {
  const [asking, setAsking] = useState(false);
  return (
    <Fragment>
      <button onClick={() => setAsking(true)}>
        <Icon name="start" /> New
      </button>
      {asking && (
        <Dialog title="Start a project" onClose={() => setAsking(false)}>
          {starts.map((start) => (
            <button key={start.title} class="option" onClick={() => void begin(start).then(() => setAsking(false))}>
              <b>{start.title}</b>
              <span class="soft">{start.note}</span>
            </button>
          ))}
          <p class="soft">
            Their figures are made up: replace them with yours. Undo brings your present work back until you reload.
          </p>
        </Dialog>
      )}
    </Fragment>
  );
}
