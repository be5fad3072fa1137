// The one copy of the visitor's work, and the ways to change it.
import { nameOf } from "@mg/simulator";
import { batch, signal } from "@preact/signals";
import { island } from "../project/island.js";
import { type Path, withValue } from "../project/paths.js";
import { filesNamedBy, freshWork, type Work } from "../project/work.js";
import { restoreWork, storeFiles, storeWork } from "./storage.js";

const UNDO_DEPTH = 100;
/** Changes to one control that come within this many milliseconds of each other are undone together. */
const GESTURE_PAUSE = 1500;

export const work = signal<Work>(freshWork(island));
export const history = signal<readonly Work[]>([]);
/** Something that went wrong outside the project. */
export const notice = signal<string>();

let gesture: { control?: string; time: number } = { time: 0 };
let warned = false;

function warnOfStorage(): void {
  if (!warned) notice.value = "This browser does not let the page keep your work. Save the project before you leave.";
  warned = true;
}

function adopt(next: Work): void {
  work.value = next;
  storeWork(next).catch(warnOfStorage);
}

export async function resume(): Promise<void> {
  const restored = await restoreWork().catch(warnOfStorage);
  if (restored) work.value = restored;
}

/** Changes the work. `control` names what made the change, if it makes many in a row. */
export function change(changes: Partial<Work>, control?: string): void {
  const next = { ...work.value, ...changes };
  const names = next.project.components.map(nameOf);
  const held = Object.fromEntries(Object.entries(next.held).filter(([name]) => names.includes(name)));
  const time = performance.now();
  batch(() => {
    if (!control || control !== gesture.control || time - gesture.time > GESTURE_PAUSE)
      history.value = [...history.value.slice(-UNDO_DEPTH), work.value];
    adopt({ ...next, held });
  });
  gesture = { control, time };
}

/** Changes the work once its new files are safely stored, and lets go of those that it no longer names. */
export async function changeFiles(next: Work): Promise<void> {
  const named = filesNamedBy(next.project);
  const files = Object.fromEntries(Object.entries(next.files).filter(([path]) => named.includes(path)));
  await storeFiles(files).catch(warnOfStorage);
  change({ ...next, files });
}

export function setField(path: Path, value: unknown): void {
  change({ project: withValue(work.value.project, path, value) }, path.join());
}

/** Fixes a size by hand, or with `undefined` releases it. */
export function hold(name: string, size: number | undefined): void {
  const others = Object.entries(work.value.held).filter(([other]) => other !== name);
  if (size === undefined) change({ held: Object.fromEntries(others) });
  else change({ held: Object.fromEntries([...others, [name, size]]) }, `size of ${name}`);
}

export function undo(): void {
  const previous = history.value.at(-1);
  if (!previous) return;
  gesture = { time: 0 };
  batch(() => {
    history.value = history.value.slice(0, -1);
    adopt(previous);
  });
}
