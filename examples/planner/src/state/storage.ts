// Keeps the work in this browser between visits.
import { createStore, del, get, keys, set } from "idb-keyval";
import type { Work } from "../project/work.js";

/** The work, with each file replaced by its id. */
interface Stored extends Omit<Work, "files"> {
  readonly files: Record<string, string>;
}

const KEY = "mg-planner-1";
const database = createStore(KEY, "files");
const storedIds = new Set<string>();

/**
 * The project is written at once, so that even an instant reload finds it: to this tab's storage, and to the one from
 * which a new tab starts. Files, and a project too large for that, go to IndexedDB.
 */
export async function storeWork(work: Work): Promise<void> {
  const files = Object.fromEntries(Object.entries(work.files).map(([path, { id }]) => [path, id]));
  const text = JSON.stringify({ ...work, files } satisfies Stored);
  const writes = [storeFiles(work.files)];
  try {
    for (const storage of [sessionStorage, localStorage]) storage.setItem(KEY, text);
  } catch {
    writes.push(set(KEY, text, database));
    for (const storage of [sessionStorage, localStorage]) storage.removeItem(KEY);
  }
  await Promise.all(writes);
}

export async function storeFiles(files: Work["files"]): Promise<void> {
  for (const { id, blob } of Object.values(files)) {
    if (!storedIds.has(id)) await set(id, blob, database);
    storedIds.add(id);
  }
}

/** Deletes the files that only an earlier visit could undo its way back to, unless another tab may be using them. */
async function deleteUnusedFiles(stored: Stored): Promise<void> {
  if ((await navigator.locks?.query())?.held?.some(({ name }) => name === KEY) ?? true) return;
  const used = [KEY, ...Object.values(stored.files)];
  for (const id of await keys<string>(database)) if (!used.includes(id)) await del(id, database);
}

/** The work of the last visit, if there was one. */
export async function restoreWork(): Promise<Work | undefined> {
  try {
    const text = sessionStorage.getItem(KEY) ?? localStorage.getItem(KEY) ?? (await get<string>(KEY, database));
    if (text === undefined) return undefined;
    const stored = JSON.parse(text) as Stored;
    const files = [];
    for (const [path, id] of Object.entries(stored.files)) {
      const blob = await get<Blob>(id, database);
      if (!blob) continue;
      files.push([path, { id, blob }] as const);
      storedIds.add(id);
    }
    await deleteUnusedFiles(stored);
    return { ...stored, files: Object.fromEntries(files) };
  } finally {
    void navigator.locks?.request(KEY, { mode: "shared" }, () => new Promise(() => {}));
  }
}
