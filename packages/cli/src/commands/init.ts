import { constants, copyFileSync, lstatSync, mkdirSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { EXIT, reasonOf, UsageError } from "../errors.js";
import { builtFile } from "../paths.js";
import { print } from "../terminal.js";

const isTaken = (path: string): boolean => lstatSync(path, { throwIfNoEntry: false }) !== undefined;

/** Writes a project, and beside it the schema from which editors complete it. */
export function runInit(folder: string, { template }: { readonly template: string }): number {
  const path = join(folder, "project.yaml");
  const written: string[] = [];
  try {
    if (isTaken(path)) throw new Error("it already exists, and is left as it is; choose another folder");
    mkdirSync(dirname(path), { recursive: true });
    const originals = { "project.yaml": `${template}.yaml`, "project.schema.json": "project.schema.json" };
    for (const [name, original] of Object.entries(originals)) {
      if (isTaken(join(folder, name))) continue;
      copyFileSync(builtFile(original), join(folder, name), constants.COPYFILE_EXCL);
      written.push(join(folder, name));
    }
  } catch (error) {
    for (const file of written) rmSync(file);
    throw new UsageError(`${path} cannot be written: ${reasonOf(error)}.`);
  }
  const typed = /^[\w./\\:-]+$/.test(path) ? path : `"${path}"`;
  // Whoever ran this through npx may have no mg on their path.
  const command = process.env.npm_lifecycle_event === "npx" ? "npx mg" : "mg";
  const advice = ["Put in your own figures, or run it as it is:", `  ${command} size ${typed} --report report.html`];
  print([[`Wrote ${written.join(" and ")}`, ...advice]]);
  return EXIT.done;
}
