// Runs commands as a user would, for the checks.
import { execFile } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { promisify } from "node:util";
import { afterAll } from "vitest";
import { root } from "../../scripts/packages.js";

// Without what `npm run` and vitest add, through which a command could find the checkout's modules and settings.
const added = /^(npm_(package|lifecycle|command|config_(local_)?prefix)|VITEST|NODE_ENV$|NODE_PATH$|INIT_CWD$)/;
const environment = Object.fromEntries(Object.entries(process.env).filter(([name]) => !added.test(name)));
environment.PATH = process.env.PATH.split(delimiter)
  .filter((folder) => !folder.includes(join("node_modules", ".bin")))
  .join(delimiter);

/** The path of one of the checkout's development tools. */
export const tool = (name) => join(root, "node_modules/.bin", name);

/** Runs a command in `folder`, and gives `{ stdout, stderr }`. If it fails, throws all that it printed. */
export async function run(folder, command, ...args) {
  try {
    return await promisify(execFile)(command, args, { cwd: folder, env: environment, maxBuffer: 2 ** 28 });
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`, { cause: error });
  }
}

/** An empty folder outside the checkout, removed after the enclosing suite. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "mg-check-"));
  afterAll(() => rmSync(folder, { recursive: true }));
  return folder;
}
