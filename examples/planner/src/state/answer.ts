// Keeps a design on screen that follows the work: first a draft, then the final one.
import type { Design } from "@mg/sizing";
import { batch, computed, effect, signal, untracked } from "@preact/signals";
import { searchAlike, type Work } from "../project/work.js";
import type { Sized } from "../worker/designs.js";
import type { Outcome } from "../worker/lane.js";
import type { Failure } from "../worker/protocol.js";
import { quickLane, thoroughLane } from "./lanes.js";
import { openings, work } from "./work.js";

/** Milliseconds without a change, after which the final search starts. A long one is costly to start in vain. */
const [REST, LONG_REST] = [70, 350];
/** Milliseconds from which a search counts as long. */
const LONG = 1000;
/** Milliseconds for which a draft stands before it is worth drawing, where the search is likely to be long. */
const DRAFT_STANDS = 400;

/** A design, and the work that it is for. */
export interface Answer extends Sized {
  readonly work: Work;
}

/** The newest design. It stays while the project has a fault. */
export const answer = signal<Answer>();
/** The newest final design. */
export const settled = signal<Answer>();
/** The design that the views show: the final one, or a draft while that is long in coming. */
export const drawn = signal<Answer>();
export const failure = signal<Failure>();
/** Roughly the share of the final search that is done. */
export const progress = signal(0);
const unheld = signal<{ work: Work; design: Design }>();

/** The best design with no size fixed by hand, once it is known for the answer on screen. */
export const best = computed(() =>
  unheld.value && answer.value && searchAlike(unheld.value.work, answer.value.work) ? unheld.value.design : undefined,
);

export const stage = computed(() => {
  if (failure.value) return "invalid";
  if (settled.value?.work === work.value && answer.value === settled.value) return "final";
  return answer.value?.work === work.value ? "draft" : "stale";
});

let revisions = 0;
let shown = 0;
let isSlow = false;

/** Shows an outcome unless a newer one is on screen. A final design ranks just above its own draft. */
function show(outcome: Outcome<Sized>, sized: Work, rank: number, final: boolean): void {
  if (!outcome || rank < shown) return;
  shown = rank;
  batch(() => {
    failure.value = outcome.failure;
    if (!outcome.value) return;
    const next = (answer.value = { ...outcome.value, work: sized });
    if (final) drawn.value = settled.value = next;
    else setTimeout(() => answer.value === next && (drawn.value = next), isSlow || !drawn.value ? DRAFT_STANDS : LONG);
  });
}

/** Finds the design with no size fixed by hand, unless it is known. `found` is that of the work as it is. */
async function findBest(sized: Work, found: Outcome<Sized>): Promise<void> {
  if (!found?.value || best.value) return;
  const free = Object.keys(sized.held).length ? await thoroughLane.run("size", { ...sized, held: {} }) : found;
  if (free?.value) unheld.value = { work: sized, design: free.value.design };
}

async function refine(sized: Work, revision: number): Promise<void> {
  const start = performance.now();
  const outcome = await thoroughLane.run("size", sized, (share) => revision === revisions && (progress.value = share));
  if (revision !== revisions) return;
  if (outcome?.value) isSlow = performance.now() - start > LONG;
  show(outcome, sized, revision + 0.5, true);
  await findBest(sized, outcome);
}

async function appraiseAgain(sized: Work, revision: number, design: Design): Promise<void> {
  const outcome = await quickLane.run("sameDesign", { work: sized, design });
  show(outcome, sized, revision + 0.5, true);
  if (revision === revisions) await findBest(sized, outcome);
}

/** Starts on the design for some work, and gives the timer of what is still to start. */
function follow(sized: Work): number | undefined {
  const revision = ++revisions;
  const known = settled.value;
  progress.value = 0;
  thoroughLane.drop("size");
  if (known && searchAlike(known.work, sized) && JSON.stringify(known.work.held) === JSON.stringify(sized.held))
    return void appraiseAgain(sized, revision, known.design);
  // A draft is shown even if the slider has moved on, or nothing would show until it stopped.
  void quickLane.run("draft", sized).then((outcome) => show(outcome, sized, revision, false));
  return window.setTimeout(() => void refine(sized, revision), isSlow && known ? LONG_REST : REST);
}

/** Another project's figures must not stand under this one's name. */
function forget(): void {
  shown = revisions + 1;
  answer.value = settled.value = drawn.value = failure.value = undefined;
}

export function followWork(): void {
  let opened = openings.value;
  effect(() => {
    const sized = work.value;
    const isOther = opened !== openings.value;
    opened = openings.value;
    const timer = untracked(() => (isOther && forget(), follow(sized)));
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
