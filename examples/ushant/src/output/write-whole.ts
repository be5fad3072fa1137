import { accessSync, constants, existsSync, mkdirSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { InputError } from "../program.js";

/** Throws unless files can be written in `folder`, which need not exist yet. Nothing is made. */
export function checkWritable(folder: string): void {
  let existing = folder;
  while (!existsSync(existing) && existing !== dirname(existing)) existing = dirname(existing);
  try {
    if (!statSync(existing).isDirectory()) throw new Error(`${existing} is not a folder.`);
    accessSync(existing, constants.W_OK);
  } catch (error) {
    throw new InputError(`Cannot write in ${folder}: ${(error as Error).message}`);
  }
}

/** Writes contents by path. Each is drafted beside its place, and none is put there until all are drafted. */
export function writeWhole(files: Readonly<Record<string, string | Uint8Array>>): void {
  const drafts = new Map<string, string>();
  try {
    for (const [path, content] of Object.entries(files)) {
      if (statSync(path, { throwIfNoEntry: false })?.isDirectory()) throw new Error(`${path} is a folder.`);
      const draft = `${path}.${process.pid}.draft`;
      mkdirSync(dirname(path), { recursive: true });
      drafts.set(draft, path);
      writeFileSync(draft, content);
    }
    for (const [draft, path] of drafts) renameSync(draft, path);
  } catch (error) {
    for (const draft of drafts.keys()) rmSync(draft, { force: true });
    throw new InputError(`Could not write the output: ${(error as Error).message}`);
  }
}
