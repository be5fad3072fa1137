// Keeps a design on screen that follows the work: first a draft, then the final one.
import type { Design } from "@mg/sizing";
import { batch, computed, effect, signal, untracked } from "@preact/signals";
import type { Work } from "../project/work.js";
import type { Sized } from "../worker/designs.js";
import type { Outcome } from "../worker/lane.js";
import type { Failure } from "../worker/protocol.js";
import { quickLane, thoroughLane } from "./lanes.js";
import { work } from "./work.js";

/** Milliseconds without a change, after which the final search starts. */
const REST = 40;

/** A design, and the work that it is for. */
export interface Answer extends Sized {
  readonly work: Work;
}

/** The newest design. It stays while the project has a fault. */
export const answer = signal<Answer>();
/** The newest final design. */
export const settled = signal<Answer>();
export const failure = signal<Failure>();
const unheld = signal<{ work: Work; design: Design }>();

const differOnlyInHeld = (a: Work, b: Work): boolean =>
  a.project === b.project && a.demand === b.demand && a.files === b.files;

/** The best design with no size fixed by hand, once it is known for the answer on screen. */
export const best = computed(() =>
  unheld.value && answer.value && differOnlyInHeld(unheld.value.work, answer.value.work)
    ? unheld.value.design
    : undefined,
);

export const stage = computed(() => {
  if (failure.value) return "invalid";
  if (settled.value?.work === work.value && answer.value === settled.value) return "final";
  return answer.value?.work === work.value ? "draft" : "stale";
});

let revisions = 0;
let shown = 0;

/** Shows an outcome unless a newer one is on screen. A final design ranks just above its own draft. */
function show(outcome: Outcome<Sized>, sized: Work, rank: number, final: boolean): void {
  if (!outcome || rank < shown) return;
  shown = rank;
  batch(() => {
    failure.value = outcome.failure;
    if (!outcome.value) return;
    answer.value = { ...outcome.value, work: sized };
    if (final) settled.value = answer.value;
  });
}

async function refine(sized: Work, revision: number): Promise<void> {
  const outcome = await thoroughLane.run("size", sized);
  if (revision !== revisions) return;
  show(outcome, sized, revision + 0.5, true);
  if (!outcome?.value || best.value) return;
  const free = Object.keys(sized.held).length ? await thoroughLane.run("size", { ...sized, held: {} }) : outcome;
  if (free?.value) unheld.value = { work: sized, design: free.value.design };
}

export function followWork(): void {
  effect(() => {
    const sized = work.value;
    const revision = ++revisions;
    untracked(() => {
      // A draft is shown even if the slider has moved on, or nothing would show until it stopped.
      void quickLane.run("draft", sized).then((outcome) => show(outcome, sized, revision, false));
      thoroughLane.drop("size");
    });
    const timer = setTimeout(() => void refine(sized, revision), REST);
    return () => clearTimeout(timer);
  });
}

/** The final design for the present work, or nothing if the work has a fault. */
export function whenSettled(): Promise<Answer | undefined> {
  return new Promise((resolve) => {
    effect(function (this: { dispose(): void }) {
      if (stage.value !== "final" && stage.value !== "invalid") return;
      resolve(stage.value === "final" ? settled.value : undefined);
      this.dispose();
    });
  });
}
