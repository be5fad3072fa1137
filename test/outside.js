// Third-party files that tests read in place when they are present. They are never committed.
import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { test } from "vitest";

const folder = process.env.MG_OUTSIDE_FILES ?? resolve(import.meta.dirname, "../../shared");

/** The path of an outside file, such as "optim/slsqp-traps.json". */
export const outsidePath = (name) => resolve(folder, name);

/** The path of the measured Ushant year. */
export const ushantPath = process.env.MG_USHANT_DATA ?? outsidePath("data/ushant/Ouessant_data_2016.csv");

/** A test that needs the file at `path`; where that is absent it is skipped, with the reason in its title. */
export function testWith(path, title, body) {
  if (existsSync(path)) test(title, body);
  else test.skip(`${title} (skipped: needs the outside file ${path.split(/[\\/]/).at(-1)})`, body);
}
