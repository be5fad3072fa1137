// The one copy of the visitor's work, and the ways to change it.
import { batch, signal } from "@preact/signals";
import { purchasesIn } from "../project/components.js";
import { island } from "../project/island.js";
import { type Path, withValue } from "../project/paths.js";
import { withName } from "../project/renaming.js";
import { filesNamedBy, freshWork, type Work } from "../project/work.js";
import { restoreWork, storeFiles, storeWork } from "./storage.js";

const UNDO_DEPTH = 100;
/** Changes to one control that come within this many milliseconds of each other are undone together. */
const GESTURE_PAUSE = 1500;

export const work = signal<Work>(freshWork(island));
export const history = signal<readonly Work[]>([]);
/** Counts the times that the work became another project. */
export const openings = signal(0);
/** Something that went wrong outside the project. */
export const notice = signal<string>();

let gesture: { control?: string; time: number } = { time: 0 };
let warned = false;
/** The last state of each project that another replaced. */
const closed = new WeakSet<Work>();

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
  const names = purchasesIn(next.project).map(({ name }) => name);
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
export async function changeFiles(next: Work, isOther = false): Promise<void> {
  const named = filesNamedBy(next.project);
  const files = Object.fromEntries(Object.entries(next.files).filter(([path]) => named.includes(path)));
  await storeFiles(files).catch(warnOfStorage);
  batch(() => {
    if (isOther) {
      closed.add(work.value);
      openings.value++;
    }
    change({ ...next, files });
  });
}

/** Replaces the work with another project. */
export const open = (next: Work): Promise<void> => changeFiles(next, true);

export function setField(path: Path, value: unknown): void {
  const { project } = work.value;
  // A business case whose last field is being retyped must not vanish with its form.
  const kept = path.length > 1 && ["finance", "project"].includes(String(path[0])) && { [path[0]]: {} };
  const changed = (path.at(-1) === "name" ? withName : withValue)(project, path, value);
  change({ project: kept && !(path[0] in changed) ? { ...changed, ...kept } : changed }, path.join());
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
    if (closed.delete(previous)) openings.value++;
    adopt(previous);
  });
}
