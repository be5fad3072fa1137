// Folders of generated files. A generator is `{ folder, owns(name), generate() }`, which gives texts by file name.
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";

/** The texts that are in the generator's folder now, by file name. */
export function readGenerated({ folder, owns }) {
  const names = readdirSync(folder).filter(owns);
  return Object.fromEntries(names.map((name) => [name, readFileSync(join(folder, name), "utf8")]));
}

/** Brings the generator's folder up to date, and gives the names of the files that changed. */
export function writeGenerated(generator) {
  const wanted = generator.generate();
  mkdirSync(generator.folder, { recursive: true });
  const present = readGenerated(generator);
  const changed = Object.keys({ ...present, ...wanted }).filter((name) => present[name] !== wanted[name]);
  for (const name of changed) {
    if (name in wanted) writeFileSync(join(generator.folder, name), wanted[name]);
    else rmSync(join(generator.folder, name));
  }
  return changed;
}
