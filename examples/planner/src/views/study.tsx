// What the alternatives and the front share: many searches, whose designs can be picked.
import type { ProjectFile } from "@mg/site";
import type { Design } from "@mg/sizing";
import type { JSX } from "preact";
import { purchasesIn } from "../project/components.js";
import { searched, type Work } from "../project/work.js";
import { failure, settled } from "../state/answer.js";
import { change } from "../state/work.js";

/** The work of the final design. A study takes no notice of sizes fixed by hand, so a pick does not change it. */
export const studied = (): Work | undefined => settled.value && searched({ ...settled.value.work, held: {} });

/** Fixes every size that is free at that of a design. */
export function pick({ sizes }: Design, project: ProjectFile): void {
  const free = purchasesIn(project).filter(({ name, size }) => typeof size === "object" && Object.hasOwn(sizes, name));
  change({ project, held: Object.fromEntries(free.map(({ name }) => [name, sizes[name]])) });
}

export const hasSizesOf = (a: Design, b: Design | undefined): boolean =>
  JSON.stringify(a.sizes) === JSON.stringify(b?.sizes);

export function PickButton({
  what,
  picked,
  onPick,
}: {
  what: string;
  picked: boolean;
  onPick: () => void;
}): JSX.Element {
  return (
    <button class="pick" aria-label={`${picked ? "Shown:" : "Pick"} ${what}`} aria-pressed={picked} onClick={onPick}>
      {picked ? "Shown" : "Pick"}
    </button>
  );
}

/** Keeps its room when the study is done, so that nothing moves. `found` counts the designs so far. */
export function StudyProgress({
  busy,
  progress,
  found = 0,
}: {
  busy: boolean;
  progress: number;
  found?: number;
}): JSX.Element {
  const waiting = failure.value
    ? "This starts once the project can be sized."
    : "This starts once the design is sized.";
  const words = settled.value ? `Searching… ${found || "None"} found so far.` : waiting;
  return (
    <div class="searching soft" style={{ visibility: busy ? "visible" : "hidden" }}>
      <span>{words}</span>
      <progress aria-label="Share of the search that is done" value={progress} />
    </div>
  );
}
